import fs from 'node:fs';
import {profilingCommand} from './lib/command.js';
import {compare} from './lib/compare.js';
import {formatRun} from './lib/format.js';
import {generate} from './lib/generate.js';
import {install, installHugo} from './lib/install.js';
import {describeMachine, requireSuitableMachine} from './lib/machine.js';
import {measure} from './lib/measure.js';
import {readOptions, USAGE} from './lib/options.js';
import {inWorkFolder} from './lib/paths.js';
import {defineRows} from './lib/rows.js';
import {save} from './lib/save.js';
import {formatTable} from './lib/table.js';

const removeSites = () => fs.rmSync(inWorkFolder(), {recursive: true, force: true});

async function benchmark(options) {
  const {scale, repeats, keep, alone} = options;
  requireSuitableMachine();
  removeSites();
  fs.mkdirSync(inWorkFolder());
  console.error('Installing the peers and this checkout');
  install();

  const rows = defineRows(options).filter(({name}) => options.rows.includes(name));
  const sites = [
    ...new Map(
      rows
        .flatMap((row) => (alone ? [row.subject] : [row.subject, row.baseline]))
        .map((site) => [site.id, site]),
    ).values(),
  ];
  if (sites.some(({tool}) => tool === 'hugo')) installHugo();
  for (const site of sites) await generate(site);
  if (keep) printProfilingCommands(sites);

  const runs = runInTurns(sites, repeats);
  if (!alone) {
    const results = compare(rows, runs);
    console.log(`\n${formatTable(results)}\n`);
    const report = {rows, results, runs, repeats, date: new Date().toISOString(), machine: describeMachine()};
    if (scale === 1) for (const file of save(report)) console.error(`Wrote ${file}`);
  }
  if (!keep) removeSites();
}

/** Each round runs every site once, so that a drift in the machine's speed falls on all alike. */
function runInTurns(sites, repeats) {
  for (const site of sites.filter(({cache, rebuild}) => cache || rebuild))
    console.error(`Filling the cache of ${site.id}: ${formatRun(measure(site))}`);
  const runs = Object.fromEntries(sites.map(({id}) => [id, []]));
  for (let round = 1; round <= repeats; round++) {
    for (const site of sites) {
      const run = measure(site);
      runs[site.id].push(run);
      console.error(`${round}/${repeats} ${site.id}: ${formatRun(run)}`);
    }
  }
  return runs;
}

function printProfilingCommands(sites) {
  console.error(
    "\nTo rerun a build under the profiler, which leaves .cpuprofile files in the site's folder:\n",
  );
  for (const site of sites) console.error(`# ${site.id}\n${profilingCommand(site)}\n`);
}

try {
  const options = readOptions(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else await benchmark(options);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
