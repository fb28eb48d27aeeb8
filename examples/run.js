// Runs an example from a fresh clone: `node examples/run.js <site|basic> [--dev]`.
// It imports only Node's own modules, as nothing may be installed yet.
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';

const TYPES = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
  '.xml': 'application/xml',
};

const root = path.dirname(import.meta.dirname);
const [name, flag] = process.argv.slice(2);
const port = Number(process.env.PORT || 8080);

function stop(message) {
  console.error(message);
  process.exit(1);
}

function run(command) {
  // On Windows, npm is a batch file, which needs a shell.
  const {status} = spawnSync(command, {cwd: root, shell: true, stdio: 'inherit'});
  if (status !== 0) process.exit(status ?? 1);
}

/** Serves the files as a static host would. The development server would add its own script to each page. */
function serve(folder) {
  const files = fs
    .readdirSync(folder, {recursive: true, withFileTypes: true})
    .filter((item) => item.isFile());
  const byUrl = new Map(
    files.map((item) => {
      const file = path.join(item.parentPath, item.name);
      return [encodeURI(`/${path.relative(folder, file).replaceAll(path.sep, '/')}`), fs.readFileSync(file)];
    }),
  );
  const server = http.createServer((request, response) => {
    const wanted = request.url.replace(/\?.*/, '').replace(/\/$/, '/index.html');
    const url = byUrl.has(wanted) ? wanted : '/404.html';
    const type = TYPES[path.extname(url)] ?? 'application/octet-stream';
    response.writeHead(url === wanted ? 200 : 404, {'content-type': type}).end(byUrl.get(url) ?? 'Not found');
  });
  server.on('error', (error) => stop(`Cannot serve on port ${port} (${error.code}). Set PORT to another.`));
  server.listen(port, 'localhost', () => {
    console.log(`\nexamples/${name} is at http://localhost:${server.address().port}/ (Ctrl+C stops it)`);
  });
}

if (!['site', 'basic'].includes(name) || ![undefined, '--dev'].includes(flag))
  stop('Usage: node examples/run.js <site|basic> [--dev]');
if (!Number.isInteger(port) || port < 0 || port > 65_535)
  stop(`PORT must be a number from 0 to 65535, and is "${process.env.PORT}".`);

run('node scripts/setup.js');

const config = `--config examples/${name}/webpack.config.js --stats minimal`;
if (flag) run(`npx webpack serve ${config} --mode development --host localhost --port ${port} --no-static`);
else {
  run(`npx webpack ${config} --mode production`);
  serve(path.join(root, 'examples', name, 'dist'));
}
