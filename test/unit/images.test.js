import sharp from 'sharp';
import {expect, test} from 'vitest';
import {lifetimeOf} from '../../build/features/images/downloads.js';
import {loadingOf} from '../../build/features/images/image-props.js';
import {inspect} from '../../build/features/images/inspect.js';
import {isListed, remoteUrl} from '../../build/features/images/remote-urls.js';
import {Resizer} from '../../build/features/images/resizer.js';
import {mayRunCode, svgSize} from '../../build/features/images/svg.js';

test.for([
  ['width="2rem" height="2em" viewBox="0 0 512 512"', {width: 32, height: 32}],
  ['width="1in" viewBox="0,0,20,10" stroke-width="9"', {width: 96, height: 48}],
  ["height='12pt' width='100%' viewBox='0 0 20 10'", {width: 32, height: 16}],
  ['viewBox="0 0 30 10"', {width: 30, height: 10}],
  ['width="5vw" height="5vw" viewBox="0 0 512 512"', undefined],
  ['width="10"', undefined],
])('the size of <svg %s>', ([attributes, size]) => {
  expect(svgSize(`\uFEFF<?xml version="1.0"?>\r\n<!-- <svg width="1"> --><svg ${attributes}/>`)).toEqual(
    size,
  );
});

test.for([
  ['<path d="M0 0"/><text>one = 1</text><style>a{}</style>', false],
  ['<x:script/>', true],
  ['<g onload="1"/>', true],
  ['<a href="java&#115;cript:1"/>', true],
])('an SVG with %s may run code: %s', ([inside, may]) =>
  expect(mayRunCode(`<svg>${inside}</svg>`)).toBe(may),
);

test.for([
  ['https://A.example:443/a.jpg', true],
  ['//a.example/a.jpg', true],
  ['https://a.example.org/a.jpg', false],
  ['https://a.example@b.example/a.jpg', false],
  ['https://b.example/open/%2e%2e/a.jpg', false],
])('%s is listed: %s', ([url, is]) => {
  expect(isListed(remoteUrl(url), ['https://a.example', 'https://b.example/open/'])).toBe(is);
});

test.for([
  [{'cache-control': 'public, s-maxage=9, max-age=60'}, 60_000],
  [{'cache-control': 'max-age=60, no-cache'}, 0],
  [{expires: 'Mon, 01 Jan 2024 00:01:00 GMT', date: 'Mon, 01 Jan 2024 00:00:00 GMT'}, 60_000],
  [{expires: '0'}, 0],
])('an answer with %j lasts %i ms', ([headers, lifetime]) => expect(lifetimeOf(headers)).toBe(lifetime));

test('sizes="auto" is lazy, unless the author says otherwise', () => {
  const given = [{sizes: 'auto, 50vw'}, {sizes: 'auto', loading: 'eager'}, {sizes: '50vw'}];
  expect(given.map((each) => loadingOf(each, 'usual'))).toEqual(['lazy', 'eager', 'usual']);
});

test('an image that WebP cannot hold at any width is kept', async () => {
  const create = {width: 1, height: 20_000, channels: 3, background: 'red'};
  const {treatment} = await inspect(sharp, await sharp({create}).png().toBuffer(), 'a.png', 'png');
  expect(treatment).toBe('kept');
});

test('no full-size variant of a palette PNG is larger than its source', async () => {
  const size = {width: 400, height: 300};
  const rings = Array.from(
    {length: 90},
    (_, n) =>
      `<circle cx="${(n * 97) % 400}" cy="${(n * 57) % 300}" r="20" fill="none" stroke="hsl(${n * 4},70%,40%)"/>`,
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="300">${rings.join('')}</svg>`;
  const source = await sharp(Buffer.from(svg)).flatten({background: 'white'}).png({colours: 16}).toBuffer();
  const resizer = new Resizer(sharp, source, size, {widths: [400], quality: 75});
  for (const format of ['png', 'webp'])
    expect((await resizer.encode(format, 400)).length).toBeLessThanOrEqual(source.length);
});
