import fs from 'node:fs';
import {afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test} from 'vitest';
import {openTab, serveFolder} from '../support/browser.js';
import {reported} from '../support/reported.js';
import {BLUE, RED} from '../support/sources.js';
import {build, startBundler} from './bundle.js';
import {corner} from './corners.js';
import {installCorner} from './install.js';
import {findNode} from './node.js';
import {freePort, Project} from './project.js';

// `npm run matrix` names the corners, and adds the slower checks.
const {MATRIX} = process.env;
const corners = (MATRIX?.split(',') ?? ['oldest', 'newest']).map(corner);
const INSTALL_TIMEOUT = 600_000;

describe.for(corners)('$name', (setup) => {
  const {name, bundler, node, refusesCssModules, moduleResolution} = setup;
  const checksTypes = MATRIX || name === 'newest';
  let project;
  let files;
  let host;
  let tab;
  const problems = [];
  const filesWith = (text) => Object.keys(files).filter((file) => files[file].includes(text));

  // The tests share a tab, because a new one costs more than most of them.
  async function open(page, variant = 'site') {
    tab.fetched = [];
    await tab.goto(`${host.address}${variant}/${page}`);
  }

  beforeAll(async () => {
    project = new Project(findNode(node));
    const unused = checksTypes ? /dev-server/ : /dev-server|^typescript$|^@types\//;
    const needed = Object.entries(setup.packages).filter(([key]) => MATRIX || !unused.test(key));
    await installCorner(project, {...setup, packages: Object.fromEntries(needed)});
    const versions = needed.map(([key]) => `${key} ${project.manifest(key).version}`);
    console.log(
      `${name}: Node ${(await project.run([project.node, '--version'])).trim()}, ${versions.join(', ')}`,
    );
    files = await build(project, bundler, 'site');
    host = await serveFolder(project.path('dist'));
    tab = await openTab('about:blank', problems);
  }, INSTALL_TIMEOUT);

  afterEach(() => expect(problems.splice(0), "the browser's errors").toEqual([]));

  afterAll(async () => {
    await tab?.close();
    host?.close();
    project?.remove();
  });

  test('the package comes under one name, and brings no bundler along', () => {
    const candidates = ['jsx-page-loader', 'rentry-loader', 'webpack', '@rspack/core'];
    expect(candidates.filter((key) => fs.existsSync(project.path('node_modules', key)))).toEqual([
      setup.alias ?? 'jsx-page-loader',
      bundler === 'rspack' ? '@rspack/core' : 'webpack',
    ]);
  });

  test('import, require and require().default give the same plugin and reactEntry', async () => {
    const output = await project.run([project.node, '--no-warnings', 'imports.mjs']);
    expect(JSON.parse(output)).toEqual({plugin: ['ReactEntryLoaderPlugin'], entry: ['reactEntry']});
  });

  test('rendered and hydrated islands work, with captured values and children', async () => {
    await open('shop/');
    expect(await tab.title()).toBe('Tea & cake!?#');
    const counts = {rendered: 1, hydrated: 5, tea: 11, cake: 21, panel: 1};
    for (const [id, count] of Object.entries(counts))
      expect(await tab.count(`#${id}`)).toBe(`Count ${count}`);
    expect(await tab.locator('time').allTextContents()).toEqual(['1970', '1971']);
    expect(await tab.textContent('section em')).toBe('Captured child');
    expect(filesWith('COST_PRICE')).toEqual([]);
  });

  test('useId is unique, and the same at build time and in the browser', async () => {
    await open('shop/');
    await expect.poll(() => tab.locator('[data-live]').count()).toBe(5);
    const attributes = (key) =>
      tab.locator(`[${key}]`).evaluateAll((nodes, own) => nodes.map((item) => item.getAttribute(own)), key);
    const ids = await attributes('data-id');
    expect(await attributes('data-live')).toEqual(ids);
    expect(new Set(ids).size).toBe(5);
  });

  test('a lazy island is fetched only when its condition holds', async () => {
    await open('shop/');
    const [script] = filesWith('LAZY_ISLAND');
    const isFetched = () => tab.fetched.some((url) => url.endsWith(script));
    await tab.count('#hydrated');
    expect([await tab.textContent('output'), isFetched()]).toEqual(['Waiting', false]);
    const size = tab.viewportSize();
    onTestFinished(() => tab.setViewportSize(size));
    await tab.setViewportSize({width: 2100, height: 800});
    await expect.poll(tab.text('output')).toBe('LAZY_ISLAND');
    expect(isFetched()).toBe(true);
  });

  test("a template's CSS modules and images arrive without its JavaScript", async () => {
    await open('shop/');
    expect([await tab.style('h1', 'color'), await tab.style('#hydrated', 'color')]).toEqual([RED, BLUE]);
    expect(await tab.imageWidths()).toEqual([1]);
    expect(filesWith('TEMPLATE_ONLY')).toEqual(['help.html', 'shop/index.html']);
  });

  test('a page with no island has no script, and all the multibyte text of its Suspense boundary', async () => {
    expect(files['help.html']).not.toMatch(/<script|FALLBACK/);
    expect(filesWith('\0').filter((file) => file.endsWith('.html'))).toEqual([]);
    await open('help.html');
    expect([await tab.title(), await tab.style('h1', 'color')]).toEqual(['pay and ship', RED]);
    const lines = Array.from({length: 600}, (_, line) => `${line}日本語の詩🍵é`);
    expect(await tab.textContent('#poem')).toBe(lines.join(''));
  });

  test('a pages folder gives JSX with data, Markdown and generated pages', async () => {
    await open('');
    expect(await tab.title()).toBe('Home | Acme');
    expect(await tab.locator('a').allTextContents()).toEqual([
      '/blog/first.html',
      '/help.html',
      '/',
      '/items/1.html',
      '/items/2.html',
      '/shop/',
    ]);
    await open('blog/first.html');
    expect([await tab.title(), await tab.textContent('main strong')]).toEqual(['First post | Acme', 'bold']);
    expect(await tab.imageWidths()).toEqual([1]);
    await open('items/2.html');
    expect(await tab.count()).toBe('Count 3');
  });

  // The browser enforces both in every other test.
  test('a page has a policy, and integrity on each script and stylesheet', () => {
    const html = files['shop/index.html'];
    expect(html).toMatch(/<meta http-equiv="Content-Security-Policy" content="[^"]*script-src/);
    const tags = html.match(/<script[^>]* src=[^>]*>|<link[^>]*"stylesheet"[^>]*>/g);
    expect(tags.length).toBeGreaterThan(1);
    for (const tag of tags) expect(tag).toContain('integrity="sha384-');
  });

  test('a warm cache compiles nothing and gives the same files', async () => {
    const logs = setup.recompilesClient ? ['templates.log'] : ['templates.log', 'client.log'];
    for (const log of logs) {
      expect(project.read(log)).toContain('shop.jsx');
      project.write(log, '');
    }
    fs.rmSync(project.path('dist'), {recursive: true});
    expect(await build(project, bundler, 'site')).toEqual(files);
    for (const log of logs) expect(project.read(log)).toBe('');
  });

  test("a template's error points at the line of its source", async () => {
    const {code, output} = await startBundler(project, bundler, 'broken').done;
    expect(output).toContain('src/broken/index.jsx:4:');
    expect(output).toContain('> 4 |   const name = user.name;');
    expect(code).toBe(1);
  });

  // In development mode, React reports every fault of hydration.
  test("'use client' components, providers and nested islands work together", async () => {
    await build(project, bundler, 'composed');
    await open('', 'composed');
    expect([await tab.count('#nested'), await tab.count('#row')]).toEqual(['Count 8', 'Count 1']);
    expect(await tab.textContent('#next')).toBe('Next, dark');
    await tab.click('#next');
    await expect.poll(tab.text('#second')).toBe('Second');
  });

  test('HTML and Handlebars pages are bundled', async () => {
    expect((await build(project, bundler, 'markup'))['brand.html']).toContain('<h1>Acme</h1>');
    await open('docs/plain.html', 'markup');
    await expect.poll(tab.text('h1')).toBe('Ran');
    await expect.poll(() => tab.title()).toBe('Inline');
    expect([await tab.style('h1', 'color'), await tab.imageWidths()]).toEqual([RED, [1]]);
  });

  test.runIf(checksTypes)(
    'strict TypeScript accepts a page and a config, and refuses wrong props',
    async () => {
      const compilerOptions = {
        strict: true,
        noEmit: true,
        esModuleInterop: true,
        jsx: 'react-jsx',
        target: 'es2022',
        lib: ['esnext', 'dom'],
        types: ['node'],
        module: moduleResolution ? 'esnext' : 'nodenext',
        moduleResolution,
      };
      const sources = ['page.tsx', `${bundler}.ts`, 'wrong.tsx'];
      project.write('types/tsconfig.json', JSON.stringify({compilerOptions, files: sources}));
      // TypeScript 7 takes `pretty` from the command line only, and turns it on under FORCE_COLOR.
      const tsc = [...project.program('typescript', 'tsc'), '--pretty', 'false'];
      const {output} = await project.start([...tsc, '--project', 'types']).done;
      // Declarations are checked too, but those of other packages are not ours to mend.
      const isOurs = (line) => !line.startsWith('node_modules/') || /^\S*-loader\/dist\//.test(line);
      const errors = output.split('\n').filter((line) => line.includes('error TS') && isOurs(line));
      expect(errors).toEqual([
        expect.stringMatching(/^types\/wrong\.tsx\(4,.*'boolean/),
        expect.stringMatching(/^types\/wrong\.tsx\(5,.*"md5"/),
      ]);
    },
  );

  test.runIf(refusesCssModules)(
    'a native CSS module gets an error that names the version needed',
    async () => {
      const {code, output} = await startBundler(project, bundler, 'native-css').done;
      expect(output).toContain('webpack 5.104');
      expect(output).toMatch(reported('css-modules-unsupported', 'src/components/Banner.module.css'));
      expect(code).toBe(1);
    },
  );

  test.runIf(MATRIX && !refusesCssModules)(
    "the bundler's native CSS modules work on both sides",
    async () => {
      await build(project, bundler, 'native-css');
      await open('shop/', 'native-css');
      expect(await tab.count('#rendered')).toBe('Count 1');
      const colors = await Promise.all(
        ['h1', '#hydrated', '#rendered'].map((selector) => tab.style(selector, 'color')),
      );
      expect(colors).toEqual([RED, BLUE, BLUE]);
    },
  );

  test.runIf(MATRIX)('the dev server keeps state on a CSS edit, and reloads on a template edit', async () => {
    const PORT = await freePort();
    const server = startBundler(project, bundler, 'serve', {PORT});
    onTestFinished(server.stop);
    await expect.poll(server.printed, {timeout: 90_000}).toMatch(/compiled/);
    const shop = await openTab(`http://127.0.0.1:${PORT}/shop/`, problems);
    const help = await openTab(`http://127.0.0.1:${PORT}/help.html`, problems);
    onTestFinished(() => Promise.all([shop.close(), help.close()]));
    const edit = (file, before, after) => project.write(file, project.read(file).replace(before, after));

    expect(await shop.count('#hydrated')).toBe('Count 5');
    edit('src/components/Banner.module.css', RED, BLUE);
    await expect.poll(() => shop.style('h1', 'color')).toBe(BLUE);
    expect(await shop.textContent('#hydrated')).toBe('Count 5');

    edit('src/components/Banner.jsx', '{children}\n', '{children}!\n');
    await expect.poll(shop.text('h1')).toBe('Shop!');
    await expect.poll(help.text('h1')).toBe('Help!');
  });
});
