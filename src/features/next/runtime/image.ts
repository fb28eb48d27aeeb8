import appLoader from 'next-app/image-loader';
import {createElement} from 'react';
import type {ComponentProps, CSSProperties, ReactNode} from 'react';

/** What an import of an image gives. */
interface StaticImage {
  src: string;
  width?: number;
  height?: number;
  srcSet?: string;
  blurDataURL?: string;
  hasAlpha?: boolean;
}

export type ImageLoader = (image: {src: string; width: number; quality?: number}) => string;

type ImgProps = ComponentProps<'img'>;

interface ImageProps extends Omit<ImgProps, 'src'> {
  src: string | StaticImage | {default: StaticImage};
  /** The loader adds this where `src` names a public file. */
  publicFile?: StaticImage;
  fill?: boolean;
  priority?: boolean;
  preload?: boolean;
  unoptimized?: boolean;
  placeholder?: string;
  blurDataURL?: string;
  overrideSrc?: string;
  quality?: number;
  loader?: ImageLoader;
  onLoadingComplete?: (image: HTMLImageElement) => void;
  layout?: string;
  objectFit?: CSSProperties['objectFit'];
  objectPosition?: string;
}

const FILL: CSSProperties = {position: 'absolute', height: '100%', width: '100%', inset: 0};
const LOADER_WIDTHS = [256, 384, 640, 828, 1080, 1200, 1920, 3840];

export function getImageProps(given: ImageProps): {props: ImgProps} {
  const {
    src,
    publicFile,
    layout,
    fill = layout === 'fill',
    priority,
    preload,
    unoptimized,
    placeholder,
    blurDataURL,
    overrideSrc,
    quality,
    loader = appLoader,
    onLoadingComplete,
    objectFit,
    objectPosition,
    ...rest
  } = given;
  const image: StaticImage =
    typeof src === 'string' ? {...publicFile, src} : 'default' in src ? src.default : src;
  const {width, height} = fill ? {width: undefined, height: undefined} : sidesOf(image, rest);
  const load = loader && ((each: number): string => loader({src: image.src, width: each, quality}));
  const srcSet = unoptimized
    ? undefined
    : load
      ? LOADER_WIDTHS.map((each) => `${load(each)} ${each}w`).join(', ')
      : image.srcSet;
  const style: CSSProperties = {
    ...(fill && {...FILL, objectFit, objectPosition}),
    color: 'transparent',
    ...(layout === 'responsive' && {width: '100%', height: 'auto'}),
    ...rest.style,
  };
  const preview = placeholder === 'blur' ? (blurDataURL ?? image.blurDataURL) : placeholder;
  // No script takes a placeholder away, so there is none where it would show through.
  const background = preview &&
    preview !== 'empty' &&
    !image.hasAlpha && {
      backgroundImage: `url("${preview}")`,
      backgroundSize: style.objectFit === 'contain' ? 'contain' : 'cover',
      backgroundPosition: style.objectPosition ?? '50% 50%',
      backgroundRepeat: 'no-repeat',
    };
  const props: ImgProps = {
    ...rest,
    // React preloads an image that is not lazy.
    loading: rest.loading ?? (priority || preload ? 'eager' : 'lazy'),
    width,
    height,
    decoding: rest.decoding ?? 'async',
    style: {...style, ...background},
    sizes: srcSet && (rest.sizes ?? (width ? `(max-width: ${width}px) 100vw, ${width}px` : '100vw')),
    srcSet,
    src: overrideSrc ?? (load && !unoptimized ? load(LOADER_WIDTHS.at(-1)!) : image.src),
  };
  if (onLoadingComplete)
    props.onLoad = (event) => (rest.onLoad?.(event), onLoadingComplete(event.currentTarget));
  return {props};
}

function sidesOf(
  {width = 0, height = 0}: StaticImage,
  given: Pick<ImgProps, 'width' | 'height'>,
): {width?: number; height?: number} {
  const [wide, high] = [given.width, given.height].map((side) =>
    side === undefined ? undefined : parseInt(String(side)),
  );
  if (!width || !height) return {width: wide, height: high};
  return {
    width: wide ?? (high ? Math.round((high * width) / height) : width),
    height: high ?? (wide ? Math.round((wide * height) / width) : height),
  };
}

/** An image may have loaded, or failed, before React could listen. */
function replayLoading(img: HTMLImageElement | null): void {
  if (img?.complete) img.setAttribute('src', img.getAttribute('src')!);
}

export default function Image(given: ImageProps): ReactNode {
  const {props} = getImageProps(given);
  return createElement('img', props.onLoad || props.onError ? {ref: replayLoading, ...props} : props);
}
