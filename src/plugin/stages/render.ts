// The fifth stage: has the worker render each output that the cache does not hold.
import {addReads} from '../../cache/reads.js';
import {PageQueue} from '../../prerender/page-queue.js';
import type {Job} from '../../prerender/protocol.js';
import {shortHash} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import type {RenderedOutput} from '../../shared/outputs.js';
import type {PageFiles} from '../../shared/page-files.js';
import type {FinishedOutput, Kept} from '../cache/output-cache.js';
import type {PlannedPage} from '../client/entries.js';
import {ContextReaders} from '../templates/context-readers.js';
import type {BuildContext} from './context.js';
import type {OpenOutput} from './output.js';
import type {ClientPlan} from './plan.js';

const SLOW_PAGE = 1000;

export interface Rendered {
  readonly page: PlannedPage;
  readonly output: RenderedOutput;
  /** While watching, the cache holds it as it was finished. */
  readonly kept: Kept;
  /** Set for one that is new. Call it once that is finished. */
  readonly remember?: (finished: FinishedOutput) => Promise<void>;
}

export async function* render(
  context: BuildContext,
  plan: ClientPlan,
  site: OpenOutput,
): AsyncIterable<Rendered> {
  const {config, compilation, features, failures, mode, session} = context;
  const {
    cache,
    sources: {renderHooks, providers},
  } = plan;
  const {own, pageOf, bundleFiles} = site;
  if (!own.length) return;
  const {module, scriptType} = compilation.outputOptions;
  const settings = {
    renderHooks,
    providers,
    isModule: Boolean(module) || scriptType === 'module',
    protectIslands: Boolean(config.minify),
    outlines: mode.isLive,
  };
  await session.renderer.call('describe', {...settings, emitted: [...site.files.emitted]});

  const common = JSON.stringify([settings, site.templateAssets.renames]);
  const versionOfFiles = memoize((files: PageFiles) => shortHash(common + JSON.stringify(files)));
  const jobOf = (output: RenderedOutput): Job => ({
    source: output.source,
    index: output.index,
    publicPath: bundleFiles.publicPathOf(output.path),
    files: bundleFiles.of(pageOf(output).client),
  });
  const fresh = await cache.findFreshOutputs(own, (output) => {
    const {files, publicPath} = jobOf(output);
    return cache.inputsOf(pageOf(output), output, versionOfFiles(files) + publicPath);
  });

  const stale: RenderedOutput[] = [];
  for (const output of own) {
    const kept = fresh.take(output);
    if (kept) yield {page: pageOf(output), output, kept};
    else stale.push(output);
  }

  function* jobs(): Iterator<Job, void> {
    for (const output of stale) {
      const {content} = pageOf(output);
      yield {...jobOf(output), content: content && {parts: content.parts, outline: content.outline}};
    }
  }
  const queue = new PageQueue(session.renderer, jobs());
  const logger = compilation.getLogger('jsx-page-loader');
  const contextReaders = new ContextReaders(session.compiler, context.memory);
  // The user's functions that finish a page cannot be compared from one process to the next.
  const finishesAgain = mode.keeps === 'on-disk' || features.some(({readsBundle}) => readsBundle);
  for (const [done, output] of stale.entries()) {
    const page = pageOf(output);
    context.progress(done / stale.length, `page ${done + 1} of ${stale.length}`);
    const outcome = await failures.guard(page, output.path, () => queue.next());
    const reads = outcome && (await cache.complete(page, outcome));
    if (!outcome || outcome.failures) continue;

    const started = performance.now();
    const rendered = outcome.value;
    for (const unseen of ('html' in rendered && rendered.unseenProviders) || []) {
      const {isRead, files} = await contextReaders.check(unseen);
      if (isRead) rendered.problems.push(unseen.problem);
      // The island's code is not among the page's modules.
      if (reads) addReads(reads, await cache.fingerprintsOf(files.map((file) => `file:${file}`)));
    }
    const remember =
      reads &&
      (async (finished: FinishedOutput): Promise<void> => {
        if (mode.keeps === 'while-watching')
          addReads(reads, await cache.fingerprintsOf(Array.from(finished.read, (name) => `asset:${name}`)));
        fresh.save(output, reads, finishesAgain ? {rendered} : {finished});
      });
    yield {page, output, kept: {rendered}, remember};
    const took = Math.round(outcome.milliseconds + performance.now() - started);
    if (took >= SLOW_PAGE) logger.info(`${output.path} took ${took} ms to render.`);
  }
  logger.log(`Rendered ${stale.length} of ${own.length} pages.`);
}
