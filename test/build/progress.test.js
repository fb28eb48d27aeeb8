import {expect} from 'vitest';
import {runApart} from '../support/apart.js';
import {test} from '../support/site.js';
import {page} from '../support/sources.js';

test('progress counts the pages, and the log names the slow ones', async ({site}) => {
  site.write({
    'pages/quick.jsx': page(''),
    'pages/slow.jsx': `export default () => new Promise((done) => setTimeout(done, 1100, 'late'));`,
  });
  const printed = await runApart(site, 'build({}, {plugins: [new bundler.ProgressPlugin()]});');
  expect(printed).toMatch(/compiling 2 templates[^]*page 2 of 2/);
  expect(printed).toMatch(/slow\.html took \d+ ms/);
});
