// The third stage: has the worker list the site's outputs, before anything is bundled for the browser or rendered.
import {fail} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import type {RenderedOutput} from '../../shared/outputs.js';
import type {Compiled} from './compile.js';
import type {BuildContext} from './context.js';
import {openWorker} from './worker.js';

export interface Site extends Compiled {
  /** The pages and endpoints. A source that has failed here is marked so among `pages`. */
  readonly outputs: readonly RenderedOutput[];
}

export async function list(context: BuildContext, compiled: Compiled): Promise<Site> {
  const failed = new Set<string>();
  const outputs = compiled.pages.length
    ? await context.report.attempt(() => listOutputs(context, compiled, failed))
    : [];
  const pages = compiled.pages.map((page) => (failed.has(page.id) ? {...page, failed: true} : page));
  return {...compiled, pages, outputs: outputs ?? []};
}

/** Adds to `failed` the ids of the sources that fail. */
async function listOutputs(
  context: BuildContext,
  compiled: Compiled,
  failed: Set<string>,
): Promise<RenderedOutput[]> {
  const {
    report,
    failures,
    features,
    session: {renderer},
  } = context;
  const {pages, cache} = compiled;
  await openWorker(context, compiled);
  await cache.notePackages();
  cache.noteData(await renderer.call('loadData'));

  const running = pages.filter((page) => page.mustRun && !page.failed);
  const fresh = await cache.findFreshListings(running);
  const run = async (method: 'list' | 'relist', sources: typeof running): Promise<void> => {
    for (const page of sources) {
      const outcome = await failures.guard(page, page.output, () => renderer.call(method, page.id));
      await cache.noteListing(page, outcome);
      if (!outcome || outcome.failures) failed.add(page.id);
    }
  };
  await run(
    'list',
    running.filter(({id}) => !fresh.has(id)),
  );
  const provisional = new Set(await renderer.call('provisional'));
  await run(
    'relist',
    running.filter(({id}) => provisional.has(id)),
  );

  const readers = features.filter((each) => 'html' in each || 'inspect' in each || 'done' in each);
  const wanted = readers.every(({props}) => props)
    ? [...new Set(readers.flatMap(({props}) => props!))]
    : 'all';
  const listed = await renderer.call('outputs', wanted);
  const byId = new Map(pages.map((page) => [page.id, page]));
  for (const [id, found] of listed.failures) {
    const page = byId.get(id)!;
    if (!page.failed && !failed.has(id)) failures.report(page, page.output, found);
    failed.add(id);
  }
  for (const error of listed.errors) report.add(error);
  for (const [found, output] of listed.problems) report.add(found, output || undefined);
  if (listed.outputs.length > limits.pages.most)
    fail('over-limit', undefined, 'The site', limits.pages.label);
  return listed.outputs;
}
