// An imported value that comes from a top-level `await` travels, as one of the file's own does.
import type {Loader} from './bridge/index.js';
import {readScript, resolveOwnScript} from './project-scripts.js';
import {importedName} from './split/forwards.js';
import {split} from './split/index.js';
import type {Split} from './split/index.js';
import {INJECTORS} from './split/module-uses.js';
import type {Scan} from './split/scan.js';
import {callOn, keyName, memberOn} from './split/syntax.js';
import type {Binding} from './split/tree.js';
import {isStylesheet} from './split/units.js';

/** The split of the loader's file. Both compilers must come to the same one. */
export async function splitFile(loader: Loader, scanned: Scan): Promise<Split> {
  const found = await Promise.all(
    Array.from(scanned.program.scope.bindings, async ([name, binding]) =>
      (await isAwaitedImport(loader, binding)) ? [name] : [],
    ),
  );
  return split(scanned, found.flat());
}

async function isAwaitedImport(
  loader: Loader,
  {path: {node, parent}, references}: Binding,
): Promise<boolean> {
  if (parent.type !== 'ImportDeclaration') return false;
  const request = parent.source.value;
  if (INJECTORS.test(request) || isStylesheet(request)) return false;
  // Most imports are components and functions, which spares a look at their files.
  const isCode = references.every((path) => callOn(path) ?? path.parent.type.startsWith('JSXOpening'));
  const file = isCode ? undefined : await resolveOwnScript(loader, loader.context, request);
  if (!file) return false;
  const imported = importedName(node);
  const names =
    imported === '*' ? references.map((path) => keyName(memberOn(path)?.node ?? path.node)) : [imported];
  for (const name of new Set(names))
    if (!name || !(await isAwaited(loader, file, name, new Set()))) return false;
  return true;
}

async function isAwaited(loader: Loader, file: string, name: string, seen: Set<string>): Promise<boolean> {
  const key = `${name} ${file}`;
  if (seen.has(key)) return false;
  seen.add(key);
  const script = await readScript(loader, file);
  if (script.mayAwait && script.outline()?.awaited.includes(name)) return true;
  for (const {exported, imported, file: other} of script.forwards) {
    if (!other || (exported === '*' ? name === 'default' : exported !== name)) continue;
    if (await isAwaited(loader, other, exported === '*' ? name : imported, seen)) return true;
  }
  return false;
}
