import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import {expect} from 'vitest';
import {withoutMetadata} from '../../build/shared/metadata/index.js';
import {HtmlDocument} from '../../build/html/document.js';
import {runApart} from '../support/apart.js';
import {ExtractPlugin, home, isRspack} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {COUNTER} from '../support/sources.js';
import {serve, watch} from '../support/watch.js';

const RED = [200, 60, 40];
const OWNER = 'MARK_OWNER';
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10"/>';
const ANIMATION = {raw: {width: 4, height: 4, channels: 3, pageHeight: 2}};

const picture = (width, height, [r, g, b, alpha] = RED) =>
  sharp({create: {width, height, channels: alpha === undefined ? 3 : 4, background: {r, g, b, alpha}}});
/** A JPEG with metadata that must not be published. */
const photo = (width, height, colour) =>
  picture(width, height, colour)
    .withExif({IFD0: {Artist: OWNER}})
    .jpeg()
    .toBuffer();

const page = (body, {top = '', head = ''} = {}) => `
  import {Module, Scripts, Styles} from 'jsx-page-loader/injectors';
  ${top}
  export default async function Page({children, cover, size = 60}) {
    return <html><head>${head}<Styles /></head><body>${body}<Scripts /></body></html>;
  }`;

const config = (options, more) => ({options: {pages: 'pages', images: true, ...options}, ...more});
const tagsIn = (html, name = 'img') =>
  new HtmlDocument(html).tags(name).map(({attributes}) => Object.fromEntries(attributes));
const widthsOf = ({srcset}) => srcset?.split(', ').map((each) => parseInt(each.split(' ')[1]));
const fileAt = (site, url) => path.join(site.dist, url.replace(/^(\.\.\/|https:\/\/example.com\/)/, ''));
const bytesAt = (site, url) => fs.readFileSync(fileAt(site, url));
const formatAt = async (site, url) => {
  const {format, width} = await sharp(bytesAt(site, url)).metadata();
  return `${format} ${width}`;
};

test('an img gets copies wherever it stands, islands hydrate, and no route publishes the source', async ({
  site,
}) => {
  site.write({
    ...COUNTER,
    'Pot.jsx': 'export default (props) => <img id="pot" alt="" src="./pages/pot.jpg" {...props} />;',
    'Frame.jsx': 'export default ({children}) => <main>{children}</main>;',
    'style.css': 'img {max-width: 100%; height: auto} body {background: url(./pages/pot.jpg)}',
    'pages/pot.jpg': await photo(1000, 500),
    'pages/same bytes!.JPEG': await photo(1000, 500),
    'pages/late.jpg': await photo(900, 300),
    'pages/unused.jpg': await photo(500, 500),
    'pages/logo.svg': LOGO,
    'pages/index.jsx': page(
      `<img src="./logo.svg" /><img src="./pot.jpg" /><img src={pot} width={size} />
       <img src="./same bytes!.JPEG" height="100" sizes="5em" loading="eager" />
       <Module hydratable><Pot /><Pot width={size} /><img src="./logo.svg" width={60} /><img src={pot} /><Counter /></Module>
       <Module><img id="late" src="./late.jpg" width={100} /></Module>
       <p style={{background: 'url(./pot.jpg)'}} />{false && <img src="./unused.jpg" />}`,
      {
        top: `import pot from './pot.jpg'; import Pot from '../Pot'; import Counter from '../Counter'; import '../style.css';`,
        head: '<meta property="og:image" content="./pot.jpg" />',
      },
    ),
    'pages/first.jsx': page('<Module hydratable><Pot /><Counter /></Module>', {
      top: `import Pot from '../Pot'; import Counter from '../Counter';`,
    }),
    'pages/early.jsx': page('{hero}{hero}', {top: 'const hero = <img src="./pot.jpg" />;'}),
    'pages/blog/_layout.jsx': page(
      '<Module hydratable><Frame>{children}</Frame><Counter /></Module><img src={cover} />',
      {top: `import Frame from '../../Frame'; import Counter from '../../Counter';`},
    ),
    'pages/blog/post.md': '---\ncover: ../pot.jpg\n---\n![](../pot.jpg) [![](../pot.jpg)](../pot.jpg)',
    'pages/blog/rich.mdx':
      '---\ncover: ../pot.jpg\n---\n![](../pot.jpg)\n\n<img src="../pot.jpg" width={50} />',
    'pages/plain.html':
      '<link rel="preload" as="image" href="./pot.jpg"><IMG SRC=pot.jpg><img src="https://other.example/a.jpg">',
    'pages/feed.xml.js': `import {feed} from 'jsx-page-loader/content'; import {allPages} from 'jsx-page-loader/site';
      export const GET = () => feed({title: 'T', description: 'D', items: allPages().filter(({source}) => source.endsWith('.md'))
        .map((content) => ({title: 'P', url: content.url, date: '2024-01-01', content}))});`,
  });
  const options = {siteUrl: 'https://example.com', checkLinks: true, csp: true};
  const rules = [
    {
      test: /\.jpg$/,
      type: 'asset',
      generator: {filename: 'own/[name][ext]'},
      parser: {dataUrlCondition: {maxSize: 1}},
    },
  ];
  expect(await site.build(config(options, {rules}))).toBe('');
  expect(site.filesWith(OWNER)).toEqual([]);

  const [logo, first, sized, own, ...island] = tagsIn(site.read());
  expect(logo).toEqual({src: expect.stringMatching(/svg$/), width: '30', height: '10'});
  expect(first).toEqual({
    src: expect.stringMatching(/-1000w\.webp$/),
    srcset: expect.any(String),
    sizes: '(max-width: 1000px) 100vw, 1000px',
    width: '1000',
    height: '500',
  });
  expect([first, sized, own].map(widthsOf)).toEqual([
    [400, 800, 1000],
    [60, 120],
    [200, 400],
  ]);
  expect(sized).toMatchObject({width: '60', height: '30', loading: 'lazy'});
  expect(own).toMatchObject({width: '200', height: '100', sizes: '5em', loading: 'eager'});
  expect(island).toMatchObject([
    {...first, loading: 'lazy'},
    {height: '30'},
    {height: '20'},
    {src: expect.stringMatching(/jpg$/)},
  ]);
  expect(await formatAt(site, tagsIn(site.read(), 'meta').at(-1).content)).toBe('jpeg 1000');
  expect(tagsIn(site.read('first.html'))).toEqual([{...first, id: 'pot', alt: ''}]);
  const loading = (name) => tagsIn(site.read(name)).map((img) => img.srcset && (img.loading ?? 'first'));
  expect(loading('blog/post.html')).toEqual(['first', 'lazy', 'lazy']);
  expect(loading('blog/rich.html')).toEqual(['first', 'lazy', 'lazy']);
  expect(loading('early.html')).toEqual(['first', 'lazy']);
  expect(loading('plain.html')).toEqual(['first', undefined]);
  expect(tagsIn(site.read('plain.html'), 'link')).toEqual([
    {rel: 'preload', as: 'image', imagesrcset: first.srcset, imagesizes: first.sizes},
  ]);
  expect(site.read('feed.xml')).toContain(`https://example.com/${first.src}`);
  // One id for the equal files, one for the late one, and none for the unused one.
  expect(new Set(site.files(/webp$/).map((name) => name.split('-')[0])).size).toBe(2);

  const tab = await site.open();
  await tab.count();
  await expect.poll(() => tab.locator('#late').evaluate((img) => img.currentSrc)).toMatch(/-100w\.webp$/);
  await (await site.open('first.html')).count();
  const phone = await site.open('blog/rich.html', {viewport: {width: 400, height: 800}});
  await phone.count();
  expect(
    phone.fetched
      .filter((url) => /webp|jpg/.test(url))
      .map((url) => url.replace(/.*-/, ''))
      .toSorted(),
  ).toEqual(['400w.webp', '50w.webp']);
});

test('colour, transparency and direction are kept, and the author can keep a file', async ({site}) => {
  const sources = {
    'cmyk.jpg': picture(40, 20).withIccProfile('cmyk').toColourspace('cmyk').jpeg(),
    'deep.png': picture(40, 20).toColourspace('rgb16').png(),
    'wide.jpg': picture(40, 20).withIccProfile('p3').jpeg(),
    'turned.jpg': picture(20, 40).withMetadata({orientation: 6}).jpeg(),
    'small.avif': picture(40, 20).avif({effort: 0}),
    'clear.webp': picture(40, 20, [...RED, 0.5]).webp(),
  };
  for (const [name, source] of Object.entries(sources))
    site.write({[`pages/${name}`]: await source.toBuffer()});
  const frames = Buffer.from(Array.from({length: 48}, (_, index) => (index < 24 ? 0 : 255)));
  const kept = {
    'pages/moving.webp': await sharp(frames, ANIMATION).webp().toBuffer(),
    'pages/moving.gif': await sharp(frames, ANIMATION).gif().toBuffer(),
    'pages/own.jpg': await photo(4, 2),
  };
  site.write({
    ...kept,
    'pages/index.md': Object.keys(sources)
      .map((name) => `![](./${name})`)
      .join('\n'),
    'pages/kept.jsx': page(
      `<img src="./moving.webp" /><img src="./moving.gif" /><img src="./own.jpg?original" /><img src={own} />
       <img src="./own.jpg" srcSet="./own.jpg 2x" />`,
      {
        top: `import own from './own.jpg?original';`,
        head: '<meta property="og:image" content="./clear.webp" />',
      },
    ),
    'pages/best.jsx': page('<img src="./wide.jpg" /><picture><img src="./wide.jpg" /></picture>'),
    'pages/data.json.js': `import {image} from 'jsx-page-loader/site'; import moving from './moving.gif';
      const wide = require.context('.', false, /wide.jpg$/)('./wide.jpg');
      export const GET = async () => JSON.stringify([
        await image('./turned.jpg', {widths: [10, 500], format: 'png'}), await image(moving), await image(wide)]);`,
  });
  const images = {formats: ['avif', 'webp'], widths: [20, 80], quality: 90};
  await site.build(
    config({images}, {output: {publicPath: '/'}, rules: [{test: /\.gif$/, type: 'asset/resource'}]}),
  );

  const shown = tagsIn(site.read());
  expect(shown.map(({width, height}) => `${width}x${height}`)).toEqual(Array(6).fill('40x20'));
  for (const [index, name] of Object.keys(sources).entries()) {
    const {data, info} = await sharp(bytesAt(site, shown[index].src), {ignoreIcc: true})
      .raw()
      .toBuffer({resolveWithObject: true});
    expect([name, info.width, info.height]).toEqual([name, 40, 20]);
    for (const [channel, value] of (name === 'clear.webp' ? [...RED, 128] : RED).entries())
      expect(Math.abs(data[channel] - value), `${name}, channel ${channel}`).toBeLessThan(
        name === 'cmyk.jpg' ? 15 : 6,
      );
  }
  const [webp, gif, own] = Object.values(kept);
  const left = tagsIn(site.read('kept.html'));
  expect(left.map(({src}) => bytesAt(site, src.replace(/\?.*/, '')))).toEqual([
    webp,
    gif,
    own,
    own,
    withoutMetadata(own),
  ]);
  expect(left.slice(0, 4)).toEqual(Array(4).fill({src: expect.any(String), width: '4', height: '2'}));
  expect(await formatAt(site, tagsIn(site.read('kept.html'), 'meta').at(-1).content)).toBe('png 40');

  const [turned, moving, wide] = JSON.parse(site.read('data.json'));
  expect(turned).toMatchObject({
    width: 40,
    height: 20,
    placeholder: expect.stringMatching(/^data:image\/webp;base64,.{20,300}$/),
  });
  expect(widthsOf({srcset: turned.srcSet})).toEqual([10, 40]);
  expect(await formatAt(site, turned.src)).toBe('png 40');
  expect(moving).toEqual({src: left[1].src, width: 4, height: 2});
  expect(await formatAt(site, wide.src)).toBe('webp 40');

  expect(
    site
      .read('best.html')
      .match(/<(picture|source|img)/g)
      .join(''),
  ).toBe('<picture<source<img<picture<img');
  const tab = await site.open('best.html');
  await expect
    .poll(() =>
      tab.fetched
        .slice(1)
        .map((url) => path.extname(url))
        .toSorted(),
    )
    .toEqual(['.avif', '.webp']);
});

test('a bad image is named with its page', async ({site}) => {
  const noise = {
    create: {width: 300, height: 300, channels: 3, noise: {type: 'gaussian', mean: 128, sigma: 30}},
  };
  const huge = await picture(8, 8).jpeg().toBuffer();
  // The frame header says that it has 20,000 pixels on each side.
  huge.writeUInt32BE(0x4e204e20, huge.indexOf(Buffer.from([0xff, 0xc0])) + 5);
  const bad = {
    'cut.jpg': (await sharp(noise).jpeg().toBuffer()).subarray(0, 9000),
    'short.png': (await sharp(noise).png().toBuffer()).subarray(0, 9000),
    'empty.webp': '',
    'wrong.jpg': await picture(8, 8).png().toBuffer(),
    'huge.jpg': huge,
  };
  for (const [name, bytes] of Object.entries(bad))
    site.write({[`pages/${name}`]: bytes, [`pages/${path.parse(name).name}.md`]: `![](./${name})`});
  site.write({
    'pages/island.jsx': page('<Module><img src="./late.png" /></Module>'),
    'pages/late.png': 'text',
    'pages/public.jsx': page('{(await image("/a.jpg")).src}', {
      top: `import {image} from 'jsx-page-loader/site';`,
    }),
  });
  const errors = await site.errors(config());
  expect(errors).toMatch(reported('image-broken', /cut\.html\n.*pages\/cut\.jpg cannot be read/));
  expect(errors).toMatch(reported('image-broken', /short\.html\n.*pages\/short\.png cannot be read/));
  expect(errors).toMatch(reported('image-broken', /empty\.html\n.*pages\/empty\.webp cannot be read/));
  expect(errors).toMatch(reported('image-broken', /island\.html\n.*pages\/late\.png cannot be read/));
  expect(errors).toMatch(
    reported('image-mislabelled', /wrong\.html\n.*pages\/wrong\.jpg is in the format PNG/),
  );
  expect(errors).toMatch(
    reported('image-too-large', /huge\.html\n.*pages\/huge\.jpg has 20000 by 20000 pixels.*200 megapixels/),
  );
  expect(errors).toMatch(
    reported('bad-image-call', /public\.html\n.*no image of this project[^]*pages\/public\.jsx:\d+/),
  );
});

test('shards make their own images, and later builds take them from the cache', async ({site}) => {
  site.write({
    'pages/a.jpg': await photo(30, 10),
    'pages/b.jpg': await photo(40, 10),
    'Late.jsx': 'export default () => <img src="./pages/a.jpg" />;',
    'pages/a.jsx': page('<Module><Late /></Module>', {top: `import Late from '../Late';`}),
    'pages/b.md': '![](./b.jpg)',
  });
  const build = async (options) => {
    fs.rmSync(site.dist, {recursive: true, force: true});
    await site.build(
      config(options, {mode: 'production', output: {assetModuleFilename: 'img/[name].[hash][ext]'}}),
    );
    return site.output(/webp$/);
  };
  const shards = [await build({shard: '1/2'}), await build({shard: '2/2'})];
  expect(shards.map((files) => Object.keys(files).join().slice(0, 6)).toSorted()).toEqual([
    'img/a.',
    'img/b.',
  ]);

  const folder = path.join(site.root, 'node_modules/.cache/jsx-page-loader/images');
  const [damaged, sound] = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const {ino} = fs.statSync(sound);
  fs.truncateSync(damaged, 30);
  const whole = Object.assign({}, ...shards);
  expect(await build({incremental: true})).toEqual(whole);
  expect(await build({incremental: true})).toEqual(whole);
  expect(fs.statSync(sound).ino).toBe(ino);
});

test('a development server makes a copy when it is asked for, and follows an edit', async ({site}) => {
  site.write({'pages/pot.jpg': await photo(1000, 500), 'pages/index.md': '![](./pot.jpg)'});
  const address = await serve(site, config({checkLinks: 'error'}));
  const tab = await site.tab(address, {viewport: {width: 400, height: 800}});
  await expect.poll(tab.imageWidths).toEqual([400]);
  const folder = path.join(site.root, 'node_modules/.cache/jsx-page-loader/images');
  expect(fs.readdirSync(folder)).toEqual([expect.stringMatching(/-400w\.webp$/)]);
  site.write({'pages/pot.jpg': await photo(200, 100)});
  await expect.poll(() => tab.imageWidths().catch(() => [])).toEqual([200]);
});

test.runIf(isRspack)("Rsbuild's server makes a copy when it is asked for", async ({site}) => {
  site.write({
    'src/pages/pot.jpg': await photo(1000, 500),
    'src/pages/index.jsx': page('<img src={pot} />', {top: `import pot from './pot.jpg';`}),
  });
  const printed = await runApart(
    site,
    `const {createRsbuild} = await import('@rsbuild/core');
    const {pluginReact} = await import('@rsbuild/plugin-react');
    const {pluginPages} = await import('jsx-page-loader/rsbuild');
    const plugins = [pluginReact(), pluginPages({pages: 'src/pages', images: true, siteUrl: 'https://example.com/site/'})];
    const rsbuild = await createRsbuild({config: {plugins, server: {host: '127.0.0.1', port: 0}}});
    const {port, server} = await rsbuild.startDevServer();
    const get = (url) => fetch('http://127.0.0.1:' + port + url);
    const [, url] = /srcset="(\\S+)/.exec(await (await get('/site/')).text());
    const folder = 'node_modules/.cache/jsx-page-loader/images';
    console.log('before:', fs.existsSync(folder), (await get(url)).headers.get('content-type'), fs.readdirSync(folder).length);
    await server.close();`,
  );
  expect(printed).toContain('before: false image/webp 1');
});

test('without sharp the option is an error, and the preset warns once and publishes the files', async ({
  site,
}) => {
  const bytes = await photo(30, 10);
  site.write({
    'pages/a.jpg': bytes,
    'pages/b.jpg': await photo(9, 9),
    'pages/index.md': '![](./a.jpg) ![](./b.jpg)',
  });
  const printed = await runApart(
    site,
    `const {default: Module} = await import('node:module');
    const resolve = Module._resolveFilename;
    Module._resolveFilename = (request, ...rest) => resolve(request === 'sharp' ? 'no-sharp' : request, ...rest);
    for (const options of [{images: true}, {preset: 'site'}]) {
      const stats = await new Promise((done) => bundler(config(options), (_, result) => done(result)));
      console.log(stats.toString('errors-warnings'), '=====');
    }`,
  );
  const [asked, preset] = printed.split('=====');
  expect(asked).toMatch(reported('peer-missing', /ERROR[^]*npm install --save-dev sharp/));
  expect(preset.match(/ERROR|WARNING|images-skipped/g)).toEqual(['WARNING', 'images-skipped']);
  const [img] = tagsIn(site.read());
  expect([img.width, bytesAt(site, img.src)]).toEqual(['30', withoutMetadata(bytes)]);
});

test('a watcher keeps the copies of unchanged pages, and removes those of a replaced image', async ({
  site,
}) => {
  site.write({
    'pages/a.jpg': await photo(30, 10),
    'pages/b.jpg': await photo(40, 10),
    'pages/a.md': '![](./a.jpg)',
    'pages/b.md': '![](./b.jpg)',
  });
  const session = await watch(site, config());
  const other = await photo(50, 10);
  await session.after(() => site.write({'pages/b.jpg': other}));
  expect(
    site
      .files(/webp$/)
      .map((name) => name.split('-')[1])
      .toSorted(),
  ).toEqual(['30w.webp', '50w.webp']);
});

test('the recipes for fonts and social cards work as the manual gives them', async ({site}) => {
  const manual = fs.readFileSync(new URL('../../docs/images.md', import.meta.url), 'utf8');
  for (const [, code, name] of manual.matchAll(/```\w+\n(\/[/*] (\S+)[^]*?)```/g)) site.write({[name]: code});
  fs.symlinkSync(path.join(home, 'node_modules'), path.join(site.root, 'node_modules'), 'junction');
  site.write({
    'src/pages/index.md': '# Hello',
    'src/posts/2024/markup.md': '---\ntitle: A <b></b> & ]]>\n---',
    'src/posts/plain.md': '---\ntitle: A & ]]>\n---',
  });
  const use = [
    ExtractPlugin.loader,
    {loader: 'css-loader', options: {importLoaders: 1}},
    // The fonts are linked from outside the site, where the loader would look for a config in vain.
    {
      loader: 'postcss-loader',
      options: {postcssOptions: {config: path.join(site.root, 'postcss.config.mjs')}},
    },
  ];
  const rules = [{test: /\.css$/, type: 'javascript/auto', use}];
  await site.build(
    config({pages: 'src/pages', csp: true}, {css: 'none', rules, plugins: [new ExtractPlugin()]}),
  );

  const tab = await site.open();
  await tab.evaluate(() => document.fonts.ready);
  expect(await tab.style('body', 'fontFamily')).toBe('Inter, "Inter fallback", sans-serif');
  const faces = await tab.evaluate(() =>
    [...document.fonts].map(({family, status, sizeAdjust}) => ({family, status, sizeAdjust})),
  );
  expect(faces).toContainEqual({family: 'Inter', status: 'loaded', sizeAdjust: '100%'});
  expect(faces).toContainEqual(expect.objectContaining({sizeAdjust: expect.stringMatching(/^107\./)}));
  const preloaded = tagsIn(site.read(), 'link')[0].href;
  expect(tab.fetched.filter((url) => url.includes('.woff'))).toEqual([expect.stringContaining(preloaded)]);

  expect(await formatAt(site, 'cards/2024/markup.png')).toBe('png 1200');
  const inkOf = async (name) =>
    (await sharp(bytesAt(site, name)).trim().toBuffer({resolveWithObject: true})).info.width;
  expect(await inkOf('cards/2024/markup.png')).toBeGreaterThan((await inkOf('cards/plain.png')) + 200);
});
