import type {Compiler} from 'webpack';
import type {Prepared} from '../prepare.js';

const RUNTIME = 'html-runtime';

/**
 * Gives one runtime to the scripts that stand together in an HTML page, so that a module which two of them
 * import runs once, as it would without a bundler.
 */
export function shareRuntime({options}: Compiler, {pages, client: {entries}}: Prepared): void {
  if (hasSingleRuntime(options.optimization.runtimeChunk)) return;
  for (const {plan, client} of pages.filter(({kind}) => kind === 'markup')) {
    const names = new Set(
      plan.bundles.flatMap(({tag, key}) => (tag === 'script' ? client.bundles.get(key)! : [])),
    );
    // Under hot updates they depend on an entry that has the runtime.
    for (const name of names.size > 1 ? names : [])
      if (!entries[name]!.dependOn) entries[name]!.runtime = RUNTIME;
  }
}

function hasSingleRuntime(setting: Compiler['options']['optimization']['runtimeChunk']): boolean {
  const name: unknown = setting && setting.name;
  if (typeof name !== 'function') return typeof name === 'string' && name !== 'multiple';
  const nameOf = name as (entry: {name: string}) => string;
  return nameOf({name: 'a'}) === nameOf({name: 'b'});
}
