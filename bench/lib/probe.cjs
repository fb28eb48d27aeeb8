// Preloaded into a build. As the build exits, writes what its process tree has used to file descriptor 3.
// A parent's own accounting would miss helper processes that the build never waits for.
const fs = require('node:fs');
const {isMainThread} = require('node:worker_threads');

const TICKS_PER_SECOND = 100;

function readProcess(pid) {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    // User and system time of all its threads, then of the children that it has waited for.
    const ticks = fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
    return [{pid: Number(pid), parent: Number(fields[1]), cpu: ticks / TICKS_PER_SECOND}];
  } catch {
    return []; // It has ended since it was listed.
  }
}

function peakMegabytes(pid) {
  const kibibytes = /VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0;
  return (kibibytes * 1024) / 1e6;
}

function report() {
  const all = fs
    .readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap(readProcess);
  const tree = all.filter(({pid}) => pid === process.pid);
  const usage = {cpu: 0, memory: 0};
  for (const {pid, cpu} of tree) {
    tree.push(...all.filter(({parent}) => parent === pid));
    usage.cpu += cpu;
    usage.memory += peakMegabytes(pid);
  }
  fs.writeSync(3, JSON.stringify(usage));
}

// Threads and forked processes inherit the preload, and are already counted.
if (isMainThread && !process.env.BENCH_PROBED) {
  process.env.BENCH_PROBED = '1';
  process.on('exit', report);
}
