// Makes a module of an `.mdx` file, and of an `.md` file that a template imports.
import {importUrls} from '../../loader/assets/url-loader.js';
import {addFacts, bridgeOf, featureOf, noteFailure} from '../../loader/bridge/index.js';
import type {Loader, LoaderHooks} from '../../loader/bridge/index.js';
import {readClientQuery} from '../../loader/client-request.js';
import {fail} from '../../shared/errors/index.js';
import {MDX_FILE, ownFile, requestFor} from '../../shared/paths.js';
import type {MarkdownCache} from './cache.js';
import type {MarkdownFiles} from './files.js';

export interface MarkdownLoaderHooks extends LoaderHooks {
  files: MarkdownFiles;
  cache: MarkdownCache;
}

const hooksOf = (loader: Loader): MarkdownLoaderHooks => featureOf(loader, 'markdown');

export const raw = true;

/** A rule of the user's wins. Fast Refresh adds its loader to any script, and compiles nothing. */
function hasOwnRule({loaders, _module}: Loader): boolean {
  const isOthers = ({path}: {path: string}): boolean =>
    !path.startsWith(ownFile('')) && !/react-refresh/.test(path);
  return !_module?.type.startsWith('javascript') || loaders.some(isOthers);
}

export default function markdownLoader(this: Loader, bytes: Buffer): void {
  if (hasOwnRule(this)) return this.callback(null, bytes);
  const done = this.async();
  (MDX_FILE.test(this.resourcePath) ? compileMdx(this) : importMarkdown(this))
    .finally(() => addDependencies(this))
    .then(({code, map}) => done(null, code, (this.sourceMap ? map : undefined) as string | undefined))
    .catch((error: unknown) => done(noteFailure(this, error)))
    .catch((error: unknown) => done(error as Error));
}

function addDependencies(loader: Loader): void {
  for (const [path, kind] of hooksOf(loader).cache.watchedFor(loader.resourcePath)) {
    if (kind === 'files') loader.addDependency(path);
    else if (kind === 'folders') loader.addContextDependency(path);
    else loader.addMissingDependency(path);
  }
}

async function compileMdx(loader: Loader): Promise<{code: string; map?: object}> {
  // Where client code imports the whole file, nothing would keep its front matter out of the script.
  const isSplit =
    bridgeOf(loader)?.side === 'template' || readClientQuery(loader.resourceQuery) !== undefined;
  const compiled = await hooksOf(loader).cache.mdx(loader.resourcePath, isSplit);
  addFacts(loader, {problems: compiled.problems});
  return compiled;
}

async function importMarkdown(loader: Loader): Promise<{code: string; map?: object}> {
  const file = loader.resourcePath;
  if (bridgeOf(loader)?.side !== 'template') fail('content-in-client', {file}, 'this Markdown file');
  const {assets, frontMatter, outline, problems, probes} = await hooksOf(loader).files.read(file);
  addFacts(loader, {problems});
  for (const [path, exists] of probes) if (!exists) loader.addMissingDependency(path);
  const {imports, urls} = importUrls(assets);
  const values = Object.entries({frontMatter, ...outline}).map(
    ([name, value]) => `export const ${name} = JSON.parse(${JSON.stringify(JSON.stringify(value))});\n`,
  );
  const code = `import {renderMarkdown} from ${JSON.stringify(requestFor(ownFile('injectors/page-link.js')))};
${imports}${values.join('')}export default function Markdown() { return renderMarkdown(${JSON.stringify(file)}, ${urls}); }`;
  return {code};
}
