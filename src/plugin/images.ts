import fs from 'node:fs';
import path from 'node:path';
import type {Compiler} from 'webpack';
import {Catalogue} from '../images/catalogue.js';
import {sizeOf} from '../images/inspect.js';
import {Studio} from '../images/studio.js';
import {URL_LOADER} from '../loader/assets/url-loader.js';
import {attachImages} from '../loader/image-loader.js';
import type {ImageBridge} from '../loader/image-loader.js';
import {problemIn, ProblemError} from '../shared/errors/index.js';
import {copyName, formatOf, imageSettings, PHOTO_FILE} from '../shared/images.js';
import type {FoundImage, ImageQuestions, Size, SourceImage} from '../shared/images.js';
import type {ImageOptions} from '../shared/options.js';
import {ORIGINAL_QUERY, ownFile, PACKAGE_FILE, splitQuery} from '../shared/paths.js';
import {decodePath} from '../shared/urls.js';
import {cacheFolder} from './cache/caches.js';
import {templatePublicPath} from './html/public-path.js';
import {OnRequest} from './images-on-request.js';
import type {Templates} from './templates/compiler.js';
import type {TemplateAsset} from './templates/sibling.js';

const PLACEHOLDER_SIDE = 16;
const NOT_A_SCRIPT = /\.(?!([cm]?[jt]sx?|mdx)$)\w+$/i;

/** The option `images`. Its loaders give URLs, and `images-publisher.ts` makes the files that outputs name. */
export class Images implements ImageBridge, ImageQuestions {
  readonly studio: Studio;
  readonly onRequest: OnRequest;
  catalogue = new Catalogue();
  /** While watching, the copies of the last build. Given the same bytes again, the bundler does not write them. */
  written = new Map<string, Buffer>();
  readonly #compiler: Compiler;
  /** The images that the bundler publishes itself, such as SVG, by name. */
  #assets = new Map<string, TemplateAsset>();

  constructor(compiler: Compiler, options: true | ImageOptions, isOptional: boolean) {
    const root = compiler.context;
    const folder = path.join(cacheFolder(root), 'images');
    this.#compiler = compiler;
    this.studio = new Studio({...imageSettings(options), root, cacheFolder: folder, isOptional});
    this.onRequest = new OnRequest(compiler, this.studio);
  }

  get settings(): ImageBridge['settings'] {
    return this.studio.settings;
  }

  /** Call after the plugin's other rules are added, because the last type wins. */
  install(compiler: Compiler): void {
    // A module that a computed `import()` or `require.context` finds has no issuer.
    const issuer = {not: [NOT_A_SCRIPT, PACKAGE_FILE, URL_LOADER]};
    const imported = {test: PHOTO_FILE, dependency: {not: 'url'}};
    compiler.options.module.rules.push(
      {...imported, resourceQuery: ORIGINAL_QUERY, type: 'asset/resource'},
      {
        ...imported,
        issuer,
        resourceQuery: /^(\?url)?$/,
        type: 'javascript/auto',
        enforce: 'post',
        loader: ownFile('loader/image-loader.js'),
      },
    );
    attachImages(compiler, this);
  }

  adopt({graph, assets}: Templates): void {
    this.catalogue = new Catalogue();
    for (const {facts} of graph.byId.values()) if (facts.image) this.catalogue.add(facts.image);
    this.#assets = new Map(assets.map((asset) => [splitQuery(asset.name)[0], asset]));
  }

  async read(file: string): Promise<SourceImage> {
    const image = await this.studio.read(file);
    const given = this.#compiler.options.output.assetModuleFilename;
    const pattern = typeof given === 'string' ? path.posix.normalize(given) : '';
    const folder = /^(\w[\w.-]*\/)*/.exec(pattern)![0];
    // A name with no character to escape is found again in any output.
    const stem = /\[(name|base)]/.test(pattern) ? path.parse(file).name.match(/\w+/g)?.join('-') : undefined;
    return {...image, name: copyName(`${folder}${stem ? `${stem}.` : ''}${image.id}.x`, formatOf(file))};
  }

  sizeOf(file: string): Size | undefined {
    return sizeIfKnown(fs.readFileSync(file), file);
  }

  image(url: string): FoundImage | undefined {
    const source = this.#sourceAt(url);
    if (source?.error) throw new ProblemError(source.error);
    if (source) return source;
    const start = templatePublicPath(this.#compiler.options.output.publicPath);
    const name = url.startsWith(start) ? decodePath(splitQuery(url.slice(start.length))[0]) : '';
    const asset = this.#assets.get(name);
    const file = splitQuery(asset?.info.sourceFilename ?? name)[0];
    // An SVG need not have a size, and the author vouches for an `?original`.
    return asset && (/\.gif$/i.test(file) ? sizeOf : sizeIfKnown)(asset.content, file);
  }

  placeholder(url: string): Promise<string> {
    const image = this.#sourceAt(url)!;
    const width = Math.min(
      image.width,
      Math.ceil(PLACEHOLDER_SIDE * Math.min(1, image.width / image.height)),
    );
    return this.studio.make(
      image,
      [{format: 'webp', width}],
      ([bytes]) => `data:image/webp;base64,${bytes!.toString('base64')}`,
    );
  }

  #sourceAt(url: string): SourceImage | undefined {
    return this.catalogue.findIn(url).find(({name, image}) => name === image.name && url.endsWith(name))
      ?.image;
  }
}

function sizeIfKnown(bytes: Buffer, file: string): Size | undefined {
  try {
    return sizeOf(bytes, file);
  } catch (error) {
    problemIn(error);
    return undefined;
  }
}
