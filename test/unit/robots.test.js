import {expect, test} from 'vitest';
import {HtmlDocument} from '../../build/html/document.js';
import {isDuplicate, refusesIndexing} from '../../build/html/robots.js';

test.for([
  ['NOINDEX,follow', true],
  ['none', true],
  ['max-snippet:-1 noindex', true],
  ['index, max-image-preview:none', false],
  ['max-image-preview: none', false],
  ['noimageindex', false],
])('the robots directives %s refuse indexing: %s', ([content, refuses]) => {
  expect(refusesIndexing(new HtmlDocument(`<meta name="Robots" content="${content}">`))).toBe(refuses);
});

test.for([
  ['/über/', false],
  ['https://a.example/%c3%bcber', false],
  ['index.html#top', false],
  ['', false],
  ['/', true],
  ['?page=2', true],
  ['https://b.example/über/', true],
])('the canonical link %j names another page: %s', ([href, isOther]) => {
  const document = new HtmlDocument(`<link rel="Canonical" href="${href}">`);
  expect(isDuplicate(document, 'https://a.example/%C3%BCber/')).toBe(isOther);
});
