import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import {stripVTControlCharacters} from 'node:util';

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const {port} = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A folder outside the checkout, in which commands run with one version of Node. */
export class Project {
  root = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'jsx package-'));

  /** `programs` are more folders for the PATH. */
  constructor(node = process.execPath, programs = []) {
    this.node = node;
    this.programs = programs;
  }

  path(...names) {
    return path.join(this.root, ...names);
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(name, content) {
    fs.mkdirSync(path.dirname(this.path(name)), {recursive: true});
    fs.writeFileSync(this.path(name), content);
  }

  /** The content of each file in a folder, by its name there. */
  files(folder) {
    const names = fs.readdirSync(this.path(folder), {recursive: true}).toSorted();
    const files = names.filter((name) => fs.statSync(this.path(folder, name)).isFile());
    return Object.fromEntries(
      files.map((name) => [name.replaceAll(path.sep, '/'), this.read(path.join(folder, name))]),
    );
  }

  manifest(name) {
    return JSON.parse(this.read(`node_modules/${name}/package.json`));
  }

  /** The Node command for an installed package's program. */
  program(packageName, name = packageName) {
    const {bin} = this.manifest(packageName);
    return [this.node, this.path('node_modules', packageName, bin[name] ?? bin)];
  }

  /** Starts a command. `done` gives its exit code and all that it printed. */
  start([command, ...args], variables, {folder = '.', isServer = false} = {}) {
    // What npm and Vitest set for this checkout must not reach a user's project.
    const inherited = Object.entries(process.env).filter(
      ([name]) =>
        !/^(NODE_ENV|NODE_PATH|PATH|npm_config_(local_prefix|user_agent)|npm_package_.*)$/i.test(name),
    );
    const PATH = [...this.programs, path.dirname(this.node), process.env.PATH].join(path.delimiter);
    const env = {...Object.fromEntries(inherited), PATH, DO_NOT_TRACK: '1', ...variables};
    // A group of its own lets `stop` reach a server that a package manager started.
    const detached = isServer && process.platform !== 'win32';
    const child = spawn(command, args, {
      cwd: this.path(folder),
      env,
      detached,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    const printed = () => stripVTControlCharacters(output);
    const done = once(child, 'close').then(([code]) => ({code, output: printed()}));
    const stop = () => {
      if (child.exitCode === null && !child.signalCode) process.kill(detached ? -child.pid : child.pid);
      return done;
    };
    return {done, printed, stop};
  }

  /** Runs a command that must succeed, and gives what it printed. */
  async run(command, variables, options) {
    const {code, output} = await this.start(command, variables, options).done;
    if (code !== 0) throw new Error(`${command.join(' ')} ended with code ${code}:\n${output}`);
    return output;
  }

  npm(...args) {
    // On Windows `npm` is a batch file, which cannot be started without a shell.
    const script = process.env.npm_execpath;
    const npm = script?.endsWith('npm-cli.js') ? [this.node, script] : ['npm'];
    return this.run([...npm, '--no-audit', '--no-fund', '--no-update-notifier', ...args]);
  }

  remove() {
    if (!process.env.KEEP_SITES) fs.rmSync(this.root, {recursive: true, force: true});
  }
}
