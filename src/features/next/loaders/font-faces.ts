// Finds the files of a font: the project's own, or those of its Fontsource package.
import fs from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import type {Loader} from '../../../loader/bridge/index.js';
import {fail} from '../../../shared/errors/index.js';
import {packageManager} from '../../../shared/errors/package-manager.js';
import {isFile} from '../../../shared/paths.js';

export interface FontOptions {
  src?: string | {path: string; weight?: string; style?: string}[];
  weight?: string | string[];
  style?: string | string[];
  axes?: string[];
  display?: string;
  variable?: string;
  fallback?: string[];
  subsets?: string[];
  preload?: boolean;
  adjustFontFallback?: boolean | string;
  declarations?: {prop: string; value: string}[];
}

export interface Face {
  file: string;
  format: string;
  descriptors: Record<string, string | undefined>;
  /** Of a Google font. A local file is whole. */
  subset?: string;
  isSerif?: boolean;
}

const FORMATS: Record<string, string> = {ttf: 'truetype', otf: 'opentype', eot: 'embedded-opentype'};

export function localFaces(
  loader: Loader,
  {src = '', weight, style, declarations = []}: FontOptions,
): Face[] {
  return (typeof src === 'string' ? [{path: src}] : src).map((face) => {
    const file = path.resolve(loader.context, face.path);
    if (!isFile(file)) {
      loader.addMissingDependency(file);
      fail(
        'next-invalid',
        undefined,
        `There is no font file \`${face.path}\`.`,
        'Give its path from this file.',
      );
    }
    const type = path.extname(file).slice(1).toLowerCase();
    const descriptors = {
      ...Object.fromEntries(declarations.map(({prop, value}) => [prop, value])),
      'font-weight': face.weight ?? weight?.toString(),
      'font-style': face.style ?? style?.toString(),
    };
    return {file, format: FORMATS[type] ?? type, descriptors};
  });
}

/** Every subset is declared, as by Google, and a browser fetches those that a page uses. */
export function googleFaces(
  loader: Loader,
  family: string,
  {weight = 'variable', style = 'normal', axes = []}: FontOptions,
): Face[] {
  const id = family.toLowerCase().replaceAll(' ', '-');
  const weights = [weight].flat();
  const isVariable = weights.some((each) => !/^\d+$/.test(each));
  const names = [`@fontsource-variable/${id}`, `@fontsource/${id}`];
  const [fluid, fixed] = names.map((name) => packageFolder(loader, name));
  const folder = isVariable ? fluid : (fixed ?? fluid);
  if (!folder) fail('next-font-missing', undefined, family, names[isVariable ? 0 : 1]!, packageManager());

  // A variable font has a stylesheet for each axis, one for the standard ones, and one for all.
  const isStandard = axes.every((axis) => /^(opsz|wdth|slnt)$/.test(axis));
  const forAxes = [
    ...(axes.length === 1 ? [axes[0]!.toLowerCase()] : []),
    ...(isStandard ? ['standard'] : []),
    'full',
  ];
  const choices =
    folder === fixed ? weights.map((each) => [each]) : [axes.length ? forAxes : ['wght', 'index']];
  const {category} = JSON.parse(fs.readFileSync(path.join(folder, 'metadata.json'), 'utf8')) as {
    category: string;
  };
  const faces = [style].flat().flatMap((slant) =>
    choices.flatMap((stems) => {
      const file = stems
        .map((stem) => path.join(folder, `${stem}${slant === 'italic' ? '-italic' : ''}.css`))
        .find(isFile);
      if (!file)
        fail(
          'next-invalid',
          undefined,
          `The font ${family} has no ${slant} face for \`${stems[0]}\`.`,
          'Choose a weight, style and axes that it has.',
        );
      loader.addDependency(file);
      return facesIn(fs.readFileSync(file, 'utf8'), folder);
    }),
  );
  return faces.flatMap((face) => {
    const subset = /^(.+)-\w+-\w+\.woff2$/.exec(path.basename(face.file).slice(id.length + 1))?.[1];
    // A variable file must show only the weights that were asked for, as text of any other takes the nearest.
    const shown = isVariable || folder === fixed ? [face.descriptors['font-weight']] : weights;
    return shown.map((each) => ({
      ...face,
      subset,
      isSerif: category === 'serif',
      descriptors: {...face.descriptors, 'font-weight': each},
    }));
  });
}

function packageFolder({resourcePath}: Loader, name: string): string | undefined {
  const folders = createRequire(resourcePath).resolve.paths(name) ?? [];
  return folders
    .map((folder) => path.join(folder, name))
    .find((folder) => isFile(path.join(folder, 'package.json')));
}

function facesIn(css: string, folder: string): Face[] {
  return Array.from(css.matchAll(/@font-face\s*\{([^}]*)}/g), ([, body = '']) => {
    const declared = Array.from(
      body.matchAll(/([\w-]+):\s*([^;]+);/g),
      ([, name, value]) => [name!, value!] as const,
    );
    const {src = '', 'font-display': _display, ...descriptors} = Object.fromEntries(declared);
    return {file: path.join(folder, /url\(['"]?([^'")]+)/.exec(src)![1]!), format: 'woff2', descriptors};
  });
}
