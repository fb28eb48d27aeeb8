// What Next's compiler does to a script: its fonts, its public variables, its browser-only components, and here its images of the public folder.
import path from 'node:path';
import type {ImportDeclaration} from '@babel/types';
import {addFacts, loaderError} from '../../../loader/bridge/index.js';
import type {Loader} from '../../../loader/bridge/index.js';
import {edited, editOf} from '../../../loader/split/output.js';
import type {Edit} from '../../../loader/split/output.js';
import {scan} from '../../../loader/split/scan.js';
import type {Scan} from '../../../loader/split/scan.js';
import {attributeName, keyName, memberOn, stringValue} from '../../../loader/split/syntax.js';
import {problemIn} from '../../../shared/errors/index.js';
import {shortHash} from '../../../shared/hash.js';
import {isFile, isInside, PACKAGE_FILE, requestFor} from '../../../shared/paths.js';
import {decodePath} from '../../../shared/urls.js';
import {BROWSER_ONLY_QUERY, ENV_OBJECT} from '../project/modules.js';
import {browserOnlyEdits, browserOnlyModule} from './browser-only.js';
import {fontEdits} from './fonts.js';
import {withProcess} from './process.js';
import {suspenseEdits} from './suspense.js';

const MAY_CHANGE =
  /next\/font\/|process\.env\.NEXT_PUBLIC_|<(\w+\.)?Suspense\b|\bSuspense as\b|\bssr:\s*false|next\/image[^]*\ssrc=["']\/.+\.(jpe?g|png|webp|avif)["']/i;

export default function sourceLoader(this: Loader, given: string, map?: string): void {
  if (this._module?.type?.startsWith('asset')) return this.callback(null, given, map);
  const source = withProcess(this, given);
  const isKept = !MAY_CHANGE.test(source) && !this.resourceQuery.startsWith(BROWSER_ONLY_QUERY);
  if (isKept) return this.callback(null, source, map);
  const done = this.async();
  // Lines keep their numbers, so no map is needed.
  transform(this, source).then(
    (code) => done(null, code, map),
    (error: unknown) => done(error as Error),
  );
}

async function transform(loader: Loader, source: string): Promise<string> {
  try {
    const scanned = scan(source, loader.resourcePath);
    const imports = scanned.program.node.body.filter((node) => node.type === 'ImportDeclaration');
    if (loader.resourceQuery.startsWith(BROWSER_ONLY_QUERY))
      return browserOnlyModule(loader, scanned, imports);
    const edits = [
      ...(await fontEdits(loader, scanned, imports)),
      ...variableEdits(scanned),
      ...publicImageEdits(loader, scanned, imports),
      ...suspenseEdits(loader, scanned, imports),
      ...browserOnlyEdits(loader, scanned, imports),
    ];
    return edited(source, edits)?.addImports(loader.context).toString() ?? source;
  } catch (error) {
    const found = problemIn(error, loader.resourcePath);
    addFacts(loader, {error: found});
    throw loaderError(loader, found);
  }
}

function variableEdits({references}: Scan): Edit[] {
  return references.flatMap(({name, local, path: use}) => {
    const env = name === 'process' && !local ? memberOn(use) : undefined;
    const variable = env && keyName(env.node) === 'env' ? memberOn(env) : undefined;
    return variable && keyName(variable.node)?.startsWith('NEXT_PUBLIC_')
      ? editOf(env!.node, ENV_OBJECT)
      : [];
  });
}

/** Gives `<Image src="/pot.jpg">` the variants of that public file. Its `src` stays as it is. */
function publicImageEdits(loader: Loader, {elements}: Scan, imports: ImportDeclaration[]): Edit[] {
  const image = imports
    .find(({source}) => source.value === 'next/image')
    ?.specifiers.find(({type}) => type === 'ImportDefaultSpecifier');
  const folder = path.join(loader.rootContext, 'public');
  if (!image || PACKAGE_FILE.test(loader.resourcePath)) return [];
  return elements.flatMap(({path: {node}}): Edit | [] => {
    if (node.name.type !== 'JSXIdentifier' || node.name.name !== image.local.name) return [];
    const src = node.attributes.at(
      node.attributes.findLastIndex((each) => each.type !== 'JSXAttribute' || attributeName(each) === 'src'),
    );
    const url =
      src?.type === 'JSXAttribute' && attributeName(src) === 'src' ? stringValue(src.value) : undefined;
    const file = path.join(folder, decodePath(url ?? ''));
    if (!/^\/[^!?#]+\.(jpe?g|png|webp|avif)$/i.test(url ?? '') || !isInside(folder, file) || !isFile(file))
      return [];
    const name = `__image_${shortHash(url!)}`;
    return {
      start: src!.end!,
      end: src!.end!,
      text: ` publicFile={${name}}`,
      imports: [[name, requestFor(file)]],
    };
  });
}
