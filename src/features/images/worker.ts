import type {ImageHost, ImageRequest, ResponsiveImage} from '../../injectors/image.js';
import {currentRender} from '../../prerender/page/index.js';
import {askerOf} from '../../prerender/worker/ask.js';
import type {WorkerFeatureFactory} from '../../prerender/worker/feature.js';
import {kindOf} from '../../shared/encode.js';
import {fail} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {IMAGE_FILE, splitQuery} from '../../shared/paths.js';
import {settleLoading} from './loading.js';
import {isFormat, variantName, widthsFor} from './names.js';
import type {ImageAnswers, ImageSettings} from './names.js';
import {localSource, RemoteTags} from './remote-tags.js';
import {fillImages, srcSetOf} from './tags.js';
import type {Find} from './tags.js';

const ask = askerOf<ImageAnswers>();

const createImages: WorkerFeatureFactory<ImageSettings | undefined> = (_, settings) => {
  const find = memoize((url: string) =>
    IMAGE_FILE.test(splitQuery(url)[0]) || /\.(bmp|ico)$/.test(url) ? ask('image', url) : undefined,
  );
  const host = new PageImages(find, settings);
  if (!settings) return {host};
  const remote = new RemoteTags(settings);
  return {
    host,
    editStatic: (html) => fillImages(remote.editImages(html), find, settings),
    editPage: (html) => settleLoading(remote.editPreloads(html)),
    endPage: () => remote.endPage(),
  };
};
export default createImages;

/** The images of one build, as templates see them. */
class PageImages implements ImageHost {
  /** Absent unless the option `images` is on. */
  readonly #settings: ImageSettings | undefined;
  readonly #find: Find;

  constructor(find: Find, settings: ImageSettings | undefined) {
    this.#find = find;
    this.#settings = settings;
  }

  get isStatic(): boolean {
    return currentRender()?.isInIsland === false;
  }

  async describe(given: string, request: ImageRequest): Promise<ResponsiveImage> {
    const settings = this.#settings ?? refuse('needs the option `images`', 'Set `images: true`.');
    const {widths = settings.widths, format = settings.formats.at(-1)} = request;
    if (
      !Array.isArray(widths) ||
      !widths.length ||
      !widths.every((each) => Number.isFinite(each) && each > 0)
    )
      refuse('was given `widths` that are not a list of positive numbers', 'Write `widths: [400, 800]`.');
    if (!isFormat(format))
      refuse(`does not know the format \`${String(format)}\``, 'Use `avif`, `webp`, `jpeg` or `png`.');
    const src = typeof given === 'string' ? await localSource(given) : given;
    const image = typeof src === 'string' ? this.#find(src) : undefined;
    if (!image)
      refuse(
        `was given ${typeof src === 'string' ? `\`${src.slice(0, 200)}\`` : kindOf(src)}, which is no image of this project`,
        'Give it an imported image, a path from front matter, a literal such as `./pot.jpg`, or an `https:` URL.',
      );

    const {width, height} = image;
    if (image.treatment !== 'resized') return {src, srcSet: undefined, width, height, placeholder: undefined};
    const own = widthsFor(image, widths);
    return {
      src: variantName(src, format, own.at(-1)),
      srcSet: srcSetOf(src, format, own),
      width,
      height,
      // It takes a decoding, which the page must wait for.
      get placeholder() {
        return ask('placeholder', src);
      },
    };
  }
}

function refuse(cause: string, fix: string): never {
  fail('bad-image-call', undefined, cause, fix);
}
