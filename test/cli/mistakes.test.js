import {once} from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import {describe, expect} from 'vitest';
import {parseCommand} from '../../build/cli/arguments.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {refuse, succeed} from './commands.js';

const PAGE = {'src/pages/index.md': '# Home'};

describe('arguments', () => {
  test.for([
    ['', {name: 'help'}],
    ['build --help', {name: 'help'}],
    ['-v', {name: 'version'}],
    ['create --no-install site', {name: 'create', folder: 'site', template: 'minimal', install: false}],
    ['create --template=blog site', {name: 'create', folder: 'site', template: 'blog', install: true}],
    ['dev --host --port 80', {name: 'dev', host: true, port: 80}],
    ['preview --host 127.0.0.1', {name: 'preview', host: '127.0.0.1'}],
    ['build --shard 2/8', {name: 'build', shard: '2/8'}],
  ])('"%s" is understood', ([line, command]) => {
    expect(parseCommand(line.split(' ').filter(Boolean))).toEqual(command);
  });

  test.for([
    ['biuld', 'unknown-name', 'Did you mean `build`?'],
    ['serve', 'unknown-name', 'Choose from create, dev, build, preview'],
    ['--verison', 'unknown-name', 'Did you mean `--version`?'],
    ['dev --prot 80', 'unknown-name', 'Did you mean `--port`?'],
    ['create site --template blgo', 'unknown-name', 'Did you mean `blog`?'],
    ['create', 'bad-argument', 'needs the name of a folder'],
    ['create a b', 'bad-argument', 'has no use for `b`'],
    ['dev --port', 'bad-argument', '`--port` needs a value'],
    ['dev --port 70000', 'bad-argument', 'up to 65535'],
    ['build --shard 9/8', 'bad-argument', '`9/8` is not one share'],
  ])('"%s" is refused', ([line, code, message]) => {
    const problem = {what: '', fix: ''};
    try {
      parseCommand(line.split(' '));
    } catch (error) {
      Object.assign(problem, error.problem);
    }
    expect(`${problem.what} ${problem.fix}`).toContain(message);
    expect(problem.code).toBe(code);
  });
});

test('the program prints its help and version, and refuses a slip', async ({site}) => {
  expect(await succeed(site, ['--help'])).toMatch(/create[^]*dev[^]*build[^]*preview/);
  expect(await succeed(site, ['--version'])).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(await refuse(site, ['biuld'])).toContain('Did you mean `build`?');
});

test('a missing pages folder, build or port gets one message', async ({site}) => {
  site.write({'src/page/index.md': '# Home'});
  expect(await refuse(site, ['dev'])).toMatch(
    reported('pages-folder-missing', /no folder src\/pages[^]*Did you mean `src\/page`/),
  );
  expect(await refuse(site, ['preview', '--port', '0'])).toMatch(
    reported('nothing-built', 'no built site in dist'),
  );

  const other = net.createServer().listen(0, '127.0.0.1');
  site.cleanups.push(() => other.close());
  await once(other, 'listening');
  const {port} = other.address();
  expect(await refuse(site.write(PAGE), ['dev', '--host', '127.0.0.1', '--port', port])).toMatch(
    reported('port-taken', `Port ${port} is in use`),
  );
});

test('a server that the system does not let listen says so', async ({site}) => {
  // Root may take any port, so the refusal is staged.
  const refusal = `require('node:net').Server.prototype.listen = function () {
  const error = Object.assign(new Error('listen EACCES: permission denied'), {code: 'EACCES', syscall: 'listen'});
  process.nextTick(() => this.emit('error', error));
  return this;
};`;
  site.write({...PAGE, 'refusal.cjs': refusal});
  expect(await refuse(site, ['dev'], {variables: {NODE_OPTIONS: '--require ./refusal.cjs'}})).toMatch(
    reported('cannot-listen', 'EACCES'),
  );
});

test('create names a package manager that fails, and writes nothing', async ({site}) => {
  expect(await refuse(site, ['create', 'site'], {variables: {PATH: site.root}})).toMatch(
    reported('command-failed', 'npm pack'),
  );
  expect(fs.readdirSync(site.root)).toEqual(['package.json']);
});

test.for([
  [
    'export default {\n  siteURL: "https://a.example"};',
    reported('unknown-option', /site\.config\.mjs:2[^]*Did you mean `siteUrl`/),
  ],
  [
    'export default {markdown: {hilight: true}};',
    reported('unknown-option', /`markdown\.hilight`[^]*Did you mean `highlight`/),
  ],
  ['export default {timeout: "soon"};', reported('bad-option', /`timeout` is not valid[^]*must be number/)],
  [
    'export default {\n  siteUrl: nowhere};',
    reported('config-failed', /nowhere is not defined[^]*site\.config\.mjs:2/),
  ],
])('a fault in the config is explained: %s', async ([config, message], {site}) => {
  expect(await refuse(site.write({...PAGE, 'site.config.mjs': config}), ['build'])).toMatch(message);
});

test('missing peers are named with the command that installs them', async ({site}) => {
  // The test's own packages are found from any site, so this copy goes to a folder with only some of them.
  const apart = fs.mkdtempSync(path.join(path.dirname(path.dirname(site.root)), 'jsx peers-'));
  site.cleanups.push(() => fs.rmSync(apart, {recursive: true}));
  const modules = path.join(site.root, '../node_modules');
  fs.cpSync(path.join(modules, 'jsx-page-loader'), path.join(apart, 'node_modules/own'), {recursive: true});
  for (const name of fs.readdirSync(modules).filter((each) => each !== '@rsbuild'))
    fs.symlinkSync(path.join(modules, name), path.join(apart, 'node_modules', name), 'junction');

  const output = await refuse(site, ['build'], {
    program: path.join(apart, 'node_modules/own/bin/jsx-page-loader.js'),
    folder: path.relative(site.root, apart),
    variables: {npm_config_user_agent: 'pnpm/10.0.0', NODE_PATH: ''},
  });
  expect(output).toMatch(reported('packages-missing', '`pnpm add -D @rsbuild/core @rsbuild/plugin-react'));
});

test('a script among the pages that is no page is told how to stay out', async ({site}) => {
  site.write({
    ...PAGE,
    'src/pages/tool.config.ts': `import 'absent';`,
    'src/pages/util.js': 'export const a = 1;',
  });
  const output = await refuse(site, ['build']);
  expect(output).toMatch(/tool\.config\.ts:1[^×]*\(import-missing\)[^×]*starts with `_`/);
  expect(output).toMatch(reported('no-default-export', /util\.js has no default[^×]*starts with `_`/));
});

test('--docs removes from dist only what it wrote', async ({site}) => {
  site.write({'docs/index.md': '# Home', 'docs/old.md': '# Old', 'dist/library.js': 'mine'});
  await succeed(site, ['build', '--docs', 'docs']);
  fs.rmSync(path.join(site.root, 'docs/old.md'));
  await succeed(site, ['build', '--docs', 'docs']);
  expect(site.files(/^(library|old|index\.html)/)).toEqual(['index.html', 'library.js']);
});
