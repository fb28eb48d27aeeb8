// The steps after the client is bundled: list the outputs, render them, and write them.
import type {Build} from './build.js';
import {progressReporter} from './bundler.js';
import type {Progress} from './bundler.js';
import {filesOfPage} from './client/page-files.js';
import {findStale, hashInputs, isKnownLate, watchReads} from './dev/page-cache.js';
import {PageWriter} from './html/page-writer.js';
import {takeDraft} from './markup/draft.js';
import {claimOutputs} from './pages/claim.js';
import type {PlannedPage, Prepared} from './prepare.js';
import type {Project} from './project.js';
import {renderOutputs} from './render-outputs.js';
import type {Task} from './render-outputs.js';
import {Failures} from './failures.js';

export class SiteRender {
  readonly #project: Project;
  readonly #build: Build;
  readonly #pages: PlannedPage[];
  readonly #writer: PageWriter;
  readonly #failures: Failures;
  readonly #progress: Progress | undefined;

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
        const {owners, sitemaps} = await claimOutputs(this.#project, this.#build, tasks);
        for (const file of sitemaps) this.#writer.emit(...file);
        await renderOutputs(
          {
            build: this.#build,
            renderer,
            writer: this.#writer,
            failures: this.#failures,
            progress: this.#progress,
          },
          tasks,
          owners,
        );
      });
      for (const thrown of await renderer.call('drain').catch(() => [])) this.#failures.add({thrown});
      await this.#failures.explain(templates, this.#pages);
    }
    for (const {result} of tasks) watchReads(this.#build, result.reads);
    if (compiler.watchMode) {
      this.#project.results = new Map(tasks.map(({page, result}) => [page.id, result]));
      this.#writer.adoptEntryFiles();
    }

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
    const {compilation, compiler} = this.#build;
    const publicPath = publicPathOf(page.output);
    const draft =
      page.markup &&
      takeDraft(page.markup, {compilation, files: entryFiles, publicPath, linked: files.bundles});
    const inputs = compiler.watchMode
      ? hashInputs(page, [page.output, files, renames, publicPath, draft])
      : '';
    // A draft is missing where the bundler has reported an error in it.
    const isSound = !page.failed && Boolean(draft ?? !page.markup);
    const known = this.#project.results.get(page.id);
    const isReused = isSound && known?.inputs === inputs && known.isSound;
    return {
      page,
      files,
      draft,
      isReused,
      result: isReused ? known : {inputs, reads: new Map(), pages: [], isSound},
    };
  }

  /** Runs `getStaticPages` wherever its last answer may no longer hold. */
  async #listOutputs(tasks: Task[]): Promise<void> {
    const {renderer, options} = this.#project;
    const {compilation} = this.#build;
    await renderer.call('describe', {
      emitted: compilation.getAssets().map(({name}) => name),
      renderHooks: this.#project.renderHooks,
      providers: this.#project.providers,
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
}
