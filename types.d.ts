// The types of what a page can import. Name this file in tsconfig.json: "types": ["jsx-page-loader/types"].
/// <reference types="@rsbuild/core/types" />

declare module '*.md' {
  export const frontMatter: Record<string, unknown>;
  export const headings: import('./dist/injectors/site.js').Heading[];
  const Content: import('react').ComponentType;
  export default Content;
}

declare module '*.markdown' {
  export const frontMatter: Record<string, unknown>;
  export const headings: import('./dist/injectors/site.js').Heading[];
  const Content: import('react').ComponentType;
  export default Content;
}

declare module '*.mdx' {
  export const frontMatter: Record<string, unknown>;
  export const headings: import('./dist/injectors/site.js').Heading[];
  const Content: import('react').ComponentType<Record<string, unknown>>;
  export default Content;
}

/** An image as it is, with no resized copies. */
declare module '*?original' {
  const url: string;
  export default url;
}
