import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import {afterAll, afterEach, beforeAll, describe, expect, test} from 'vitest';
import {require} from '../support/config.js';
import {Site} from '../support/site.js';

const checkout = path.resolve(import.meta.dirname, '../..');
const PHONE = {viewport: {width: 390, height: 800}};

/** Builds a copy of an example once, as a user's project, with its config unchanged. */
function useExample(name) {
  const site = new Site();
  beforeAll(async () => {
    const source = path.join(checkout, 'examples', name);
    fs.cpSync(source, site.root, {recursive: true, filter: (file) => file !== path.join(source, 'dist')});
    site.write({'package.json': '{"type": "module"}'});
    const mode = 'production';
    const exported = require(path.join(site.root, 'webpack.config.js')).default;
    const config = typeof exported === 'function' ? exported({}, {mode}) : exported;
    expect(await site.run({...config, mode})).toEqual({errors: '', warnings: ''});
  });
  afterEach(() => expect(site.problems.splice(0), "the browser's errors").toEqual([]));
  afterAll(() => site.close());
  return site;
}

const pagesOf = (site) => site.files(/\.html$/);
const pagesWithScripts = (site) => pagesOf(site).filter((page) => site.read(page).includes('<script'));

/** What is wrong with each page on a phone: overflow, broken images, and URLs that lead to no emitted file. */
async function flawsOf(site) {
  const tab = await site.open('', PHONE);
  const address = tab.url();
  const files = site.files().map((file) => address + file);
  const flaws = [];
  for (const page of pagesOf(site)) {
    await tab.goto(address + page);
    const {width, urls} = await tab.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      urls: Array.from(document.querySelectorAll('[href], [src]'), (node) => node.href ?? node.src),
    }));
    if (width > PHONE.viewport.width) flaws.push(`${page} is ${width}px wide`);
    if ((await tab.imageWidths()).includes(0)) flaws.push(`${page} has a broken image`);
    for (const url of urls) {
      if (!files.includes(url.replace(/#.*/, '').replace(/\/$/, '/index.html')))
        flaws.push(`${page}: ${url}`);
    }
  }
  return flaws;
}

/** Prerendered controls look ready before they are. React marks each node that it has taken over. */
async function whenLive(locator) {
  const isLive = (node) => Object.keys(node).some((key) => key.startsWith('__reactProps'));
  await expect.poll(() => locator.evaluate(isLive)).toBe(true);
  return locator;
}

describe('examples/site', () => {
  const site = useExample('site');

  test('type-checks', () => {
    const tsc = path.join(checkout, 'node_modules/typescript/bin/tsc');
    const {status, stdout} = spawnSync(process.execPath, [tsc, '-p', site.root], {encoding: 'utf8'});
    expect({status, stdout}).toEqual({status: 0, stdout: ''});
  });

  test('has TSX, Markdown, generated and Handlebars pages, and a sitemap', () => {
    expect(pagesOf(site)).toEqual([
      '404.html',
      ...['2', 'clock-changes', 'first-check', 'grace-periods'].map((name) => `blog/${name}/index.html`),
      'blog/index.html',
      ...['restore-drills', 'tags/alerts', 'tags/cron', 'tags/guides'].map(
        (name) => `blog/${name}/index.html`,
      ),
      'index.html',
      'pricing/index.html',
      'privacy/index.html',
    ]);
    expect(site.read('sitemap.xml')).toContain('https://tickwarden.example.com/blog/tags/cron/');
    expect(site.read('robots.txt')).toContain('sitemap.xml');
    expect(site.read('feed.xml').match(/<item>/g)).toHaveLength(4);
    expect(site.read('blog/grace-periods/index.html')).toMatch(
      /href="#keep-it-beside-the-schedule"[^]*class="shiki"/,
    );
  });

  test('nothing moves as a page loads on a phone', async () => {
    const tab = await site.open('', PHONE);
    const address = tab.url();
    for (const page of ['', 'blog/', 'blog/grace-periods/', 'blog/clock-changes/', 'pricing/']) {
      await tab.goto(address + page, {waitUntil: 'networkidle'});
      const shifts = await tab.evaluate(() => {
        const observer = new PerformanceObserver(() => {});
        observer.observe({type: 'layout-shift', buffered: true});
        return observer.takeRecords().reduce((sum, {value}) => sum + value, 0);
      });
      expect([page, shifts, await tab.evaluate(() => document.fonts.check('1em Inter'))]).toEqual([
        page,
        0,
        true,
      ]);
    }
  });

  test('a phone fetches a small copy of a picture that is 1,600 px wide', async () => {
    const tab = await site.open('blog/clock-changes/', {viewport: {width: 400, height: 800}});
    const pictures = () => tab.fetched.filter((url) => url.endsWith('.webp'));
    await expect.poll(pictures).toHaveLength(1);
    const {width} = await sharp(await (await fetch(pictures()[0])).arrayBuffer()).metadata();
    expect(width).toBeGreaterThanOrEqual(400);
    expect(width).toBeLessThanOrEqual(800);
  });

  test('every page fits a phone, and its links and images work', async () => {
    expect(await flawsOf(site)).toEqual([]);
  });

  test('only the pages with an island have a script', () => {
    expect(pagesWithScripts(site)).toEqual(['blog/2/index.html', 'blog/index.html', 'pricing/index.html']);
  });

  test('every page has the strict policy, and integrity on its scripts and stylesheets', () => {
    for (const html of Object.values(site.output(/\.html$/))) {
      expect(html).toContain(`content="script-src 'self'; style-src 'self';`);
      for (const tag of html.match(/<script[^>]* src=[^>]*>|<link[^>]* rel="stylesheet"[^>]*>/g))
        expect(tag).toContain('integrity="sha384-');
    }
  });

  test('the search filters the posts, and is sent only the fields that it shows', async () => {
    const tab = await site.open('blog/');
    const input = await whenLive(tab.getByLabel('Search the blog'));
    await input.fill('BACKUP');
    await expect.poll(() => tab.locator('article h2').allTextContents()).toEqual(['Test the restore, too']);
    await input.fill('no such words');
    await expect.poll(tab.text('[role=status]')).toBe('0 of 4 posts');

    const data = await tab.textContent('script[type="application/json"]');
    expect(data).toContain('Watch your first job');
    expect(data).not.toMatch(/guides|fictional/);
  });

  test('neither the calculator nor React is fetched until the calculator is seen', async () => {
    const lazy = ['two months free', 'Minified React error'].flatMap((text) => {
      const scripts = site.filesWith(text).filter((file) => file.endsWith('.js'));
      expect(scripts).not.toEqual([]);
      return scripts;
    });
    const tab = await site.open('pricing/', PHONE);
    const fetched = () => lazy.filter((file) => tab.fetched.some((url) => url.endsWith(file)));
    await tab.waitForLoadState('networkidle');
    expect(fetched()).toEqual([]);
    expect(await tab.textContent('output')).toBe('$28.00 a month on Team');

    await tab.locator('output').scrollIntoViewIfNeeded();
    const slider = await whenLive(tab.getByLabel('Jobs to watch'));
    expect(fetched()).toEqual(lazy);
    await slider.fill('600');
    await expect.poll(tab.text('output')).toBe('$99.00 a month on Fleet');
    await tab.getByLabel('Pay yearly').check();
    await expect.poll(tab.text('output')).toBe('$82.50 a month on Fleet');
  });
});

describe('examples/basic', () => {
  const site = useExample('basic');

  test('every page fits a phone, and its links and images work', async () => {
    expect(await flawsOf(site)).toEqual([]);
  });

  test.each([
    ['index.html', false],
    ['hydrated.html', true],
  ])('the counter of %s counts', async (page, isPrerendered) => {
    expect(site.read(page).includes('<button')).toBe(isPrerendered);
    const tab = await site.open(page);
    await (await whenLive(tab.locator('button'))).click();
    await expect.poll(tab.text('button')).toBe('Clicks: 1');
  });

  test('the static page has styles and no script', async () => {
    expect(pagesWithScripts(site)).toEqual(['hydrated.html', 'index.html']);
    expect(site.files(/^static\./)).toEqual(['static.css', 'static.html']);
    expect(await (await site.open('static.html')).style('nav', 'display')).toBe('flex');
  });
});
