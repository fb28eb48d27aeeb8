// The icons and preview images that lie in a folder of the app.
import fs from 'node:fs';
import path from 'node:path';
import type * as ImageMeta from 'image-meta';
import {fail, messageOf} from '../../../shared/errors/index.js';
import {shortHash} from '../../../shared/hash.js';
import {requireLazily} from '../../../shared/packages.js';
import {decodeText} from '../../../shared/text.js';
import {isGroup, parameterOf, partsOf} from '../runtime/route.js';
import type {AppModule, MetadataImage} from '../runtime/route.js';

interface Folder {
  folder: string;
  /** Those of its files. */
  names: string[];
  segments: {name: string}[];
  moduleOf: (stem: string) => AppModule<string> | undefined;
  /** Gets the files to publish. */
  copies: Map<string, string>;
}

const ROLES = {
  favicon: 'favicon',
  icon: 'icon',
  'apple-icon': 'apple',
  'opengraph-image': 'openGraph',
  'twitter-image': 'twitter',
} as const;
const TYPES: Record<string, string> = {
  '.ico': 'x-icon',
  '.jpg': 'jpeg',
  '.jpeg': 'jpeg',
  '.png': 'png',
  '.gif': 'gif',
  '.svg': 'svg+xml',
};

export function findMetadataImages({
  folder,
  names,
  segments,
  moduleOf,
  copies,
}: Folder): MetadataImage<string>[] {
  return names.toSorted().flatMap((own): MetadataImage<string> | [] => {
    const {name: stem, ext} = path.parse(own);
    const kind = stem.replace(/\d$/, '');
    if (!Object.hasOwn(ROLES, kind)) return [];
    const role = ROLES[kind as keyof typeof ROLES];
    const file = path.join(folder, own);
    const module = moduleOf(stem);
    const name = stem + groupSuffix(segments);
    if (
      role === 'favicon' ? own !== 'favicon.ico' || segments.length > 1 : !TYPES[ext] && module?.code !== file
    )
      return [];
    const bytes = fs.readFileSync(file);
    const version = shortHash(bytes);
    if (!TYPES[ext]) return {role, name, version, module};

    const output = [...partsOf(segments).map((part) => (parameterOf(part) ? '-' : part)), name + ext].join(
      '/',
    );
    copies.set(output, file);
    const {width, height} = ext === '.svg' ? {width: 0, height: 0} : sizeOf(bytes, file);
    const alt = names.includes(`${stem}.alt.txt`)
      ? decodeText(fs.readFileSync(path.join(folder, `${stem}.alt.txt`)))
      : undefined;
    const size =
      role === 'openGraph' || role === 'twitter'
        ? {width, height, alt}
        : {sizes: width ? `${width}x${height}` : 'any'};
    return {role, name: output, version, attributes: {type: `image/${TYPES[ext]}`, ...size}};
  });
}

/** An icon file may hold several sizes, and the largest counts. */
function sizeOf(bytes: Buffer, file: string): {width?: number; height?: number} {
  try {
    const meta = (requireLazily('image-meta') as typeof ImageMeta).imageMeta(bytes);
    return (meta.images ?? [meta]).toSorted((a, b) => (b.width ?? 0) - (a.width ?? 0))[0]!;
  } catch (error) {
    return fail('image-broken', {file}, path.basename(file), messageOf(error));
  }
}

/** Two groups may have an image at one path. Next tells them apart by a djb2 hash, which is part of the address. */
function groupSuffix(segments: {name: string}[]): string {
  if (!segments.some(({name}) => isGroup(name))) return '';
  const text = segments.map(({name}) => name).join('/');
  const hash = text.split('').reduce((sum, char) => (Math.imul(sum, 33) + char.charCodeAt(0)) >>> 0, 5381);
  return `-${hash.toString(36).slice(0, 6)}`;
}
