import fs from 'node:fs';
import type {FinishedSite} from '../../config/integration.js';
import type {FeatureFactory} from '../../core/feature.js';
import {problem} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import {decodeText, positionAt} from '../../shared/text.js';
import {decodePath, withBase} from '../../shared/urls.js';
import {readLinks} from './page-links.js';
import type {PageLinks} from './page-links.js';
import {NO_ORIGIN, Targets} from './targets.js';
import type {Fault} from './targets.js';

interface Dead extends Fault {
  written: string;
  outputs: string[];
}

/** Checks every internal URL of the finished pages, for the `checkLinks` option. It fetches nothing. */
export const links: FeatureFactory = ({checkLinks, redirects, omitsExtension}) => {
  if (!checkLinks) return undefined;
  const {severity, ignore} = checkLinks;
  const linksOfPages = new Map<string, PageLinks>();
  const texts = new Map<string, string>();
  /** One copy of each text serves all pages. A slice of a page's HTML would keep all of it in memory. */
  const intern = (text: string): string => {
    let known = texts.get(text);
    if (known === undefined) texts.set((known = Buffer.from(text).toString()), known);
    return known;
  };

  return {
    name: 'checkLinks',
    props: [],
    inspect(document, {output}) {
      const {urls, ids, base} = readLinks(document);
      // Most links of a post lead to its own headings.
      const own = new Set(base === undefined ? ids : []);
      const open = urls.filter((url) => !(url.startsWith('#') && own.has(url.slice(1))));
      linksOfPages.set(output, {urls: open.map(intern), ids: ids.map(intern), base: base && intern(base)});
    },
    async done(site) {
      // Links to a page that failed would only hide its error.
      if (site.hasErrors) return;
      const outputs = new Set(site.pages.map(({output}) => output));
      for (const output of linksOfPages.keys()) if (!outputs.has(output)) linksOfPages.delete(output);
      const pages = site.pages.flatMap(({output, url}) =>
        linksOfPages.has(output) ? [{output, url, ...linksOfPages.get(output)!}] : [],
      );
      const moved = Object.entries(redirects).map(([from, to]) => ({
        output: `the redirect from ${from}`,
        url: site.base,
        urls: [withBase(site.base, to)],
        ids: [],
      }));
      const targets = new Targets(site, (output) => linksOfPages.get(output)?.ids, omitsExtension);
      const dead = await findDead([...pages, ...moved], site, targets, ignore);
      for (const [index, {written, cause, suggest, outputs: from}] of dead.entries()) {
        // A place and a suggestion each take a search, and the report only counts the rest.
        const isShown = index < limits.faults.most;
        const at = isShown ? locate(site, from[0]!, written) : undefined;
        const found = problem('link-dead', at, written, cause, isShown ? suggest() : undefined);
        site[severity === 'error' ? 'error' : 'warn'](found, from);
      }
    },
  };
};

async function findDead(
  pages: (PageLinks & {output: string; url: string})[],
  {origin = NO_ORIGIN}: FinishedSite,
  targets: Targets,
  ignore: RegExp[],
): Promise<Dead[]> {
  const byTarget = new Map<string, Dead | null>();
  /** Most URLs mean the same in every page, and are looked at once. */
  const byText = new Map<string, Dead | null>();

  async function judge(written: string, from: string): Promise<Dead | null> {
    const url = written.trim() ? URL.parse(written, from) : null;
    if (url?.origin !== origin) return null;
    const target = url.pathname + url.hash;
    const spellings = [written, target, decodePath(target)];
    if (ignore.some((pattern) => spellings.some((text) => text.search(pattern) >= 0))) return null;
    const fault = await targets.faultOf(url, URL.canParse(written));
    if (!fault) return null;
    const key = fault.cause.startsWith('names') ? target : url.pathname;
    if (!byTarget.get(key)) byTarget.set(key, {...fault, written, outputs: []});
    return byTarget.get(key)!;
  }

  for (const {output, url, urls, base} of pages) {
    const from = (base && URL.parse(base, origin + url)?.href) || origin + url;
    const folder = from.slice(0, from.lastIndexOf('/'));
    for (const written of urls) {
      const isRooted = !base && /^(\/|https?:)/.test(written);
      const key = isRooted ? written : `${/^[#?]/.test(written) ? from : folder} ${written}`;
      let dead = byText.get(key);
      if (dead === undefined) byText.set(key, (dead = await judge(written, from)));
      if (dead && dead.outputs.at(-1) !== output) dead.outputs.push(output);
    }
  }
  return [...byTarget.values()].filter((dead) => dead !== null);
}

/** The first of a page's sources that holds the URL, with or without the base path, or else its fragment. */
function locate(site: FinishedSite, output: string, written: string): Location | undefined {
  const bare = written.startsWith(site.base) ? written.slice(site.base.length - 1) : written;
  const spellings = [written, bare, decodePath(bare), /#.+/.exec(decodePath(written))?.[0] ?? written];
  const sources = site.sourcesOf(output).filter((file) => fs.existsSync(file));
  const texts = sources.map((file) => ({file, text: decodeText(fs.readFileSync(file))}));
  for (const spelling of new Set(spellings)) {
    const escaped = spelling.replace(
      /[^\w/]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    // Where it is written as a link comes before where the text only mentions it.
    const starts = spelling.startsWith('#') ? [''] : ['(?<=\\]\\(<?|\\]: *|=\\{?["\'`])', '(?<![\\w/.-])'];
    for (const start of starts) {
      for (const {file, text} of texts) {
        const offset = text.search(new RegExp(`${start}${escaped}(?![\\w/-])`));
        if (offset >= 0) return {file, ...positionAt(text, offset)};
      }
    }
  }
  return sources[0] ? {file: sources[0]} : undefined;
}
