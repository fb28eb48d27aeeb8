import {expect, test} from 'vitest';
import {checkOptions} from '../../build/config/schema.js';

test.for([
  {},
  {pages: 'src/pages', cleanUrls: true, publicDir: false},
  {pages: [{import: './a.jsx', filename: () => 'a.html'}]},
  {pages: {index: './a.jsx', about: {import: './b.jsx', data: {title: 'B'}}}},
  {checkLinks: {level: 'error', ignore: [/^\/api/]}, shard: '2/8'},
  {markdown: {highlight: {themes: {light: 'nord', dark: {}}}}, images: {widths: [320]}},
  {integrations: [{name: 'own', html: () => {}, state: 1}]},
  {siteUrl: undefined, allow: ['handler-dead']},
])('%j is accepted', (options) => {
  expect(() => checkOptions(options)).not.toThrow();
});

test.for([
  [{cleanUrl: true}, 'unknown-option', /`cleanUrl`[^]*`cleanUrls`/],
  [{markdown: {anchor: true}}, 'unknown-option', /`markdown\.anchor`[^]*`anchors`/],
  [{pages: [{import: './a.jsx', fileName: 'a'}]}, 'unknown-option', /`pages\[0\]\.fileName`[^]*`filename`/],
  [{pages: [{filename: 'a.html'}]}, 'bad-option', /`pages\[0\]\.import`[^]*missing/],
  [{cleanUrls: 'yes'}, 'bad-option', /`cleanUrls`[^]*"yes"[^]*boolean/],
  [{images: {quality: 101}}, 'bad-option', /`images\.quality`[^]*101/],
  [{redirects: ['/a']}, 'bad-option', /`redirects`[^]*an object/],
  [{siteUrl: 'example.com'}, 'bad-option', /`siteUrl`[^]*https:/],
  [{shard: '9/8'}, 'bad-option', /`shard`[^]*2\/8/],
  [{allow: ['handler-ded']}, 'bad-allow', /`handler-dead`/],
])('%j is refused as %s, by its path', ([options, name, message]) => {
  expect(() => checkOptions(options)).toThrow(`(${name})`);
  expect(() => checkOptions(options)).toThrow(message);
});
