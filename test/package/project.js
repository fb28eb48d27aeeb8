import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {stripVTControlCharacters} from 'node:util';

/** A folder outside the checkout, in which commands run with one version of Node. */
export class Project {
  root = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'jsx package-'));

  constructor(node = process.execPath) {
    this.node = node;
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
  start([command, ...args], variables) {
    // What npm and Vitest set for this checkout must not reach a user's project.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(NODE_ENV|NODE_PATH|PATH|npm_config_local_prefix|npm_package_.*)$/i.test(name),
    );
    const PATH = [path.dirname(this.node), process.env.PATH].join(path.delimiter);
    const env = {...Object.fromEntries(inherited), PATH, DO_NOT_TRACK: '1', ...variables};
    const child = spawn(command, args, {cwd: this.root, env, stdio: ['ignore', 'pipe', 'pipe']});
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    const printed = () => stripVTControlCharacters(output);
    const done = once(child, 'close').then(([code]) => ({code, output: printed()}));
    return {done, printed, stop: () => (child.kill(), done)};
  }

  /** Runs a command that must succeed, and gives what it printed. */
  async run(command, variables) {
    const {code, output} = await this.start(command, variables).done;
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
