import fs from 'node:fs';
import path from 'node:path';
import {promisify, stripVTControlCharacters} from 'node:util';
import {test as base, expect} from 'vitest';
import {openTab, serveFolder} from './browser.js';
import {bundler, createConfig, home} from './config.js';

export function messagesOf(stats) {
  const {errors, warnings} = stats.toJson({all: false, errors: true, warnings: true});
  const text = (list) =>
    stripVTControlCharacters(list.map((item) => `${item.moduleName ?? ''}\n${item.message}`).join('\n'));
  return {errors: text(errors), warnings: text(warnings)};
}

/** A project on disk, to build and to open in the browser. */
export class Site {
  root = fs.mkdtempSync(path.join(home, 'site-'));
  dist = path.join(this.root, 'dist');
  /** The browser's errors and failed requests. A test must leave none. */
  problems = [];
  cleanups = [];

  constructor() {
    this.write({'package.json': '{"private": true}'});
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const file = path.join(this.root, name);
      fs.mkdirSync(path.dirname(file), {recursive: true});
      fs.writeFileSync(file, content);
    }
    return this;
  }

  config(overrides) {
    return createConfig(this.root, overrides);
  }

  /** Runs a whole config, or an array of them, and gives the errors and warnings as text. */
  async run(config) {
    const compiler = bundler(config);
    try {
      return messagesOf(await promisify(compiler.run.bind(compiler))());
    } finally {
      await promisify(compiler.close.bind(compiler))();
    }
  }

  /** Builds with no error, and gives the warnings. */
  async build(overrides) {
    const {errors, warnings} = await this.run(this.config(overrides));
    expect(errors).toBe('');
    return warnings;
  }

  /** Builds with an error, and gives all of them. */
  async errors(overrides) {
    const {errors} = await this.run(this.config(overrides));
    expect(errors, 'the errors of a build that should fail').not.toBe('');
    return errors;
  }

  files(pattern = /./) {
    const names = fs.existsSync(this.dist) ? fs.readdirSync(this.dist, {recursive: true}) : [];
    const files = names.filter((name) => fs.statSync(path.join(this.dist, name)).isFile());
    return files
      .map((name) => name.replaceAll(path.sep, '/'))
      .filter((name) => pattern.test(name))
      .toSorted();
  }

  read(name = 'index.html') {
    return fs.readFileSync(path.join(this.dist, name), 'utf8');
  }

  /** Every emitted file by its name. */
  output(pattern) {
    return Object.fromEntries(this.files(pattern).map((name) => [name, this.read(name)]));
  }

  /** The emitted files that hold some text, in an inline source map too. */
  filesWith(text) {
    const decode = (content) =>
      content.replace(/base64,([\w+/=]+)/g, (_, data) => Buffer.from(data, 'base64').toString());
    return this.files().filter((name) => decode(this.read(name)).includes(text));
  }

  /** Serves the output under `base`, and opens one page. Other options are Playwright's. */
  async open(page = 'index.html', {base: prefix, ...options} = {}) {
    const server = await serveFolder(this.dist, prefix);
    this.cleanups.push(server.close);
    return this.tab(server.address + page, options);
  }

  async tab(url, options) {
    const tab = await openTab(url, this.problems, options);
    this.cleanups.push(() => tab.close());
    return tab;
  }

  async close() {
    for (const cleanup of this.cleanups.toReversed()) await cleanup();
  }
}

/** Vitest's `test`, whose function is given `{site}`. */
export const test = base.extend({
  async site({task: _task}, use) {
    const site = new Site();
    await use(site);
    const problems = [...site.problems];
    await site.close();
    expect(problems, "the browser's errors").toEqual([]);
  },
});
