// The last stage: hands each finished output to the sink, and then completes the site.
import fs from 'node:fs';
import path from 'node:path';
import {commit} from '../../cache/store.js';
import {addTo} from '../../shared/graph.js';
import {contentOf} from '../bundler/differences.js';
import {loadedFiles} from '../client/files.js';
import {withoutNamedFields} from '../client/named-fields.js';
import {findSecretsInOutput} from '../client/private-variables.js';
import {resourceOf} from '../client/resource.js';
import {fileClientErrors} from '../dev/client-errors.js';
import type {LivePages} from '../dev/live-pages.js';
import type {Inputs} from '../write/check-inputs.js';
import type {BuildContext} from './context.js';
import {runDoneHooks} from './done-hooks.js';
import type {Finished} from './finish.js';
import type {OpenOutput} from './output.js';
import type {ClientPlan} from './plan.js';

export function write(
  {report, compilation}: BuildContext,
  site: OpenOutput,
  {page, output, result}: Finished,
): void {
  const {files, offers, linked, live} = site;
  const {html, bytes, published, lazyModules = []} = result;
  const problems = [
    ...withoutNamedFields(compilation, page.client.name, result.problems),
    ...findSecretsInOutput(report, output.path, html, page.file),
  ];
  for (const found of problems) report.add(found, output.path);
  for (const file of published) files.publish(file);
  offers.want(result.named, output.path);
  linked.noteInlined(result.inlined);
  if (!live || output.kind === 'endpoint') return files.write(output.path, bytes ?? html);

  const own = site.bundleFiles.of(page.client);
  const loaded = [own, ...Object.values(own.bundles), ...lazyModules];
  files.write(output.path, live.fit(output.path, result, loaded, live.shapeOf(page, loaded)));
}

export async function completeSite(context: BuildContext, plan: ClientPlan, site: OpenOutput): Promise<void> {
  const {config, compilation, report, failures, memory, disk, session} = context;
  const {pages} = plan;
  const {offers, live} = site;
  if (pages.length)
    for (const thrown of await session.renderer.call('drain').catch(() => [])) failures.add({thrown});
  await failures.explain(session.templates, pages);

  const loaded = loadedFiles(compilation, pages, site.own);
  // Chunks load each other by the bundler's means. Where one holds another's name, it is some module's.
  const chunks = new Set(loaded.map(({name}) => name));
  for (const {name, outputs} of loaded) {
    const named = offers
      .namedIn(contentOf(compilation, name).toString())
      .filter((each) => !chunks.has(each.name));
    for (const output of outputs) offers.want(named, output);
  }
  await offers.make();
  await runDoneHooks(context, site);
  await offers.make();

  site.templateAssets.dropUnnamed();
  if (live) writeStatus(context, plan, site, live);
  // A shard cannot know what the other shards' pages link.
  else if (!config.shard) site.linked.dropUnlinked();
  for (const cache of [memory, disk]) if (cache) commit(cache.store, report);
  const sources = typeof config.pages === 'string' ? [config.pages] : pages.map(({file}) => file);
  session.emitter.close(
    report,
    inputsOf(context, plan),
    sources,
    site.placed.some((output) => output.path.startsWith('../')),
  );
}

/** The bundler's list of dependencies would not do: Tailwind, for one, adds every file that it scans. */
function inputsOf({config, compilation, folders}: BuildContext, {pages, templateFiles}: ClientPlan): Inputs {
  const publicFolders = config.publicFolders.map(({name}) => path.resolve(config.root, name));
  const files = [
    ...pages.flatMap(({file, data}) => [
      file,
      ...data.flatMap((layer) => ('file' in layer ? layer.file : [])),
    ]),
    ...templateFiles,
    ...folders.entries,
    ...Array.from(compilation.modules, (module) => resourceOf(module)[0]),
  ];
  return {
    folders: [
      config.pagesFolder ?? [],
      publicFolders.filter((folder) => fs.existsSync(folder)),
      ...folders.collections,
    ].flat(),
    files: new Set(files.filter((file) => path.isAbsolute(file))),
  };
}

/** Tells open pages how the build went. A source that fails shows its error wherever its pages last were. */
function writeStatus(
  {memory, report}: BuildContext,
  {pages, client}: ClientPlan,
  {placed, pageOf, files}: OpenOutput,
  live: LivePages,
): void {
  const last = memory.cached('last-outputs', '', () => new Map<string, string[]>());
  const now = new Map<string, string[]>();
  for (const output of placed) addTo(now, pageOf(output).output, output.path);
  for (const [name, paths] of now) last.set(name, paths);
  const general = fileClientErrors(report, {
    pages,
    entries: client.entries,
    outputsOf: ({output}) => now.get(output) ?? [],
  });
  for (const file of live.errorPages((name) => last.get(name) ?? [])) files.write(...file);
  files.write(...live.statusFile(general));
}
