import fs from 'node:fs';
import path from 'node:path';
import {afterAll, beforeAll, describe, expect, onTestFinished, test} from 'vitest';
import {reported} from '../support/reported.js';
import {CHECKOUT, pack} from './install.js';
import {MANAGERS} from './managers.js';
import {findNode} from './node.js';
import {freePort, Project} from './project.js';

const NAME = 'jsx-page-loader';
const TIMEOUT = 900_000;
const QUIET = {
  npm_config_update_notifier: 'false',
  npm_config_fund: 'false',
  npm_config_audit: 'false',
  YARN_ENABLE_TELEMETRY: '0',
};

/** Serves the last commit, and gives its URL. Yarn cannot read a `git+file:` URL. */
async function serveCommit(project) {
  await project.run(['git', 'clone', '--bare', CHECKOUT, 'own.git']);
  const commit = (await project.run(['git', '-C', 'own.git', 'rev-parse', 'HEAD'])).trim();
  const port = await freePort();
  const options = ['--verbose', '--export-all', '--listen=127.0.0.1', `--port=${port}`];
  const daemon = project.start(['git', 'daemon', ...options, `--base-path=${project.root}`]);
  onTestFinished(daemon.stop);
  await expect.poll(daemon.printed).toContain('Ready');
  return `git://127.0.0.1:${port}/own.git#${commit}`;
}

/** Yarn has a registry of its own. It gets npm's, which may be a mirror. */
async function yarnRegistry(project, name) {
  const registry = (await project.npm('config', 'get', 'registry')).trim();
  return name === 'yarn-1' ? {YARN_REGISTRY: registry} : {YARN_NPM_REGISTRY_SERVER: registry};
}

// Each test installs a site's packages from the registry, which is too slow for each run of the tests.
const chosen = process.env.MATRIX_MANAGERS?.split(',') ?? [];

for (const [name, manager] of Object.entries(MANAGERS)) {
  describe.runIf(chosen.includes(name))(`${name}:`, {timeout: TIMEOUT}, () => {
    const {program, from, lockfile, node, isPlugAndPlay} = manager;
    let tools;
    let tarball;
    let variables;

    beforeAll(async () => {
      tools = new Project(findNode(node));
      tools.programs = [tools.path('node_modules/.bin')];
      tools.write('package.json', '{"private": true}');
      if (from) await tools.npm('install', from);
      variables = {...QUIET, ...(await yarnRegistry(tools, name))};
      tarball = tools.path(await pack(tools));
      console.log(`${name}: ${(await tools.run([program, '--version'], variables)).trim()}`);
    }, TIMEOUT);

    afterAll(() => tools?.remove());

    /** Creates a site, inside another project, as a new user would. */
    async function create(template, source) {
      const project = new Project(tools.node, tools.programs);
      onTestFinished(() => project.remove());
      project.write('package.json', '{"private": true}');
      const url = source === 'git' ? await serveCommit(project) : undefined;
      const approval = url && {YARN_APPROVED_GIT_REPOSITORIES: url.split('#')[0]};
      const commands =
        source === 'clone'
          ? [[project.node, path.join(CHECKOUT, `bin/${NAME}.js`)]]
          : manager[source](url ?? tarball);
      commands
        .at(-1)
        .push('create', 'site', '--template', template, ...(isPlugAndPlay ? ['--no-install'] : []));
      let output;
      for (const command of commands) output = await project.run(command, {...variables, ...approval});
      if (isPlugAndPlay) {
        fs.rmSync(project.path('site/.yarnrc.yml'));
        output += await project.run([program, 'install', '--no-immutable'], variables, {folder: 'site'});
      }

      expect(output).toContain(`${program} run dev`);
      const installed = output.slice(output.indexOf('Wrote the'));
      // Yarn always warns that Plug'n'Play is experimental with ES modules.
      expect(installed).not.toMatch(isPlugAndPlay ? /peer dep/i : /\bwarn(ings?)?\b/i);
      expect(JSON.parse(project.read('site/package.json')).dependencies[NAME]).toMatch(/^file:vendor/);
      expect(project.read(`site/${lockfile}`)).toContain(NAME);
      expect(fs.existsSync(project.path('site/.pnp.cjs'))).toBe(Boolean(isPlugAndPlay));
      return project;
    }

    const script = (project, words, isServer) =>
      project.start([program, 'run', ...words], variables, {folder: 'site', isServer});

    /** Builds the site, checks its types, and gives its home page. */
    async function build(project) {
      for (const task of isPlugAndPlay ? ['build'] : ['build', 'check'])
        expect(await script(project, [task]).done).toEqual({
          code: 0,
          output: expect.not.stringMatching(/^warn/m),
        });
      return project.read('site/dist/index.html');
    }

    test.runIf(manager.git)('the minimal starter from a git URL builds', async () => {
      expect(await build(await create('minimal', 'git'))).toContain('<h1');
    });

    test('the minimal starter from a tarball builds, and dev follows an edit', async () => {
      const project = await create('minimal', 'tarball');
      expect(await build(project)).toContain('<h1');

      const port = await freePort();
      const address = ['--host', '127.0.0.1', '--port', String(port)];
      const server = script(project, ['dev', ...(program === 'npm' ? ['--'] : []), ...address], true);
      onTestFinished(server.stop);
      const about = async () => (await fetch(`http://127.0.0.1:${port}/about/`)).text();
      await expect.poll(about, {timeout: 90_000}).toContain('<h1');
      project.write('site/src/pages/about.md', `${project.read('site/src/pages/about.md')}\nEDITED\n`);
      await expect.poll(about).toContain('EDITED');
      expect((await server.stop()).output).not.toMatch(/^(warn|error)\s{2}/m);

      if (!isPlugAndPlay) return;
      project.node = findNode(20);
      fs.rmSync(project.path('site/node_modules'), {recursive: true, force: true});
      expect((await script(project, ['build']).done).output).toMatch(
        reported('pnp-needs-newer-node', 'nodeLinker'),
      );
    });

    test.for([
      ['blog', 'tarball'],
      ['docs', name === 'npm' ? 'clone' : 'tarball'],
    ])('the %s starter from a %s builds', async ([template, source]) => {
      const project = await create(template, source);
      expect(await build(project)).toContain('<h1');
      expect(fs.existsSync(project.path('site/dist/pagefind/pagefind.js'))).toBe(true);
    });
  });
}
