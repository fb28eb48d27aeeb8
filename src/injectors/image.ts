export type ImageFormat = 'avif' | 'webp' | 'jpeg' | 'png';

export interface ImageRequest {
  /** The default is the `widths` of the option `images`. */
  widths?: number[];
  /** The default is the last of its `formats`. */
  format?: ImageFormat;
}

/** An SVG or an animation has only `src` and its size. */
export interface ResponsiveImage {
  /** The URL of the widest variant. */
  src: string;
  srcSet: string | undefined;
  /** The size of the upright source. */
  width: number;
  height: number;
  /** A data URL of a few hundred bytes, to show while the image loads. */
  placeholder: string | undefined;
}

/** What the build offers for images. */
export interface ImageHost {
  describe(src: string, request: ImageRequest): Promise<ResponsiveImage>;
  /** Whether React is rendering markup that no client code renders again. */
  isStatic: boolean;
}
