// The package managers that install the starters. docs/compatibility.md lists them.
const NAME = 'jsx-page-loader';

const pnpm = (version) => ({
  program: 'pnpm',
  from: `pnpm@${version}`,
  lockfile: 'pnpm-lock.yaml',
  tarball: (file) => [['pnpm', 'dlx', `file:${file}`]],
  git: (url) => [['pnpm', 'dlx', `--allow-build=${NAME}@git+${url}`, url]],
});

const yarnDlx = (source) => [['yarn', 'dlx', '--package', `${NAME}@${source}`, NAME]];
const yarn = {program: 'yarn', from: '@yarnpkg/cli-dist@latest', lockfile: 'yarn.lock', tarball: yarnDlx};

const npx = (source) => [['npx', '--yes', '--package', source, NAME]];
const bunx = (source) => [['bunx', '--package', source, NAME]];
const yarnAdd = (source) => [
  ['yarn', 'add', source],
  ['yarn', NAME],
];

/**
 * - `from`: its makers' package. Without it, the one on the PATH is used.
 * - `tarball`, `git`: the commands that fetch the package from there. The last starts its program.
 * - `node`: a major version. Without it, the running Node is used.
 * - `isPlugAndPlay`: the site is installed without the `.yarnrc.yml` that `create` writes.
 */
export const MANAGERS = {
  npm: {program: 'npm', lockfile: 'package-lock.json', tarball: npx, git: npx},
  'pnpm-10': pnpm(10),
  'pnpm-newest': pnpm('latest'),
  'yarn-1': {program: 'yarn', from: 'yarn@1', lockfile: 'yarn.lock', tarball: yarnAdd, git: yarnAdd},
  'yarn-newest': {...yarn, git: yarnDlx},
  'yarn-pnp': {...yarn, node: 24, isPlugAndPlay: true},
  bun: {program: 'bun', from: 'bun@latest', lockfile: 'bun.lock', tarball: bunx, git: bunx},
};
