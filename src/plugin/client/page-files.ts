import type {EntryFiles} from './files.js';
import type {Files} from '../../shared/page-files.js';
import type {PlannedPage} from '../prepare.js';
import type {PageFiles} from '../../shared/page-files.js';

/** The emitted files that a source's pages are given. */
export function filesOfPage({client}: PlannedPage, files: EntryFiles): PageFiles {
  const {name, need, hasIslands, soleIsland} = client;
  const {scripts, styles} = files.of(name);
  const parentScripts = files.ofParents(name).scripts;
  const bundles = Object.fromEntries(
    Array.from(client.bundles, ([key, entry]): [string, Files] => [key, files.of(entry)]),
  );
  return {
    scripts: need === 'never' ? parentScripts : scripts,
    styles,
    parentScripts,
    need,
    hasIslands,
    soleIsland,
    bundles,
  };
}
