// The list of what a build writes. It is known before anything is rendered.

interface FromSource {
  /** The file, relative to the output folder. */
  path: string;
  /** The id of its `PageSource`. */
  source: string;
  /** Which of the pages of the source's `getStaticPages`. */
  index?: number;
  /** Changes with the props from `getStaticPages`. Absent if they cannot be compared, or no cache asks. */
  propsHash?: string;
}

export interface PageOutput extends FromSource {
  kind: 'page';
  /** The props that integrations ask for. */
  props?: Record<string, unknown>;
  locale?: string;
  translations?: Record<string, string>;
}

interface EndpointOutput extends FromSource {
  kind: 'endpoint';
}

/** A file of `publicDir`. */
export interface CopiedOutput {
  kind: 'copy';
  path: string;
  file: string;
}

/** What the renderer makes. */
export type RenderedOutput = PageOutput | EndpointOutput;

export type Output = RenderedOutput | CopiedOutput;

/** Whether a page is the one that hosts serve for unknown addresses, in the whole site or in one locale. */
export function isNotFoundPage(path: string, locales: string[] = []): boolean {
  const match = /^(?:([^/]+)\/)?404(?:\/index)?\.html$/.exec(path);
  const folder = match?.[1]?.toLowerCase();
  return match !== null && (!folder || locales.some((locale) => locale.toLowerCase() === folder));
}

/** One page of a list. */
export interface Pagination<Item> {
  items: Item[];
  /** From 1. */
  number: number;
  /** How many pages there are. */
  count: number;
  /** How many items there are on all pages. */
  total: number;
  previous: string | undefined;
  next: string | undefined;
}
