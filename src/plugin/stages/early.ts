// An engine needs its page's props, and the files that its result names must be in the templates' bundle. So the
// data of such pages is compiled and run before that bundle is made.
import type {Context, EarlyModules} from '../../core/context.js';
import {messageOf} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {requestFor} from '../../shared/paths.js';
import {dataModulesOf} from '../../site/source.js';
import {withImports} from '../templates/graph.js';
import {ModuleStates} from '../templates/module-states.js';
import {createModuleFinder, createPageResolver} from '../templates/resolve-pages.js';
import {announce} from './compile.js';
import type {BuildContext} from './context.js';
import {openWorker} from './worker.js';

export async function compileEarly(
  context: BuildContext,
  {sources, pages, files}: Parameters<Context['compileEarly']>[0],
): Promise<EarlyModules> {
  const {report, failures, bridge, session} = context;
  const templates = await session.early.compile(report, bridge, [
    ...pages.flatMap(dataModulesOf),
    ...files.map(requestFor),
  ]);
  const find = createModuleFinder(templates);
  const inThisThread = memoize(
    async () => new (await import('../../prerender/page/bundle.js')).TemplateBundle(templates.code),
  );

  /** Gives the ids of the pages whose data does not compile. */
  const loadData = memoize(async () => {
    const resolve = createPageResolver(report, templates);
    const broken = new Set(pages.filter((page) => resolve(page).failed).map(({id}) => id));
    const own = new Set(pages.map(({id}) => id));
    // The worker keeps its listings only for the sources that it is given, so all are named.
    const named = sources.map((page) =>
      own.has(page.id) ? page : {...page, data: [], images: undefined, mustRun: true},
    );
    await announce(context, templates);
    await openWorker(context, {pages: named, templates, states: new ModuleStates(context.memory)});
    await session.renderer.call('loadData');
    return broken;
  });

  return {
    async propsOf(page) {
      if ((await loadData(undefined)).has(page.id)) return undefined;
      const outcome = await failures.guard(page, page.output, () => session.renderer.call('props', page.id));
      return outcome?.failures ? undefined : outcome?.value;
    },

    async load(file) {
      const root = find(requestFor(file));
      const errors = root ? withImports([root]).flatMap((module) => module.errors) : ['it does not exist.'];
      const [fault] = [...templates.errors, ...errors];
      if (fault) return {fault};
      try {
        return {exports: await (await inThisThread(undefined)).load(requestFor(file))};
      } catch (thrown) {
        return {fault: messageOf(thrown)};
      }
    },
  };
}
