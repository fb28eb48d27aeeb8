import Parser from 'rss-parser';
import {describe, expect, test} from 'vitest';
import {writeFeed} from '../../build/features/feeds/feed.js';

const SITE = {origin: 'https://site.example', base: '/docs/', url: '/docs/feed.xml'};
const ITEM = {title: 'Tea', url: '/tea/', date: '2024-03-01'};
const write = (options, site = SITE) =>
  writeFeed({title: 'Blog', description: 'Posts', items: [ITEM], ...options}, site, async ({body}) => body);

describe.each(['rss', 'atom'])('%s', (format) => {
  const read = async (options) => new Parser().parseString(await write({format, ...options}));
  const readItems = async (changes) =>
    (await read({items: changes.map((each) => ({...ITEM, ...each}))})).items;

  test('titles stay text', async () => {
    const title = '<b> & ]]> "a" ]]> 😀';
    const feed = await read({title, items: [{...ITEM, title: `\0\b${title}\uFFFF\ud800`}]});
    expect([feed.title, feed.items[0].title]).toEqual([title, title]);
    expect([feed.link, feed.feedUrl]).toEqual([
      'https://site.example/docs/',
      'https://site.example/docs/feed.xml',
    ]);
  });

  test('a URL gets the base path once', async () => {
    const urls = ['/a b', '/docs/a b', 'a b', '/docs-old/', 'https://other.example/?a&b'];
    expect((await readItems(urls.map((url) => ({url})))).map(({link}) => link)).toEqual([
      ...Array(3).fill('https://site.example/docs/a%20b'),
      'https://site.example/docs/docs-old/',
      'https://other.example/?a&b',
    ]);
  });

  test('a date without a zone is in UTC', async () => {
    const dates = [
      '2024-03-01 9:30',
      '2024-03-01T11:30:00+02:00',
      '1 March 2024 09:30',
      new Date('2024-03-01T09:30Z'),
    ];
    const items = await readItems(dates.map((date) => ({date})));
    expect(items.map(({isoDate}) => isoDate)).toEqual(Array(4).fill('2024-03-01T09:30:00.000Z'));
  });

  test('content has absolute URLs and no code', async () => {
    const body = `<a href="#a" onclick="a()" onclick="b()">]]></a><a href=" javascript:a()">b</a><script>"<p>"</script><img src="/docs/a.png" srcset="b.png 1x, ../c,d.png 2x"><video poster='e.png?a&amp;b'></video>`;
    const tea = 'https://site.example/docs/tea/';
    const clean = `<a href="${tea}#a">]]></a><a>b</a><img src="https://site.example/docs/a.png" srcset="${tea}b.png 1x, https://site.example/docs/c,d.png 2x"><video poster="${tea}e.png?a&amp;b"></video>`;
    const items = await readItems([{content: body}, {content: {body}}]);
    expect(items.map((item) => item['content:encoded'] ?? item.content)).toEqual([clean, clean]);
  });

  test('the feed is as new as its newest item, and may be empty', async () => {
    const {lastBuildDate} = await read({items: [ITEM, {...ITEM, date: '2024-05-01'}, ITEM]});
    expect(new Date(lastBuildDate)).toEqual(new Date('2024-05-01'));
    expect(await readItems([])).toEqual([]);
  });
});

test.each([
  [{title: undefined}, '`title` is missing'],
  [{format: 'json'}, '`format` is `json`'],
  [{items: Promise.resolve([])}, '`items` is not a list'],
  [{items: [ITEM, {...ITEM, title: ''}]}, '`items[1].title` (/tea/) is missing'],
  [{items: [{...ITEM, url: undefined}]}, '`items[0].url` (Tea) is missing'],
  [{items: [{...ITEM, date: undefined}]}, '`items[0].date` (/tea/) is missing'],
  ...['soon', '2024-02-30', '01/02/2024'].map((date) => [{items: [{...ITEM, date}]}, 'which is not a date']),
])('%j is an error', async (options, message) => {
  await expect(write(options)).rejects.toThrow(message);
});

test('a feed needs siteUrl', async () => {
  await expect(write({}, {base: '/', url: '/feed.xml'})).rejects.toThrow('`siteUrl` is not set');
});
