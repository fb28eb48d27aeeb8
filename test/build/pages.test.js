import {expect} from 'vitest';
import {reactEntry} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, hydrated, page, rendered, USE_COUNTER} from '../support/sources.js';

const counterPage = {...COUNTER, 'page.jsx': page(hydrated('<Counter start={4} />'), {top: USE_COUNTER})};

test('a hydrated page is complete without its script, and alive with it', async ({site}) => {
  await site.write(counterPage).build({mode: 'production'});
  expect(site.files()).toEqual(['index.html', 'index.js']);
  expect(site.read()).toBe(
    '<!DOCTYPE html><html><head><meta charSet="utf-8"/></head><body><div id="app"><button id="c">Count <!-- -->4</button></div><script src="index.js"></script></body></html>',
  );
  expect(await (await site.open()).count()).toBe('Count 5');
});

test('a rendered page waits for its container when its script is in the head', async ({site}) => {
  site.write({'page.jsx': page(rendered('<b>one</b>two'), {head: '<Scripts />', foot: ''})});
  await site.build({entry: {index: reactEntry({output: 'a/b.html'})('./page.jsx')}});
  expect(site.read('a/b.html')).toContain('<div id="app"></div>');
  await expect.poll((await site.open('a/b.html')).text('#app')).toBe('onetwo');
});
