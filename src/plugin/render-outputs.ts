import {PageQueue} from '../prerender/page-queue.js';
import type {Job, Result} from '../prerender/protocol.js';
import {shortHash} from '../shared/hash.js';
import {memoize} from '../shared/memoize.js';
import type {RenderedOutput} from '../shared/outputs.js';
import type {PageFiles} from '../shared/page-files.js';
import {addReads} from '../shared/reads.js';
import type {Reads} from '../shared/reads.js';
import type {Build} from './build.js';
import {progressReporter} from './bundler.js';
import type {Finished, PageWriter} from './finish/page-writer.js';
import type {PlannedPage, Prepared} from './prepare.js';
import type {Project} from './project.js';
import {ContextReaders} from './templates/context-readers.js';

const SLOW_PAGE = 1000;

interface Rendering extends Pick<Prepared, 'cache' | 'failures'> {
  project: Project;
  build: Build;
  writer: PageWriter;
  pageOf(output: RenderedOutput): PlannedPage;
  /** Whatever else of this build every output depends on. */
  settings: string;
}

/** Renders, finishes and writes outputs. One that the cache still holds is not rendered. */
export async function renderOutputs(rendering: Rendering, outputs: RenderedOutput[]): Promise<void> {
  const {project, build, writer, cache, failures, settings} = rendering;
  const progress = progressReporter(build.compiler);
  const logger = build.compilation.getLogger('jsx-page-loader');
  const versionOfFiles = memoize((files: PageFiles) => shortHash(settings + JSON.stringify(files)));
  const inputsOf = (output: RenderedOutput): string => {
    const page = rendering.pageOf(output);
    return cache.inputsOf(
      page,
      output,
      versionOfFiles(writer.filesOf(page)) + writer.publicPathOf(output.path),
    );
  };
  const jobOf = (output: RenderedOutput): Job => ({
    source: output.source,
    index: output.index,
    publicPath: writer.publicPathOf(output.path),
    files: writer.filesOf(rendering.pageOf(output)),
  });

  const inputs = new Map(cache.outputs ? outputs.map((output) => [output.path, inputsOf(output)]) : []);
  const fresh =
    (await cache.outputs?.findFresh(inputs, (keys) => cache.fingerprintsOf(keys))) ??
    new Map<string, Reads>();
  const finish = (output: RenderedOutput, result: Result): Promise<Finished | undefined> =>
    build.attempt(() => writer.finish(rendering.pageOf(output), output, result), output.path);

  const finishesAgain = cache.disk !== undefined || project.integrations.some(({readsBundle}) => readsBundle);
  const stale: RenderedOutput[] = [];
  for (const output of outputs) {
    const kept = fresh.has(output.path) ? cache.outputs!.take(output.path) : undefined;
    if (!kept) {
      stale.push(output);
      continue;
    }
    cache.watch(fresh.get(output.path)!);
    const finished = 'finished' in kept ? kept.finished : await finish(output, kept.rendered);
    if (finished) writer.write(rendering.pageOf(output), output, finished);
  }

  function* jobs(): Iterator<Job, void> {
    for (const output of stale) yield jobOf(output);
  }
  const contextReaders = new ContextReaders(build.compiler, project.caches.parsed);
  const queue = new PageQueue(project.renderer, jobs());
  for (const [done, output] of stale.entries()) {
    const {path} = output;
    const page = rendering.pageOf(output);
    progress?.(done / stale.length, `page ${done + 1} of ${stale.length}`);
    const outcome = await failures.guard(page, path, () => queue.next());
    const reads = outcome && cache.outputs && (await cache.complete(page, outcome));
    if (!outcome || outcome.failures) continue;
    const started = performance.now();
    for (const unseen of ('html' in outcome.value && outcome.value.unseenProviders) || []) {
      const {isRead, files} = await contextReaders.check(unseen);
      if (isRead) outcome.value.warnings.push(unseen.problem);
      // The island's code is not among the page's modules.
      if (reads) addReads(reads, await cache.fingerprintsOf(files.map((file) => `file:${file}`)));
    }
    const finished = await finish(output, outcome.value);
    if (!finished) continue;
    writer.write(page, output, finished);
    const took = Math.round(outcome.milliseconds + performance.now() - started);
    if (took >= SLOW_PAGE) logger.info(`${path} took ${took} ms to render.`);
    if (!reads) continue;
    if (!cache.disk)
      addReads(reads, await cache.fingerprintsOf(Array.from(finished.read, (name) => `asset:${name}`)));
    cache.outputs!.save(
      path,
      {inputs: inputs.get(path)!, reads},
      finishesAgain ? {rendered: outcome.value} : {finished},
    );
  }
  logger.log(`Rendered ${stale.length} of ${outputs.length} pages.`);
}
