// A barrel exports other files again. Client code gets only those of them that it asks for.
import {addFacts} from './bridge/index.js';
import type {BarrelExport, Loader} from './bridge/index.js';
import {ownRequest} from './client-half.js';
import {BARREL_PART, withClientQuery} from './client-request.js';
import {readScript, resolveOwnScript, withForwarded} from './project-scripts.js';
import type {Script} from './project-scripts.js';
import {cutForwards, exportedNames, findForwards, printForwards, spell} from './split/forwards.js';
import type {Asked, Forward} from './split/forwards.js';
import {findDataCode} from './split/outline.js';
import {Output} from './split/output.js';
import type {Edit} from './split/output.js';
import type {Scan} from './split/scan.js';

export interface BarrelForward extends Forward {
  script: Script;
}

/** What a file exports of the project's other scripts. */
export async function findBarrelForwards(loader: Loader, scanned: Scan): Promise<BarrelForward[]> {
  const find = async (forward: Forward): Promise<BarrelForward[]> => {
    const file = await resolveOwnScript(loader, loader.context, forward.request);
    return file ? [{...forward, script: await readScript(loader, file)}] : [];
  };
  return (await Promise.all(findForwards(scanned).map(find))).flat();
}

/** The module that an importer gets: the barrel's own code, which exists once, and the `asked` forwards. */
export async function printBarrel(
  loader: Loader,
  scanned: Scan,
  forwards: BarrelForward[],
  asked: Asked,
): Promise<Output> {
  const rest = JSON.stringify(withClientQuery(ownRequest(loader), {part: BARREL_PART}));
  const forwarded = new Set(forwards.map(({exported}) => exported));
  const own = exportedNames(scanned).filter((name) => !forwarded.has(name));
  const offered: Forward[] = [];
  // `export *` passes on no default, and no name that a second `export *` has too.
  const spelledOut = new Set(['default']);
  for (const forward of forwards) {
    const names = forward.exported === '*' ? await namesOf(loader, forward) : undefined;
    if (!names || !asked || names.some((name) => asked.includes(name))) offered.push(forward);
    for (const name of names ?? []) spelledOut.add(name);
  }
  const output = new Output(scanned.source).add(`import ${rest};\nexport * from ${rest};\n`);
  for (const name of new Set(own))
    if (spelledOut.has(name)) output.add(`export {${spell(name)}} from ${rest};\n`);
  return output.add(printForwards(offered, asked, own, scanned));
}

/** The edits that leave a barrel's own code. It still loads the files that have effects, as the browser may need those. */
export async function cutBarrel(loader: Loader, scanned: Scan, forwards: BarrelForward[]): Promise<Edit[]> {
  const bare = scanned.program.node.body.flatMap((node) =>
    node.type === 'ImportDeclaration' && !node.specifiers.length ? [node.source.value] : [],
  );
  const loaded = new Set<string>();
  const barrel: BarrelExport[] = [];
  for (const forward of forwards) {
    const {request, imported, script} = forward;
    if ((await withForwarded(loader, script, () => true)).some(hasEffects)) loaded.add(request);
    // Of a file with a `<Module>`, only the effects are loaded.
    const isCarried = hasEffects(script) && !script.holdsModule && !bare.includes(request);
    const mayBeTemplate = !script.holdsModule && Boolean(script.outline()?.mayBeTemplate);
    barrel.push({
      file: script.file,
      request,
      imported,
      names: (await namesOf(loader, forward)) ?? [],
      isCarried,
      mayBeTemplate,
    });
  }
  addFacts(loader, {barrel, dataCode: findDataCode(scanned)});
  return cutForwards(forwards, loaded, scanned);
}

function hasEffects(script: Script): boolean {
  return script.outline()?.hasEffects ?? false;
}

/** The names that a forward gives its barrel, if they are known. */
async function namesOf(loader: Loader, {exported, script}: BarrelForward): Promise<Asked> {
  if (exported !== '*') return [exported];
  const scripts = await withForwarded(loader, script, (forward) => forward.exported === '*');
  const lists = scripts.map((each) =>
    each.forwards.some((forward) => forward.exported === '*' && !forward.file)
      ? undefined
      : each.outline()?.names,
  );
  return lists.includes(undefined) ? undefined : lists.flatMap((names) => names ?? []);
}
