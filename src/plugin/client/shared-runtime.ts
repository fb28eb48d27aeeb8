import type {Compiler} from 'webpack';
import {describeSettings} from '../../shared/hash.js';
import type {Entries} from '../bundler/differences.js';
import type {PlannedPage} from './entries.js';

const RUNTIME = 'html-runtime';

/**
 * Gives one runtime to the scripts that stand together in an HTML page, so that a module which two of them
 * import runs once, as it would without a bundler. Any other runtime in the page would start them a second time,
 * so stylesheets that are scripts must join in, and JSX pages keep entries of their own.
 */
export function shareRuntime({options}: Compiler, pages: readonly PlannedPage[], entries: Entries): void {
  const own = pages.filter(({kind}) => kind === 'document');
  if (!own.length || hasSingleRuntime(options.optimization.runtimeChunk)) return;
  const injectsStyles = describeSettings(options.module.rules).includes('style-loader');
  const scriptsOf = ({plan, client}: PlannedPage): Set<string> =>
    new Set(
      plan.bundles.flatMap(({tag, key}) =>
        tag === 'script' || injectsStyles ? client.bundles.get(key)! : [],
      ),
    );
  const together = new Set(own.map(scriptsOf).flatMap((names) => (names.size > 1 ? [...names] : [])));
  const ofOthers = new Set(
    pages.flatMap(({kind, client}) => (kind === 'document' ? [] : [...client.bundles.values()])),
  );

  for (const {bundles} of own.map(({client}) => client)) {
    for (const [key, name] of bundles) {
      // Under hot updates they depend on an entry that has the runtime.
      if (!together.has(name) || entries[name]!.dependOn) continue;
      const shared = ofOthers.has(name) ? `${name}-html` : name;
      entries[shared] = {...entries[name], runtime: RUNTIME};
      bundles.set(key, shared);
    }
  }
}

function hasSingleRuntime(setting: Compiler['options']['optimization']['runtimeChunk']): boolean {
  const name: unknown = setting && setting.name;
  if (typeof name !== 'function') return typeof name === 'string' && name !== 'multiple';
  const nameOf = name as (entry: {name: string}) => string;
  return nameOf({name: 'a'}) === nameOf({name: 'b'});
}
