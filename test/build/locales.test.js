import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {page} from '../support/sources.js';

const SITE = `import {allPages, currentPage, href, paginate} from 'jsx-page-loader/site';`;
const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});

test('locales give each page its language and its translations', async ({site}) => {
  site.write({
    'pages/_layout.jsx': page('{currentPage().locale} {allPages()[0].translations.de}', {top: SITE}),
    'pages/about.md': '---\ntranslationKey: we\n---',
    'pages/de/über.md': '---\ntranslationKey: we\n---',
    'pages/de/404.md': '',
    'pages/own.md': '---\nlayout: false\nlang: en-GB\n---',
  });
  expect(
    await site.build(folder({locales: ['en', 'de'], cleanUrls: true, siteUrl: 'https://a.example/b'})),
  ).toBe('');
  expect(site.files(/^de/)).toEqual(['de/404.html', 'de/über/index.html']);
  const links = ['en" href="https://a.example/b/about/', 'de" href="https://a.example/b/de/%C3%BCber/'].map(
    (rest) => `link rel="alternate" hreflang="${rest}"/>`,
  );
  expect(site.read('de/über/index.html')).toMatch(/<html lang="de">.*<body>de.*\/b\/de\/%C3%BCber\//);
  expect(site.read('about/index.html')).toContain(`<${links.join('<')}</head>`);
  expect(site.read('sitemap.xml')).toContain(`<xhtml:${links.join('<xhtml:')}`);
  expect(site.read('own/index.html')).toContain('<html lang="en-GB">');
  expect(await site.errors(folder({locales: ['en', 'en']}))).toMatch(
    reported('bad-locale', /`en` is listed twice/),
  );
});

test('hreflang and the sitemap name only pages to index, whatever other alternates there are', async ({
  site,
}) => {
  const html = (head) => `<!doctype html><html><head>${head}</head><body></body></html>`;
  site.write({
    'pages/index.html': html(
      '<link rel="alternate" type="application/rss+xml" hreflang="de" href="/de.xml">',
    ),
    'pages/de/index.md': '',
    'pages/fr/index.md': '---\nnoindex: true\n---',
    'pages/it/index.html': html('<meta name="robots" content="noindex">'),
    'pages/copy.html': html('<link rel="canonical" href="/">'),
  });
  await site.build(folder({locales: ['en', 'de', 'fr', 'it'], siteUrl: 'https://a.example'}));
  const linked = (name) => site.read(name).match(/(?<=rel="alternate" hreflang=")\w+/g);
  const names = ['index.html', 'de/index.html', 'fr/index.html', 'it/index.html'];
  expect(names.map(linked)).toEqual([['en', 'de'], ['en', 'de'], null, null]);
  expect(site.read('sitemap.xml').match(/(?<=<loc>https:..a.example)[^<]*/g)).toEqual(['/de/', '/']);
});
