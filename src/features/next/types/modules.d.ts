/// <reference types="node" />
// Next's modules, for an app that does not have Next installed. Metadata and the config are checked only loosely.

declare module 'next' {
  type Fields = Record<string, unknown>;
  type Image =
    string | URL | {url: string | URL; width?: string | number; height?: string | number; alt?: string};
  /** These name the fields that an app reads too, as from `parent`. */
  export interface Metadata extends Fields {
    description?: string | null;
    keywords?: string | string[] | null;
    metadataBase?: string | URL | null;
    openGraph?: object | null;
    twitter?: object | null;
  }
  export interface ResolvedMetadata extends Fields {
    title: {absolute: string; template: string | null} | null;
    description: string | null;
    keywords: string[] | null;
    metadataBase: string | URL | null;
    openGraph: (Fields & {images?: Image[]}) | null;
    twitter: (Fields & {images?: Image[]}) | null;
  }
  export interface Viewport extends Fields {}
  export interface NextConfig extends Fields {}
  export type ResolvingMetadata = Promise<ResolvedMetadata>;
  export type ResolvingViewport = Promise<Viewport>;
  export type Route<Path extends string = string> = Path | (string & {});
  export type NextPage<Props = {}> = import('react').FC<Props>;
  export namespace MetadataRoute {
    type Sitemap = ({url: string} & Fields)[];
    type Robots = Fields;
    type Manifest = Fields;
  }
}

declare module 'next/link' {
  import type {ComponentProps, FC, MouseEventHandler} from 'react';
  export interface LinkProps {
    href: string | import('node:url').UrlObject;
    as?: LinkProps['href'];
    prefetch?: boolean | 'auto' | null;
    replace?: boolean;
    scroll?: boolean;
    shallow?: boolean;
    passHref?: boolean;
    legacyBehavior?: boolean;
    onClick?: MouseEventHandler<HTMLAnchorElement>;
    onNavigate?: (event: {preventDefault(): void}) => void;
  }
  export function useLinkStatus(): {pending: boolean};
  const Link: FC<Omit<ComponentProps<'a'>, keyof LinkProps> & LinkProps>;
  export default Link;
}

declare module 'next/image' {
  import type {ComponentProps, FC} from 'react';
  export interface StaticImageData {
    src: string;
    width: number;
    height: number;
    blurDataURL?: string;
  }
  export type ImageLoaderProps = {src: string; width: number; quality?: number};
  export type ImageLoader = (image: ImageLoaderProps) => string;
  export interface ImageProps extends Omit<ComponentProps<'img'>, 'src' | 'srcSet'> {
    src: string | StaticImageData | {default: StaticImageData};
    alt: string;
    fill?: boolean;
    priority?: boolean;
    preload?: boolean;
    unoptimized?: boolean;
    quality?: number | `${number}`;
    placeholder?: 'blur' | 'empty' | `data:image/${string}`;
    blurDataURL?: string;
    overrideSrc?: string;
    loader?: ImageLoader;
    onLoadingComplete?: (image: HTMLImageElement) => void;
    layout?: string;
    objectFit?: string;
    objectPosition?: string;
  }
  export function getImageProps(props: ImageProps): {props: ComponentProps<'img'>};
  const Image: FC<ImageProps>;
  export default Image;
}

declare module 'next/navigation' {
  type Params = Record<string, string | string[] | undefined>;
  type Go = (to: string, options?: {scroll?: boolean}) => void;
  export class ReadonlyURLSearchParams extends URLSearchParams {}
  export const RedirectType: {push: 'push'; replace: 'replace'};
  export function usePathname(): string;
  export function useParams<Own extends Params = Params>(): Own;
  export function useSearchParams(): ReadonlyURLSearchParams;
  export function useRouter(): Record<'push' | 'replace' | 'prefetch', Go> &
    Record<'back' | 'forward' | 'refresh', () => void>;
  export function useSelectedLayoutSegment(): string | null;
  export function useSelectedLayoutSegments(): string[];
  export function useServerInsertedHTML(render: () => import('react').ReactNode): void;
  export function notFound(): never;
  export function redirect(to: string, type?: 'push' | 'replace'): never;
  export function permanentRedirect(to: string, type?: 'push' | 'replace'): never;
  export function unstable_rethrow(error: unknown): void;
}

declare module 'next/script' {
  import type {ComponentProps, FC} from 'react';
  export interface ScriptProps extends Omit<ComponentProps<'script'>, 'onLoad' | 'onError'> {
    strategy?: 'beforeInteractive' | 'afterInteractive' | 'lazyOnload';
    onLoad?: (event: Event) => void;
    onReady?: () => void;
    onError?(error: unknown): void;
  }
  const Script: FC<ScriptProps>;
  export default Script;
}

declare module 'next/dynamic' {
  import type {ComponentType, ReactNode} from 'react';
  export default function dynamic<Props = {}>(
    load: () => Promise<ComponentType<Props> | {default: ComponentType<Props>}>,
    options?: {ssr?: boolean; loading?: () => ReactNode},
  ): ComponentType<Props>;
}

declare module 'next/form' {
  import type {ComponentProps, FC} from 'react';
  const Form: FC<ComponentProps<'form'> & {prefetch?: false | null; replace?: boolean; scroll?: boolean}>;
  export default Form;
}

declare module 'next/og' {
  export class ImageResponse extends Response {
    constructor(element: import('react').ReactElement, options?: ResponseInit & Record<string, unknown>);
  }
}

declare module 'next/server' {
  export class NextResponse extends Response {}
  export class NextRequest extends Request {
    readonly nextUrl: URL;
  }
}

declare module 'next/cache' {
  export function unstable_cache<Compute extends Function>(
    compute: Compute,
    keys?: string[],
    options?: object,
  ): Compute;
  export function cacheLife(profile: string | object): void;
  export function cacheTag(...tags: string[]): void;
}

declare module 'next/font/google';
declare module 'next/font/local';
declare module 'next/headers';
declare module 'server-only' {}
declare module 'client-only' {}

interface RequestInit {
  next?: {revalidate?: number | false; tags?: string[]};
}

declare module '*.module.css' {
  const classes: Record<string, string>;
  export default classes;
}
declare module '*.css' {}
declare module '*.module.scss' {
  const classes: Record<string, string>;
  export default classes;
}
declare module '*.scss' {}
declare module '*.module.sass' {
  const classes: Record<string, string>;
  export default classes;
}
declare module '*.sass' {}
declare module '*.svg';
declare module '*.png' {
  const image: import('next/image').StaticImageData;
  export default image;
}
declare module '*.jpg' {
  const image: import('next/image').StaticImageData;
  export default image;
}
declare module '*.jpeg' {
  const image: import('next/image').StaticImageData;
  export default image;
}
declare module '*.gif' {
  const image: import('next/image').StaticImageData;
  export default image;
}
declare module '*.webp' {
  const image: import('next/image').StaticImageData;
  export default image;
}
declare module '*.avif' {
  const image: import('next/image').StaticImageData;
  export default image;
}
declare module '*.ico' {
  const image: import('next/image').StaticImageData;
  export default image;
}
declare module '*.bmp' {
  const image: import('next/image').StaticImageData;
  export default image;
}
