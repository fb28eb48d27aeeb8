import {pathToFileURL} from 'node:url';
import {expect, onTestFinished, test} from 'vitest';
import {CHECKOUT} from './install.js';
import {Project} from './project.js';

const PAGE = `import {createElement} from 'react';
export default ({title}) => createElement('html', null, createElement('body', null, title));
`;

const BUILD = `const Plugin = require('jsx-page-loader/plugin');
const config = {mode: 'none', entry: {index: 'jsx-page-loader?title=Hello!./page.js'}, plugins: [new Plugin()]};
require('webpack')(config, (error, stats) => {
  console.log(error ?? stats.toString());
  process.exitCode = error || stats.hasErrors() ? 1 : 0;
});
`;

// npm installs every development dependency to build it, which is too slow for each run of the tests.
test.runIf(process.env.MATRIX)(
  'the last commit installs from its git URL and builds a page',
  {timeout: 600_000},
  async () => {
    const project = new Project();
    onTestFinished(() => project.remove());
    const commit = (await project.run(['git', '-C', CHECKOUT, 'rev-parse', 'HEAD'])).trim();
    const dependencies = {
      'jsx-page-loader': `git+${pathToFileURL(CHECKOUT).href}#${commit}`,
      react: '19',
      'react-dom': '19',
      webpack: '5',
    };
    project.write('package.json', JSON.stringify({private: true, dependencies}));
    project.write('page.js', PAGE);
    project.write('build.cjs', BUILD);
    await project.npm('install', '--prefer-offline');
    await project.run([project.node, 'build.cjs']);
    expect(project.read('dist/index.html')).toContain('<body>Hello</body>');
  },
);
