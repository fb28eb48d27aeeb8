import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {page} from '../support/sources.js';

const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});

test('integrations run in order, reach every file, and under a shard list all pages', async ({site}) => {
  site.write({
    'extra.md': 'extra',
    'pages/a.jsx': page('a', {
      top: `export const getStaticPages = () => [{output: 'a.html', props: {word: 'w', run() {}}}];`,
    }),
  });
  const append = (name) => ({
    name,
    html: (html, {url, props}) => `${html}|${name} ${url} ${JSON.stringify(props)}`,
  });
  const report = {
    name: 'report',
    pages: () => [{import: './extra.md', filename: 'more.html'}],
    async done({pages, read, emit, warn}) {
      const readable = await Promise.all(pages.map(async ({output}) => Boolean(await read(output))));
      emit('report.txt', `${pages.map(({source}) => source)} ${readable}`);
      emit('a.html', `${await read('a.html')}|done`);
      warn('looked');
    },
  };
  const options = {
    integrations: [append('one'), append('two'), report],
    transform: (html) => `${html}|transform`,
  };
  expect(await site.build(folder(options))).toMatch(
    reported('integration-said', /looked[^]*integration `report`/),
  );
  expect(site.read('a.html')).toMatch(
    /\|one \/a\.html {"word":"w"}\|two \/a\.html {"word":"w"}\|transform\|done$/,
  );
  expect(site.read('report.txt')).toBe('pages/a.jsx,extra.md true,true');
  await site.build(folder({...options, shard: '1/2'}));
  expect(site.read('report.txt')).toBe('pages/a.jsx,extra.md true,false');
});
