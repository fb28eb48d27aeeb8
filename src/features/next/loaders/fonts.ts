// Turns each call of `next/font` into an object of class names, and the import into that of a stylesheet.
import fs from 'node:fs';
import path from 'node:path';
import type {ImportDeclaration, Node} from '@babel/types';
import {cacheFolder} from '../../../cache/cache-folder.js';
import {emitProblem} from '../../../loader/bridge/index.js';
import type {Loader} from '../../../loader/bridge/index.js';
import {editOf} from '../../../loader/split/output.js';
import type {Edit} from '../../../loader/split/output.js';
import {locate} from '../../../loader/split/ranges.js';
import type {Scan} from '../../../loader/split/scan.js';
import {isType, keyName, nameOf, stringValue, unwrap} from '../../../loader/split/syntax.js';
import {fail, problemIn} from '../../../shared/errors/index.js';
import {shortHash} from '../../../shared/hash.js';
import {displayPath, realPath, relativeRequest, requestFor} from '../../../shared/paths.js';
import {googleFaces, localFaces} from './font-faces.js';
import type {Face, FontOptions} from './font-faces.js';
import {fallbackFace} from './font-fallback.js';
import {PRELOAD_MARK} from './font-preloads.js';

export async function fontEdits(
  loader: Loader,
  {references}: Scan,
  imports: ImportDeclaration[],
): Promise<Edit[]> {
  const edits: Edit[] = [];
  for (const node of imports) {
    const kind = /^next\/font\/(google|local)(\/index)?(\.js)?$/.exec(node.source.value)?.[1];
    if (!kind || isType(node)) continue;
    const requests: string[] = [];
    for (const {name, local, path: use} of references) {
      const specifier = local ? undefined : node.specifiers.find((each) => each.local.name === name);
      if (!specifier) continue;
      const {parent: call, parentPath} = use;
      const holder = parentPath?.parent;
      if (call.type !== 'CallExpression' || holder?.type !== 'VariableDeclarator')
        fail(
          'next-invalid',
          locate(use.node),
          'A font is not given to a constant.',
          'Write `const font = Font({…})` at the top level.',
        );
      const options = (call.arguments[0] ? literalOf(call.arguments[0]) : {}) as FontOptions;
      const family =
        specifier.type === 'ImportSpecifier' && kind === 'google'
          ? nameOf(specifier.imported).replaceAll('_', ' ')
          : (options.declarations?.find(({prop}) => prop === 'font-family')?.value.replace(/['"]/g, '') ??
            (holder.id.type === 'Identifier' ? holder.id.name : 'font'));
      let faces: Face[] = [];
      try {
        faces = kind === 'google' ? googleFaces(loader, family, options) : localFaces(loader, options);
      } catch (error) {
        // The file's other fonts may be missing too, and its pages may have more to report.
        emitProblem(loader, {...problemIn(error), at: {file: loader.resourcePath, ...locate(use.node)}});
        loader.cacheable(false);
      }
      const {stylesheet, value} = await writeFont(loader, family, faces, options);
      requests.push(`import ${JSON.stringify(relativeRequest(loader.context, requestFor(stylesheet)))};`);
      edits.push(editOf(call, JSON.stringify(value)));
    }
    edits.push(editOf(node, requests.join(' ')));
  }
  return edits;
}

function literalOf(given: Node | null): unknown {
  const node = given && unwrap(given);
  if (node?.type === 'ArrayExpression') return node.elements.map(literalOf);
  if (node?.type === 'NumericLiteral' || node?.type === 'BooleanLiteral') return node.value;
  if (node?.type === 'ObjectExpression')
    return Object.fromEntries(
      node.properties.map((each) => [
        keyName(each),
        literalOf(each.type === 'ObjectProperty' ? each.value : each),
      ]),
    );
  return (
    stringValue(node) ??
    fail(
      'next-invalid',
      node ? locate(node) : undefined,
      "A font's option is not a literal.",
      'Write the value in the call.',
    )
  );
}

/** The stylesheet is a file in the cache, named for its content, so that the project's rules for CSS apply to it. */
async function writeFont(
  loader: Loader,
  family: string,
  faces: Face[],
  options: FontOptions,
): Promise<{stylesheet: string; value: object}> {
  const {weight, style, variable, display = 'swap', fallback = [], preload = true, subsets = []} = options;
  const adjusted = await fallbackFace(faces, options);
  const folder = realPath(path.join(cacheFolder(loader.rootContext), 'fonts'));
  const only = (given: string | string[] | undefined): string | undefined =>
    [given].flat().length > 1 ? undefined : [given].flat()[0];
  const fontWeight = Number(only(weight)) || undefined;
  const fontStyle = options.src && !style ? undefined : only(style ?? 'normal');
  const fontFamily = [`'${family}'`, ...(adjusted ? [`'${family} Fallback'`] : []), ...fallback].join(', ');
  // tailwind-merge would take a name that starts with `font-` for a utility, and drop `font-sans` before it.
  const name = `__font_${shortHash(JSON.stringify([family, options, fontFamily]))}`;
  const rule = (selector: string, declarations: Record<string, string | number | undefined>): string =>
    `${selector} {${Object.entries(declarations)
      .flatMap(([key, value]) => (value ? ` ${key}: ${value};` : []))
      .join('')} }\n`;

  const urlOf = ({file, subset}: Face): string =>
    `./${displayPath(folder, realPath(file))}${preload && (options.src || subsets.includes(subset!)) ? PRELOAD_MARK : ''}`;

  const css = [
    ...faces.map((face) =>
      rule('@font-face', {
        'font-display': display,
        ...face.descriptors,
        'font-family': `'${family}'`,
        src: `url(${JSON.stringify(urlOf(face))}) format('${face.format}')`,
      }),
    ),
    adjusted ? rule('@font-face', {'font-family': `'${family} Fallback'`, ...adjusted}) : '',
    rule(`.${name}`, {'font-family': fontFamily, 'font-weight': fontWeight, 'font-style': fontStyle}),
    variable ? rule(`.${name}_variable`, {[variable]: fontFamily}) : '',
  ].join('');
  const stylesheet = path.join(folder, `${shortHash(css)}.css`);
  if (!fs.existsSync(stylesheet)) {
    fs.mkdirSync(folder, {recursive: true});
    fs.writeFileSync(stylesheet, css);
  }
  loader.addDependency(stylesheet);
  return {
    stylesheet,
    value: {
      className: name,
      variable: variable && `${name}_variable`,
      style: {fontFamily, fontWeight, fontStyle},
    },
  };
}
