import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {page} from '../support/sources.js';

const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});
const linking = (...urls) => page(urls.map((url) => `\n<a href="${url}">x</a>`).join(''));

test('the link check names each dead target once, with its line and the nearest match', async ({site}) => {
  const live = [
    '/b/pricing/#plans',
    '/b/pricing',
    '../pricing/?a#caf%C3%A9',
    '/b/terms.pdf#page=2',
    '/b/old/',
    '/b/sitemap.xml',
    '/b/plain.html#here',
    '/api/x',
    '#',
    '#top',
    '',
    'mailto:a@b.example',
    '//other.example/x',
    'https://a.example/beside/',
  ];
  site.write({
    'public/terms.pdf': '%PDF',
    'public/plain.html': '<a name="here"></a>',
    'pages/pricing.md': '## Plans\n## Café\n\n[x](/b/pricng/)',
    'pages/index.jsx': linking('/b/pricng/', 'pricing/#plnas', '/pricing/', 'https://a.example/b/gone/'),
    'pages/media.jsx': page(
      `<img srcSet="/b/a.png 1x" /><script src="/b/a.js" /><p style={{background: 'url(/b/b.png)'}} />`,
    ),
    'pages/live.jsx': linking(...live),
  });
  const options = {
    cleanUrls: true,
    publicDir: 'public',
    siteUrl: 'https://a.example/b',
    redirects: {'/old/': '/pricing/', '/lost/': '/nowhere/'},
  };
  const warnings = await site.build(folder({...options, checkLinks: {ignore: [/^\/api\//]}}));
  expect(Array.from(warnings.matchAll(/The link `(.*?)`/g), ([, url]) => url)).toEqual([
    '/b/pricng/',
    'pricing/#plnas',
    '/pricing/',
    'https://a.example/b/gone/',
    '/b/a.png',
    '/b/a.js',
    '/b/b.png',
    '/b/nowhere/',
  ]);
  expect(warnings).toMatch(
    reported(
      'link-dead',
      /index\.html, pricing\/index\.html\n[^]*?index\.jsx:6:10[^]*?Did you mean `\/b\/pricing\/`/,
    ),
  );
  expect(warnings).toMatch(
    /Did you mean `#plans`[^]*outside the site's base path[^]*?Did you mean `\/b\/pricing\/`/,
  );
  expect(await site.errors(folder({...options, checkLinks: 'error'}))).toMatch(
    reported('link-dead', /pricng/),
  );
});
