import {expect} from 'vitest';
import {test} from '../support/site.js';
import {COUNTER, IMPORTS, island, page, USE_COUNTER} from '../support/sources.js';

test('`<Scripts>` in a fallback that is thrown away does not use up the scripts', async ({site}) => {
  site.write({
    ...COUNTER,
    'page.jsx': `${IMPORTS} ${USE_COUNTER} import {Suspense} from 'react';
      const Shell = ({children}) => <main>{children}<Scripts /></main>;
      async function Body() { await new Promise((done) => setTimeout(done, 20)); return <Shell>${island('<Counter />')}</Shell>; }
      export default () => <html><body><Suspense fallback={<Shell>wait</Shell>}><Body /></Suspense></body></html>;`,
  });
  await site.build();
  expect(site.read()).toContain('src="index.js"');
});

test('a title is joined through fragments', async ({site}) => {
  await site.write({'page.jsx': page('', {head: `<title><>{'Tea'} | Shop</></title>`})}).build();
  expect(site.read()).toContain('<title>Tea | Shop</title>');
});
