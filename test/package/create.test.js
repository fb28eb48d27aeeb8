import fs from 'node:fs';
import {pathToFileURL} from 'node:url';
import {expect, onTestFinished, test} from 'vitest';
import {CHECKOUT, pack} from './install.js';
import {Project} from './project.js';

const NAME = 'jsx-page-loader';
const QUIET = {npm_config_update_notifier: 'false', npm_config_fund: 'false', npm_config_audit: 'false'};
const MANAGERS = {npm: ['npm'], pnpm: ['npm', 'exec', '--yes', '--', 'pnpm@10']};

/** The command that starts the program, for each way of having the package. */
const SOURCES = {
  clone: async () => [process.execPath, `${CHECKOUT}/bin/${NAME}.js`],
  tarball: async (project) => ['npx', '--yes', '--package', `./${await pack(project)}`, NAME],
  'pnpm dlx': async (project) => [...MANAGERS.pnpm, 'dlx', `file:${project.path(await pack(project))}`],
  'git URL': async (project) => {
    const commit = (await project.run(['git', '-C', CHECKOUT, 'rev-parse', 'HEAD'])).trim();
    return ['npx', '--yes', '--package', `git+${pathToFileURL(CHECKOUT).href}#${commit}`, NAME];
  },
};

// Each installs a site's packages from the registry, which is too slow for each run of the tests.
test.runIf(process.env.MATRIX).for([
  {template: 'blog', source: 'tarball', manager: 'npm'},
  {template: 'blog', source: 'pnpm dlx', manager: 'pnpm'},
  {template: 'docs', source: 'clone', manager: 'npm'},
  {template: 'minimal', source: 'git URL', manager: 'npm'},
])(
  'the $template starter from a $source installs, builds and passes tsc with no warning',
  {timeout: 600_000},
  async ({template, source, manager}) => {
    const project = new Project();
    onTestFinished(() => project.remove());
    const program = await SOURCES[source](project);
    const created = await project.run([...program, 'create', 'site', '--template', template], QUIET);
    expect(created).toContain(`${manager} run dev`);
    expect(created.slice(created.indexOf('Wrote the'))).not.toMatch(/\bwarn(ing)?\b/i);
    expect(JSON.parse(project.read('site/package.json')).dependencies[NAME]).toMatch(/^file:vendor/);
    expect(
      fs.existsSync(project.path('site', manager === 'npm' ? 'package-lock.json' : 'pnpm-lock.yaml')),
    ).toBe(true);

    const script = (name) => project.run([...MANAGERS[manager], '-C', 'site', 'run', name], QUIET);
    expect(await script('build')).not.toMatch(/^warn/m);
    await script('check');
    expect(project.read('site/dist/index.html')).toContain('<h1');
  },
);
