// The steps after the client is bundled: list the outputs, render them, and write them.
import {limits} from '../common/limits.js';
import {displayPath} from '../common/paths.js';
import {fail} from '../errors/index.js';
import type {Build} from './build.js';
import {progressReporter} from './bundler.js';
import {filesOfPage} from './client/page-files.js';
import {findStale, hashInputs, isKnownLate, watchReads} from './dev/page-cache.js';
import type {FinishedPage, SourceResult} from './dev/page-cache.js';
import {PageWriter} from './html/page-writer.js';
import {Claims, outputsOfShard} from './pages/outputs.js';
import {createSitemaps} from './pages/sitemap.js';
import type {PlannedPage, Prepared} from './prepare.js';
import type {Project} from './project.js';
import {Failures} from './renderer/failures.js';
import type {PageFiles} from './renderer/protocol.js';

const SLOW_PAGE = 1000;

/** One source on its way through a build. */
interface Task {
  page: PlannedPage;
  files: PageFiles;
  result: SourceResult;
  /** The result is an earlier build's, and still holds. */
  isReused: boolean;
}

export class SiteRender {
  readonly #project: Project;
  readonly #build: Build;
  readonly #pages: PlannedPage[];
  readonly #writer: PageWriter;
  readonly #failures: Failures;
  readonly #progress;

  constructor(project: Project, build: Build, prepared: Prepared) {
    this.#project = project;
    this.#build = build;
    this.#pages = prepared.pages;
    this.#writer = new PageWriter(project, build, prepared);
    this.#failures = new Failures(build);
    this.#progress = progressReporter(build.compiler);
  }

  async run(): Promise<void> {
    const {renderer, templates, results: earlier, compiler} = this.#project;
    const tasks = this.#pages.map((page) => this.#taskFor(page));
    if (tasks.length) {
      await this.#build.attempt(async () => {
        await this.#listOutputs(tasks);
        await this.#renderAll(tasks, await this.#claimOutputs(tasks));
      });
      for (const thrown of await renderer.call('drain').catch(() => [])) this.#failures.add({thrown});
      await this.#failures.explain(templates, this.#pages);
    }
    for (const {result} of tasks) watchReads(this.#build, result.reads);
    if (compiler.watchMode) this.#project.results = new Map(tasks.map(({page, result}) => [page.id, result]));

    const {live} = this.#writer;
    if (!live) return this.#writer.dropInlinedFiles();
    const failed = tasks.filter(({result}) => !result.isSound && !result.pages.length);
    const generated = new Map(
      failed.map(({page, result}) => [page.output, (result.generated ??= earlier.get(page.id)?.generated)]),
    );
    for (const file of live.errorPages((output) => generated.get(output) ?? [])) this.#writer.emit(...file);
    this.#writer.emit(...live.statusFile());
  }

  #taskFor(page: PlannedPage): Task {
    const {files: entryFiles, renames, publicPathOf} = this.#writer;
    const files = filesOfPage(page, entryFiles);
    const inputs = this.#build.compiler.watchMode
      ? hashInputs(page, [page.output, files, renames, publicPathOf(page.output)])
      : '';
    const known = this.#project.results.get(page.id);
    if (known?.isSound && known.inputs === inputs && !page.failed)
      return {page, files, result: known, isReused: true};
    return {
      page,
      files,
      result: {inputs, reads: new Map(), pages: [], isSound: !page.failed},
      isReused: false,
    };
  }

  /** Runs `getStaticPages` wherever its last answer may no longer hold. */
  async #listOutputs(tasks: Task[]): Promise<void> {
    const {renderer, options} = this.#project;
    const {compilation} = this.#build;
    await renderer.call('describe', {
      emitted: compilation.getAssets().map(({name}) => name),
      isModule:
        Boolean(compilation.outputOptions.module) || compilation.outputOptions.scriptType === 'module',
      protectIslands: Boolean(options.minify),
      outlines: Boolean(this.#writer.live),
    });
    let pending = tasks.filter(({isReused}) => !isReused);
    for (const chosen of [(key: string) => !isKnownLate(key), isKnownLate]) {
      const reused = tasks.filter(({isReused}) => isReused);
      const stale = await findStale(
        this.#build,
        renderer,
        reused.map(({result}) => result),
        chosen,
      );
      for (const task of reused.filter(({result}) => stale.has(result))) {
        Object.assign(task, {
          isReused: false,
          result: {inputs: task.result.inputs, reads: new Map(), pages: [], isSound: true},
        });
        pending.push(task);
      }
      for (const {page, result} of pending.filter((task) => task.page.mayGenerate && task.result.isSound)) {
        const answer = await this.#failures.guard(page, page.output, result.reads, () =>
          renderer.call('generate', page.id),
        );
        Object.assign(result, {generated: answer?.value, isSound: Boolean(answer)});
      }
      pending = [];
    }
  }

  /** The outputs that are this build's to write, each with the source that has it. */
  async #claimOutputs(tasks: Task[]): Promise<Map<string, Task>> {
    const {options, site} = this.#project;
    const build = this.#build;
    const sound = tasks.filter(({result}) => result.isSound);
    const count = sound.reduce((sum, {result}) => sum + (result.generated?.length ?? 1), 0);
    if (count > limits.pages.most) fail('over-limit', undefined, 'The site', limits.pages.label);

    const claims = new Claims(build.compilation.getAssets().map(({name}) => name));
    const owners = new Map<string, Task>();
    for (const task of sound) {
      const {page, result} = task;
      const source = displayPath(build.root, page.file) + (page.entry ? ` (entry ${page.entry.name})` : '');
      for (const [index, output] of (result.generated ?? [page.output]).entries()) {
        const claim = (): Task => (
          claims.claim(output, result.generated ? `${source} (page ${index + 1}, ${output})` : source),
          task
        );
        if (await build.attempt(claim, output)) owners.set(output, task);
        else result.isSound = false;
      }
    }
    for (const [name, xml] of site ? createSitemaps(site, [...owners.keys()]) : []) {
      await build.attempt(() => (claims.claim(name, 'the `siteUrl` option'), this.#writer.emit(name, xml)));
    }
    const share = options.shard && outputsOfShard([...owners.keys()], options.shard);
    return share ? new Map([...owners].filter(([output]) => share.has(output))) : owners;
  }

  async #renderAll(tasks: Task[], owners: Map<string, Task>): Promise<void> {
    const {compiler, compilation} = this.#build;
    const total = owners.size;
    let [done, rendered] = [0, 0];
    for (const task of tasks) {
      const {page, files, result} = task;
      const known = new Map(result.pages.map((each) => [each.output, each]));
      const shape = [
        page.client.shape,
        ...page.modules.filter(({isAsset}) => isAsset).map(({version}) => version),
      ].join();
      for (const [index, output] of (result.generated ?? [page.output]).entries()) {
        // Deleting it sees to a source that claims one output twice.
        if (owners.get(output) !== task || !owners.delete(output)) continue;
        this.#progress?.(done / total, `page ${++done} of ${total}`);
        const finished =
          known.get(output) ?? (rendered++, await this.#renderPage(task, output, result.generated && index));
        if (!finished) result.isSound = false;
        else this.#writer.write(finished, [files, ...Object.values(files.bundles)], shape);
        if (finished && compiler.watchMode && !known.has(output)) result.pages.push(finished);
      }
    }
    compilation.getLogger('jsx-page-loader').log(`Rendered ${rendered} of ${total} pages.`);
  }

  async #renderPage(
    {page, files, result}: Task,
    output: string,
    index: number | undefined,
  ): Promise<FinishedPage | undefined> {
    const started = performance.now();
    const job = {...files, source: page.id, index, output, publicPath: this.#writer.publicPathOf(output)};
    const answer = await this.#failures.guard(page, output, result.reads, () =>
      this.#project.renderer.call('render', job),
    );
    const finished =
      answer &&
      (await this.#build.attempt(() => this.#writer.finish(output, answer.value, result.reads), output));
    const took = Math.round(performance.now() - started);
    if (finished && took >= SLOW_PAGE)
      this.#build.compilation.getLogger('jsx-page-loader').info(`${output} took ${took} ms to render.`);
    return finished;
  }
}
