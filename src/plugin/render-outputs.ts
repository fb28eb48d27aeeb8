import type {Build} from './build.js';
import type {Progress} from './bundler.js';
import type {Files, PageFiles} from '../shared/page-files.js';
import type {FinishedPage, SourceResult} from './dev/page-cache.js';
import type {PageWriter} from './html/page-writer.js';
import type {PlannedPage} from './prepare.js';
import type {Failures} from './failures.js';
import {PageQueue} from '../prerender/page-queue.js';
import type {Job} from '../prerender/protocol.js';
import type {Renderer} from '../prerender/renderer.js';

const SLOW_PAGE = 1000;

/** One source on its way through a build. */
export interface Task {
  page: PlannedPage;
  files: PageFiles;
  /** The HTML of a page that is not React's to render, with the files of its scripts. */
  draft?: {html: string; loaded: Files[]};
  result: SourceResult;
  /** The result is an earlier build's, and still holds. */
  isReused: boolean;
}

interface Output {
  task: Task;
  output: string;
  /** Which of the source's generated pages. */
  index?: number;
  /** An earlier build's page, which still holds. */
  known?: FinishedPage;
}

interface Setting {
  build: Build;
  renderer: Renderer;
  writer: PageWriter;
  failures: Failures;
  progress: Progress | undefined;
}

/** Renders and writes the outputs in `owners`. A page of an earlier build that still holds is only written. */
export async function renderOutputs(
  setting: Setting,
  tasks: Task[],
  owners: Map<string, Task>,
): Promise<void> {
  const {build, renderer, writer, progress} = setting;
  const {compiler, compilation} = build;
  const outputs = tasks.flatMap((task) => outputsOf(task, owners));
  const queue = new PageQueue(renderer, jobsFor(outputs, writer));
  const shapes = new Map(tasks.map((task) => [task, writer.live?.shapeOf(task.page, task.draft?.loaded)]));
  for (const [done, {task, output, known}] of outputs.entries()) {
    const {files, draft, result} = task;
    progress?.(done / outputs.length, `page ${done + 1} of ${outputs.length}`);
    const finished = known ?? (await renderPage(setting, task, output, queue));
    if (!finished) {
      result.isSound = false;
      continue;
    }
    const loaded = [files, ...Object.values(files.bundles), ...(draft?.loaded ?? [])];
    writer.write(finished, loaded, shapes.get(task) ?? '');
    if (compiler.watchMode && !known) result.pages.push(finished);
  }
  const rendered = outputs.filter(({known}) => !known).length;
  compilation.getLogger('jsx-page-loader').log(`Rendered ${rendered} of ${outputs.length} pages.`);
}

function* jobsFor(outputs: Output[], writer: PageWriter): Iterator<Job, void> {
  for (const {task, output, index, known} of outputs) {
    if (known || task.draft) continue;
    yield {
      files: task.files,
      source: task.page.id,
      index,
      output,
      publicPath: writer.publicPathOf(output),
    };
  }
}

async function renderPage(
  {build, writer, failures}: Setting,
  {page, draft, result}: Task,
  output: string,
  queue: PageQueue,
): Promise<FinishedPage | undefined> {
  const started = performance.now();
  const rendered = draft
    ? {html: draft.html, fileUrls: [], warnings: []}
    : (await failures.guard(page, output, result.reads, () => queue.next()))?.value;
  if (!rendered) return undefined;
  const finished = await build.attempt(() => writer.finish(output, rendered, result.reads), output);
  const took = Math.round(performance.now() - started);
  if (finished && took >= SLOW_PAGE)
    build.compilation.getLogger('jsx-page-loader').info(`${output} took ${took} ms to render.`);
  return finished;
}

/** The outputs that a source has won. Taking them from `owners` sees to a source that claims one twice. */
function outputsOf(task: Task, owners: Map<string, Task>): Output[] {
  const {generated, pages} = task.result;
  const known = new Map(pages.map((page) => [page.output, page]));
  return (generated ?? [task.page.output]).flatMap((output, index) =>
    owners.get(output) === task && owners.delete(output)
      ? [{task, output, index: generated && index, known: known.get(output)}]
      : [],
  );
}
