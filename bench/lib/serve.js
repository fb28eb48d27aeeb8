// Run in a site's folder. Starts a tool's development server, and prints how long it took to serve its first
// page (`start`), or the median wait from an edit of one post until that is served (`edit`).
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import {setTimeout as sleep} from 'node:timers/promises';
import {median} from './median.js';
import {inBench} from './paths.js';

const EDITS = 7;
const QUIET_MS = 1000;
const PATIENCE_MS = 300_000;

const BLOG_POST = ['posts/start-here/', 'src/posts/start-here.md'];
/** The page that is asked for, and its source. */
const EDITED = {
  posts: {astro: ['page-1', 'posts/page-1.md'], 'jsx-page-loader': ['page-1.html', 'pages/page-1.md']},
  docs: {
    starlight: ['page-1/', 'src/content/docs/page-1.md'],
    'jsx-page-loader': ['page-1/', 'docs/page-1.md'],
  },
  blog: {astro: BLOG_POST, 'jsx-page-loader': BLOG_POST},
};

const [measure, tool, shape] = process.argv.slice(2);
const probe = net.createServer().listen(0, '127.0.0.1');
await once(probe, 'listening');
const {port} = probe.address();
await once(probe.close(), 'close');

/** The seconds from now until the page holds `text`. */
async function waitFor(page, text) {
  const start = performance.now();
  while (performance.now() - start < PATIENCE_MS) {
    const response = await fetch(`http://127.0.0.1:${port}/${page}`, {headers: {accept: 'text/html'}}).catch(
      () => undefined,
    );
    if ((await response?.text().catch(() => ''))?.includes(text)) return (performance.now() - start) / 1000;
    await sleep(5);
  }
  throw new Error(`/${page} never showed ${text}.`);
}

const program = tool === 'starlight' ? 'astro' : tool;
const {bin} = JSON.parse(fs.readFileSync(inBench('node_modules', program, 'package.json'), 'utf8'));
const docs = shape === 'docs' && program === tool ? ['--docs', 'docs'] : [];
const args = [
  inBench('node_modules', program, bin[program] ?? bin),
  'dev',
  ...docs,
  '--host',
  '127.0.0.1',
  '--port',
  port,
];
const server = spawn(process.execPath, args, {stdio: ['ignore', 'ignore', 'inherit']});
process.on('exit', () => server.kill('SIGKILL'));

const [page, source] = EDITED[shape][tool];
const first = await waitFor(shape === 'blog' && measure === 'start' ? '' : page, '</main>');
if (measure === 'start') console.log(JSON.stringify({wall: first}));
else {
  const original = fs.readFileSync(source, 'utf8');
  process.on('exit', () => fs.writeFileSync(source, original));
  const edits = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    await sleep(QUIET_MS);
    fs.writeFileSync(source, `${original}\nEdit number ${edit}\n`);
    edits.push(await waitFor(page, `Edit number ${edit}`));
  }
  console.log(JSON.stringify({wall: median(edits), edits}));
}
process.exit();
