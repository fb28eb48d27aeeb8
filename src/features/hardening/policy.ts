import type {Options} from '../../config/options.js';
import type {Context} from '../../core/context.js';
import type {FinishingPage, Hooks} from '../../core/feature.js';
import {
  declaresCharset,
  HtmlDocument,
  loadedUrl,
  loadsCode,
  replaceElement,
  writeAttribute,
} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import {problem} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {hasOrigin} from '../../shared/urls.js';
import {digest} from './integrity.js';
import {importedUrls} from './modules.js';

type Directives = Exclude<Options['csp'], boolean | undefined>;
type Policy = Map<string, string[]>;

interface PolicySettings {
  given: Directives;
  /** What integrations need, by directive. */
  needed: Record<string, string[]>[];
  /** Whether any emitted script uses WebAssembly. */
  usesWebAssembly: boolean;
}

/** Other types are data, which never runs. */
const RUNS = /^(|module|importmap|speculationrules|(text|application)\/(x-)?(java|ecma)script)$/i;
const CSS_IMPORT = /@import\s*(?:url\(\s*)?(?:"([^"]+)"|'([^']+)'|([^\s)]+))/gi;
const WEB_ASSEMBLY = /\bWebAssembly\.(instantiate|compile|Module)/;

const importsOfFiles = new WeakMap<Buffer, string[]>();
const importsIn = (css: string): string[] =>
  Array.from(css.matchAll(CSS_IMPORT), (match) => match.slice(1).join(''));

/** Adds a meta tag whose policy allows the page's own scripts and styles, and no others. */
export function addPolicy(given: Directives, {config, compilation}: Context): Hooks['html'] {
  const settings = memoize((): PolicySettings => ({
    given,
    needed: config.integrations.flatMap((integration) => (integration.csp ? [integration.csp] : [])),
    usesWebAssembly: compilation
      .getAssets()
      .some(({name, source}) => /\.m?js(\?|$)/.test(name) && WEB_ASSEMBLY.test(source.buffer().toString())),
  }));
  return (_, page) => {
    const {document} = page;
    const policy = [...createPolicy(document, page, settings(undefined))].map(([name, sources]) =>
      [name, ...new Set(sources)].join(' ').trim(),
    );
    const meta = `<meta http-equiv="Content-Security-Policy" ${writeAttribute('content', policy.join('; '))}/>`;
    // A charset counts only in the first 1024 bytes, so it must not come after the policy.
    const top = document.topOfHead();
    const late = document.headTags().find((tag) => declaresCharset(tag) && tag.start >= top);
    const charset = late ? document.html.slice(late.start, late.end) : '';
    document.edit([
      {start: top, end: top, text: charset + meta},
      ...(late ? [replaceElement(late, '')] : []),
    ]);
  };
}

function createPolicy(
  document: HtmlDocument,
  page: Pick<FinishingPage, 'assets' | 'report'>,
  {given, needed, usesWebAssembly}: PolicySettings,
): Policy {
  const tags = tagsWithFrames(document);
  const scripts = tags.filter(
    ({name, attributes}) => name === 'script' && RUNS.test(attributes.get('type')?.trim() ?? ''),
  );
  const styles = tags.filter(({name}) => name === 'style');
  const modules = importedUrls(scripts).filter(hasOrigin);
  const needsWebAssembly = scripts.some((tag) =>
    tag.attributes.has('src') ? usesWebAssembly : WEB_ASSEMBLY.test(tag.text),
  );
  // The elements that islands capture are in their data, as HTML.
  const hasStyleAttributes = tags.some(
    (tag) =>
      tag.attributes.has('style') ||
      (tag.attributes.has('data-islands') && /\sstyle=|"style"/.test(tag.text)),
  );
  // `style-src` also blocks `style` attributes, which no hash allows without 'unsafe-hashes'.
  const allowsAttributes = hasStyleAttributes && !('style-src' in given);
  const directives: Directives = {
    'script-src': [
      ...sourcesFor('script', tags, page),
      // A module imports the files beside it.
      ...modules.map((url) => asSource(url).replace(/(?<=[^/]\/)[^/]+$/, '')),
      ...(needsWebAssembly ? ["'wasm-unsafe-eval'"] : []),
    ],
    [allowsAttributes ? 'style-src-elem' : 'style-src']: sourcesFor('style', tags, page),
    ...(allowsAttributes && given['default-src'] ? {'style-src-attr': "'unsafe-inline'"} : {}),
    'object-src': "'none'",
    'base-uri': "'self'",
    ...given,
  };

  // A directive that is absent would fall back on `default-src`, which lacks what an integration needs.
  const fallback = [given['default-src'] || []].flat().flatMap((sources) => sources.split(/\s+/));
  for (const name of fallback.length ? needed.flatMap(Object.keys) : [])
    if (!(`${name}-elem` in directives))
      directives[name] ??= fallback.filter((source) => source !== "'none'");

  const policy: Policy = new Map();
  for (const [name, value] of Object.entries(directives)) {
    if (value === false) continue;
    const sources = [value, ...needed.map((each) => each[name.replace(/-elem$/, '')] ?? [])].flat();
    const kind = /^(script|style)-src(-elem)?$/.exec(name)?.[1];
    // A hash would switch 'unsafe-inline' off, against the user's wish.
    const inline =
      kind && !sources.join(' ').includes("'unsafe-inline'") ? (kind === 'style' ? styles : scripts) : [];
    const hashes = inline
      .filter((tag) => !tag.attributes.has('src'))
      .map((tag) => `'${digest('sha256', tag.text)}'`);
    policy.set(name, [...sources, ...hashes]);
  }

  const check = (isUsed: boolean, subject: string, names: string[], allowing: RegExp): void => {
    const name = isUsed ? [...names, 'default-src'].find((each) => policy.has(each)) : undefined;
    if (name && !allowing.test(policy.get(name)!.join(' ')))
      page.report(problem('policy-blocks', undefined, subject, names[0]!));
  };
  check(
    hasStyleAttributes,
    'its `style` attributes',
    ['style-src-attr', 'style-src'],
    /'unsafe-(inline|hashes)'/,
  );
  check(needsWebAssembly, 'WebAssembly', ['script-src'], /'(wasm-)?unsafe-eval'/);
  const handlers = tags.some(
    (tag) => tag.hasAttributes && [...tag.attributes.keys()].some((name) => /^on[a-z]{3,}$/.test(name)),
  );
  check(handlers, 'its inline event handlers', ['script-src-attr', 'script-src'], /'unsafe-(inline|hashes)'/);
  const checkHost = (url: string, subject: string, names: string[]): void => {
    const host = URL.parse(url, 'https://site.invalid')?.hostname.split('.').slice(-2).join('\\.');
    check(true, `${subject} ${url}`, names, new RegExp(`${host}|(^| )(https?:|\\*|'strict-dynamic')( |$)`));
  };
  for (const url of stylesheetImports(tags, page).filter(hasOrigin))
    checkHost(url, 'the stylesheet', ['style-src-elem', 'style-src']);
  for (const url of modules) checkHost(url, 'the module', ['script-src-elem', 'script-src']);
  return policy;
}

/** The document of a `srcdoc` frame inherits the page's policy. */
function tagsWithFrames(document: HtmlDocument): Tag[] {
  const frames = document.tags('iframe').flatMap(({attributes}) => attributes.get('srcdoc') ?? []);
  return document.tags().concat(frames.flatMap((html) => tagsWithFrames(new HtmlDocument(html))));
}

function sourcesFor(kind: 'script' | 'style', tags: Tag[], page: Pick<FinishingPage, 'assets'>): string[] {
  const origin = /^(https?:)?\/\/[^/]+/.exec(page.assets.publicPath)?.[0];
  const loaded = tags.filter((tag) => loadsCode(tag) === kind).map((tag) => loadedUrl(tag).trim());
  const urls = kind === 'style' ? [...loaded, ...stylesheetImports(tags, page)] : loaded;
  const foreign = urls.filter((url) => hasOrigin(url) && !(origin && url.startsWith(`${origin}/`)));
  return ["'self'", ...[origin ?? [], foreign].flat().map(asSource)];
}

/** What the page's own stylesheets load with `@import`. */
function stylesheetImports(tags: Tag[], {assets}: Pick<FinishingPage, 'assets'>): string[] {
  return tags.flatMap((tag) => {
    if (tag.name === 'style') return importsIn(tag.text);
    const name = loadsCode(tag) === 'style' ? assets.nameAt(loadedUrl(tag)) : undefined;
    if (!name) return [];
    const content = assets.contentOf(name);
    if (!importsOfFiles.has(content)) importsOfFiles.set(content, importsIn(content.toString()));
    return importsOfFiles.get(content)!;
  });
}

/** A URL as a source expression, in which it cannot end its directive or start another. */
function asSource(url: string): string {
  return url.replace(/^\/\/|[?#].*/gs, '').replace(/[\s;,]/g, encodeURIComponent);
}
