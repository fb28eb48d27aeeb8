// The steps after the client is bundled: give each output its place, render and write it, and finish the site.
import fs from 'node:fs';
import path from 'node:path';
import type {OutputSink} from '../output/sink.js';
import {problemIn} from '../shared/errors/index.js';
import {addTo} from '../shared/graph.js';
import type {Output, PageOutput, RenderedOutput} from '../shared/outputs.js';
import {outputsOfShard} from '../site/outputs.js';
import type {Build} from './build.js';
import {resourceOf} from './client/resource.js';
import {runDoneHooks} from './finish/done-hooks.js';
import {PageWriter} from './finish/page-writer.js';
import {SiteFiles} from './finish/site-files.js';
import type {TemplateAssets} from './finish/template-assets.js';
import {dropUnlinkedFiles} from './finish/unused-files.js';
import type {PlannedPage, Prepared} from './prepare.js';
import type {Project} from './project.js';
import {renderOutputs} from './render-outputs.js';
import type {Inputs} from './write/check-inputs.js';

export async function renderSite(
  project: Project,
  build: Build,
  prepared: Prepared,
  assets: TemplateAssets,
): Promise<void> {
  const {renderer, options, emitter} = project;
  const {compilation} = build;
  const {pages, cache, failures} = prepared;
  const byId = new Map(pages.map((page) => [page.id, page]));
  const pageOf = ({source}: RenderedOutput): PlannedPage => byId.get(source)!;
  const renames = assets.settle();
  const copies = prepared.outputs.filter((output) => output.kind === 'copy');
  const bytes = copies.reduce((sum, {file}) => sum + fs.statSync(file).size, 0);
  const sink = emitter.open(compilation, {files: prepared.outputs.length, bytes});
  const files = new SiteFiles(build, sink, (id) => byId.get(id)!);
  const writer = new PageWriter(project, build, prepared, files, assets);

  const outputs = prepared.outputs.filter((output) => claim(build, files, output));
  for (const output of outputs) if (output.kind === 'copy') files.copy(output.path, output.file);
  const rendered = outputs.filter((output) => output.kind !== 'copy');
  const share =
    options.shard &&
    outputsOfShard(
      rendered.map(({path}) => path),
      options.shard,
    );
  const own = rendered.filter((output) => !pageOf(output).failed && (!share || share.has(output.path)));

  if (own.length) {
    await build.attempt(async () => {
      const settings = {
        renderHooks: project.renderHooks,
        providers: project.providers,
        isModule:
          Boolean(compilation.outputOptions.module) || compilation.outputOptions.scriptType === 'module',
        protectIslands: Boolean(options.minify),
        outlines: Boolean(writer.live),
      };
      await renderer.call('describe', {...settings, emitted: [...files.emitted]});
      await renderOutputs(
        {project, build, writer, cache, failures, pageOf, settings: JSON.stringify([settings, renames])},
        own,
      );
    });
  }
  if (pages.length) for (const thrown of await renderer.call('drain').catch(() => [])) failures.add({thrown});
  await failures.explain(project.templates, pages);
  writer.images?.addBundled(pages, own);
  await Promise.all([files.settle(), writer.images?.publish()]);
  cache.commit();

  if (prepared.templates) {
    const sitePages = rendered.filter((output): output is PageOutput => output.kind === 'page');
    await runDoneHooks(project, build, {
      files,
      pages: sitePages.map((output) => writer.describe(pageOf(output), output)),
      sourceOf: (path) => byId.get(sitePages.find((output) => output.path === path)?.source ?? ''),
      onEmit(content) {
        assets.keep(typeof content === 'string' ? assets.heldBy(content) : []);
        writer.images?.addNamedIn(content);
      },
    });
    await writer.images?.publish();
  }
  assets.dropUnheld();
  if (writer.live) writeStatus(project, sink, writer.live, rendered, pageOf);
  // A shard cannot know what the other shards' pages link.
  else if (!options.shard) dropUnlinkedFiles(compilation, pages, writer);
  const sources = typeof options.pages === 'string' ? [options.pages] : pages.map(({file}) => file);
  const leaves = rendered.some(({path}) => path.startsWith('../'));
  emitter.close(build, inputsOf(project, build, prepared), sources, leaves);
}

/** The bundler's list of dependencies would not do: Tailwind, for one, adds every file that it scans. */
function inputsOf(
  {library, publicFolders, templateFiles}: Project,
  {compilation, root}: Build,
  {pages}: Prepared,
): Inputs {
  const {pagesFolder, collections} = library.folders;
  const files = [
    ...pages.flatMap(({file, data}) => [
      file,
      ...data.flatMap((layer) => ('file' in layer ? layer.file : [])),
    ]),
    ...templateFiles,
    ...library.collections.filesInUse(),
    ...Array.from(compilation.modules, (module) => resourceOf(module)[0]),
  ];
  return {
    folders: [
      pagesFolder ?? [],
      publicFolders.map(({name}) => path.resolve(root, name)),
      ...collections,
    ].flat(),
    files: new Set(files.filter((file) => path.isAbsolute(file))),
  };
}

function claim(build: Build, files: SiteFiles, output: Output): boolean {
  try {
    files.claim(output.path, output);
    return true;
  } catch (error) {
    build.add(problemIn(error), output.path);
    return false;
  }
}

/** Tells open pages how the build went. A source that fails shows its error wherever its pages last were. */
function writeStatus(
  {lastOutputs}: Project,
  sink: OutputSink,
  live: NonNullable<PageWriter['live']>,
  outputs: RenderedOutput[],
  pageOf: (output: RenderedOutput) => PlannedPage,
): void {
  const now = new Map<string, string[]>();
  for (const output of outputs) addTo(now, pageOf(output).output, output.path);
  for (const [name, paths] of now) lastOutputs.set(name, paths);
  for (const file of live.errorPages((name) => lastOutputs.get(name) ?? [])) sink.write(...file);
  sink.write(...live.statusFile());
}
