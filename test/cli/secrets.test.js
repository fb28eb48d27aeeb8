import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {island, page} from '../support/sources.js';
import {refuse, succeed} from './commands.js';

const ENV = {'.env': 'CMS_TOKEN=SECRET_1234\nCITY=York\nPUBLIC_MAP_KEY=pk_12345678'};

test('a variable of .env serves templates, and islands only if it is public', async ({site}) => {
  const top = `const size = await Promise.resolve(process.env.CMS_TOKEN.length);`;
  const shown = '{size} {import.meta.env.PUBLIC_MAP_KEY} {process.env.PUBLIC_MAP_KEY}';
  site.write({...ENV, 'src/pages/index.jsx': page(`<main><Module>${shown}</Module></main>{size}`, {top})});
  await succeed(site, ['build']);
  await expect.poll((await site.open()).text('main')).toBe('11 pk_12345678 pk_12345678');

  site.write({
    'src/pages/city.jsx': page(island('{process.env.CITY}')),
    'src/pages/server.jsx': page(island(`{import.meta.env.SSR ? process.env.CMS_TOKEN : ''}`)),
  });
  const output = await refuse(site, ['build']);
  expect(output).toMatch(reported('env-in-client', 'city.jsx:5'));
  expect(output).toMatch(reported('secret-published', 'server.jsx'));
  expect([output.includes('SECRET'), site.filesWith('SECRET')]).toEqual([false, []]);
});
