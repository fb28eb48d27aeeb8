import {once} from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import {expect} from 'vitest';
import {HtmlDocument} from '../../build/html/document.js';
import {locatedPhoto, sharp} from '../support/photos.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {COUNTER} from '../support/sources.js';
import {serve} from '../support/watch.js';

const photo = (width, background = 'red') =>
  sharp({create: {width, height: width / 2, channels: 3, background}})
    .jpeg()
    .toBuffer();
const svg = (inside = '') => `<svg xmlns="http://www.w3.org/2000/svg" width="30" height="10">${inside}</svg>`;
const page = (body, top = '') => `
  import {Module} from 'jsx-page-loader/injectors';
  import {image} from 'jsx-page-loader/site';
  ${top}
  export default async () => <html><head /><body>${body}</body></html>;`;
const described = (url) => `<img src={(await image('${url}', {widths: [100]})).src} />`;
const tagsIn = (html, name = 'img') =>
  new HtmlDocument(html).tags(name).map(({attributes}) => Object.fromEntries(attributes));

/** Serves `routes`, each of which is a body or a handler, and lists the answers. */
async function startServer(site, routes) {
  const answers = [];
  const server = http.createServer((request, response) => {
    const route = routes[request.url];
    if (typeof route === 'function') route(response, request);
    else response.writeHead(route ? 200 : 404).end(route);
    answers.push(`${request.url} ${response.statusCode}`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site.cleanups.push(() => server.close().closeAllConnections());
  return {cms: `http://127.0.0.1:${server.address().port}`, answers: () => answers.splice(0).toSorted()};
}
const redirect = (location) => (response) => response.writeHead(302, {location}).end();

test('remote images become local ones, each is fetched once, and nothing else is', async ({site}) => {
  const pot = await photo(900);
  let tries = 0;
  const held = [];
  // Neither is answered until both are asked for.
  const together = (response) => held.push(response) === 2 && held.forEach((each) => each.end(pot));
  const {cms, answers} = await startServer(site, {
    '/media/pot?w=1&h=2': pot,
    '/media/located.png': await locatedPhoto('MARK_PLACE'),
    '/media/logo': svg(),
    '/media/moved.jpg': redirect('/media/busy.jpg'),
    '/media/busy.jpg': (response) => (tries++ ? response.end(pot) : response.writeHead(503).end()),
    '/one.jpg': together,
    '/two.jpg': together,
  });
  site.write({
    ...COUNTER,
    'pages/index.jsx': page(
      `<img src="${cms}/media/pot?w=1&h=2" /><img src="${cms}/media/logo" />${described(`${cms}/media/pot?w=1&h=2`)}
       <Module hydratable><img src={one.src} srcSet={two.srcSet} /><Counter /></Module>`,
      `import Counter from '../Counter';
       const [one, two] = await Promise.all(['one', 'two'].map((name) => image('${cms}/' + name + '.jpg')));`,
    ),
    'pages/deep/post.md': `![a](${cms}/media/located.png) ![b](${cms}/media/moved.jpg)`,
    'pages/others.html': `<img src="${cms}/media/../private.jpg"><img src="${cms}0/media/a.jpg">
      <img src="${cms}/media/a.jpg" srcset="${cms}/media/b.jpg 2x"><a href="${cms}/media/c.jpg">c</a>`,
  });
  await site.build({options: {pages: 'pages', csp: true, images: {remote: [`${cms}/media/`]}}});
  expect(answers()).toEqual([
    '/media/busy.jpg 200',
    '/media/busy.jpg 503',
    '/media/located.png 200',
    '/media/logo 200',
    '/media/moved.jpg 302',
    '/media/moved.jpg 302',
    '/media/pot?w=1&h=2 200',
    '/one.jpg 200',
    '/two.jpg 200',
  ]);
  expect(site.filesWith(cms)).toEqual(['others.html']);
  expect(site.filesWith('MARK_PLACE')).toEqual([]);
  const [first, logo] = tagsIn(site.read());
  expect(first).toMatchObject({
    width: '900',
    height: '450',
    srcset: expect.stringMatching(/400w\.webp 400w/),
  });
  expect(logo).toMatchObject({width: '30', height: '10', src: expect.stringMatching(/\.svg$/)});
  expect(tagsIn(site.read(), 'link')[0].imagesrcset).toBe(first.srcset);
  const tab = await site.open();
  expect(await tab.count()).toMatch(/1/);
  expect((await tab.imageWidths()).slice(0, 3)).toEqual([900, 30, 100]);
  const post = await site.open('deep/post.html');
  await expect.poll(post.imageWidths).toEqual([48, 900]);
});

test('a download that fails names its page, and no secret', async ({site}) => {
  const endless = (response) => {
    const more = () => response.destroyed || response.write(Buffer.alloc(4e6), more);
    more();
  };
  const {cms, answers} = await startServer(site, {
    '/listed/down': (response) => response.writeHead(500).end(),
    '/listed/silent': () => {},
    '/listed/endless': endless,
    '/listed/login': `<!doctype html>${svg()}`,
    '/listed/scripted': svg('<script>1</script>'),
    '/listed/away': redirect('/unlisted'),
    '/listed/loop': redirect('/listed/loop'),
  });
  const names = ['down', 'silent', 'endless', 'login', 'scripted', 'away', 'loop'];
  for (const name of names) site.write({[`pages/${name}.md`]: `![](${cms}/listed/${name})`});
  site.write({'pages/gone.jsx': page(described(`${cms}/gone?token=MARK_' + 'TOKEN`))});
  const errors = await site.errors({
    options: {pages: 'pages', timeout: 4000, images: {remote: [/\/listed\//g]}},
  });
  for (const name of [...names, 'gone'])
    expect(errors).toMatch(reported('image-not-fetched', `${name}.html`));
  expect(errors).toMatch(reported('image-not-fetched', 'gone.jsx:5'));
  expect(errors).not.toContain('MARK_TOKEN');
  const counts = answers().filter((answer) => /down|gone|unlisted/.test(answer));
  expect(counts).toEqual(['/gone?token=MARK_TOKEN 404', ...Array(3).fill('/listed/down 500')]);
});

test('later builds revalidate by the headers, and a cached page or a shard gets its images', async ({
  site,
}) => {
  const current = {etag: '"1"', body: await photo(200)};
  const [lasting, dated] = await Promise.all([photo(300), photo(400)]);
  const modified = 'Mon, 01 Jan 2024 00:00:00 GMT';
  const {cms, answers} = await startServer(site, {
    '/tagged': (response, {headers}) =>
      response
        .writeHead(headers['if-none-match'] === current.etag ? 304 : 200, {etag: current.etag})
        .end(current.body),
    '/dated': (response, {headers}) =>
      response
        .writeHead(headers['if-modified-since'] === modified ? 304 : 200, {'last-modified': modified})
        .end(dated),
    '/lasting': (response) => response.writeHead(200, {'cache-control': 'max-age=3600'}).end(lasting),
  });
  site.write({
    'pages/a.md': `![](${cms}/tagged)`,
    'pages/b.jsx': page(described(`${cms}/lasting`) + described(`${cms}/dated`)),
    'pages/c.jsx': page('<p>{width}</p>', `import {width} from '../cover';`),
    'pages/d.jsx': page('<p>{width}</p>', `import {width} from '../cover';`),
    'cover.js': `import {image} from 'jsx-page-loader/site'; export const {width} = await image('${cms}/tagged');`,
  });
  const build = async (options) => {
    fs.rmSync(site.dist, {recursive: true, force: true});
    await site.build({options: {pages: 'pages', images: {remote: [cms]}, incremental: true, ...options}});
    return site.output();
  };
  const first = await build();
  expect(answers()).toEqual(['/dated 200', '/lasting 200', '/tagged 200']);
  expect(await build()).toEqual(first);
  expect(answers()).toEqual(['/dated 304', '/tagged 304']);

  Object.assign(current, {etag: '"2"', body: await photo(240, 'blue')});
  const changed = await build();
  for (const name of ['a', 'c', 'd']) expect(changed[`${name}.html`]).toMatch(/[">]240["<]/);
  const shards = [await build({shard: '1/2'}), await build({shard: '2/2'})];
  expect(Object.assign({}, ...shards)).toEqual(changed);
});

test('a development server keeps the images of a page that is not rendered again', async ({site}) => {
  const {cms} = await startServer(site, {'/pot': await photo(300)});
  site.write({'pages/index.md': '# One', 'pages/pot.md': `![](${cms}/pot)`});
  const address = await serve(site, {options: {pages: 'pages', images: {remote: [cms]}}});
  const tab = await site.tab(address);
  site.write({'pages/index.md': '# Two'});
  await expect.poll(tab.text('h1')).toBe('Two');
  await tab.goto(new URL('pot.html', address).href);
  await expect.poll(tab.imageWidths).toEqual([300]);
});
