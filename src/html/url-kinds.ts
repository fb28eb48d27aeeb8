// What kinds of file each place of a URL shows.
import {isManifestLink} from './url-attributes.js';
import type {Element} from './url-attributes.js';

const IMAGE = 'a?png|jpe?g?|jfif|pjp(eg)?|gif|webp|avif|svgz?|ico|cur|bmp|jxl|hei[cf]|tiff?';
const MEDIA = 'mp[34]|m4[abv]|webm|weba|og[gavx]|opus|mov|mkv|avi|wav|flac|aac|aiff?|3gp|mpe?g|m3u8|mpd|mid';
const FONT = 'woff2?|[to]tf|ttc|eot';
const ending = (...extensions: string[]): RegExp => new RegExp(`\\.(${extensions.join('|')})$`, 'i');

/** For each kind of place: its words in a message, and the files that it shows. */
export const KINDS = {
  image: ['an image', ending(IMAGE)],
  media: ['an image, a video or a sound', ending(IMAGE, MEDIA)],
  track: ['a text track', ending('vtt|srt')],
  embed: ['a document or media', ending(IMAGE, MEDIA, 'pdf|html?')],
  style: ['an image, a font or a stylesheet', ending(IMAGE, FONT, 'p?css|s[ac]ss|less|styl')],
  script: ['a script', ending('[cm]?js')],
  manifest: ['a manifest', /(\.webmanifest|manifest[^\\/]*\.json|browserconfig\.xml)$/i],
  resource: ['media, a font or a stylesheet', ending(IMAGE, MEDIA, FONT, 'css|vtt|wasm|glb|gltf|usdz')],
  /** A link shows nothing by itself. */
  download: ['a download', /(?!)/],
  /** The bundler compiles it, with whatever loader the project has. */
  bundle: ['a script or a stylesheet', /(?<!\.(json5?|ya?ml|toml|txt|csv|ini))$/i],
  /** Code has named the file for a purpose of its own, in an `import` or a `new URL()`. */
  code: ['a file', /(?:)/],
  /** Markdown takes in its text. */
  include: ['a file', /(?:)/],
} satisfies Record<string, [string, RegExp]>;

export type Kind = keyof typeof KINDS;

/** The kind of file that an attribute shows. One that a rule of `sources` names may show any resource. */
export function kindAt(element: Element, attribute: string): Kind {
  const {name, attributes} = element;
  const has = (key: string, pattern: RegExp): boolean => pattern.test(attributes.get(key) ?? '');
  if (attribute.endsWith('srcset') || attribute === 'poster' || attribute === 'background') return 'image';
  if (!/^(src|data|content|(xlink:)?href)$/.test(attribute)) return 'resource';
  if (isManifestLink(element) || has('name', /^msapplication-config$/i)) return 'manifest';
  if (name === 'script' || has('as', /^(script|worker)$/i)) return 'script';
  if (name === 'link') return has('rel', /icon|image/i) ? 'image' : 'resource';
  if (name === 'track') return 'track';
  if (/^(object|embed|iframe)$/.test(name)) return 'embed';
  if (/^(video|audio|source|meta)$/.test(name)) return 'media';
  return /^(img|input|image|use|feimage)$/.test(name) ? 'image' : 'resource';
}
