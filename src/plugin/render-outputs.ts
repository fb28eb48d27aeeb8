import {Pool} from '../prerender/pool.js';
import type {Job, Result} from '../prerender/protocol.js';
import {shortHash} from '../shared/hash.js';
import {memoize} from '../shared/memoize.js';
import type {RenderedOutput} from '../shared/outputs.js';
import type {PageFiles} from '../shared/page-files.js';
import {isProjectScript} from '../shared/paths.js';
import {poolSize} from '../shared/pool-size.js';
import {addReads} from '../shared/reads.js';
import type {Reads} from '../shared/reads.js';
import type {Build} from './build.js';
import {progressReporter} from './bundler.js';
import type {Finished, PageWriter} from './finish/page-writer.js';
import type {PlannedPage, Prepared} from './prepare.js';
import type {Project} from './project.js';
import type {TemplateModule} from './templates/graph.js';

const SLOW_PAGE = 1000;
const PAGES_PER_WORKER = 2000;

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

  const {caches, options, compiler} = project;
  // A module that counts pages, say, would count otherwise in each thread.
  const keepsNoState = memoize((modules: TemplateModule[]) =>
    modules.every((module) => !isProjectScript(module.file) || !caches.mayKeepState(module)),
  );
  // A watch session renders few pages at a time, and its worker holds listings of earlier builds.
  const size = compiler.watchMode ? 1 : poolSize(options.workers, stale.length, PAGES_PER_WORKER);
  const pool = await Pool.open(project.renderer, size, {
    count: stale.length,
    jobAt: (index) => jobOf(stale[index]!),
    isIndependent: (index) => keepsNoState(rendering.pageOf(stale[index]!).modules),
  });
  for (const [done, output] of stale.entries()) {
    const {path} = output;
    const page = rendering.pageOf(output);
    progress?.(done / stale.length, `page ${done + 1} of ${stale.length}`);
    const outcome = await failures.guard(page, path, () => pool.next());
    const reads = outcome && cache.outputs && (await cache.complete(page, outcome));
    if (!outcome || outcome.failures) continue;
    const started = performance.now();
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
  await pool.close();
  logger.log(
    `Rendered ${stale.length} of ${outputs.length} pages${pool.size > 1 ? ` on ${pool.size} threads` : ''}.`,
  );
}
