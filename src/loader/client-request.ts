// The query that asks the split loader for a part of a file's client code.
export const CLIENT_QUERY = 'jsx-page-client';

/** The part that only loads some of the file's imports, to give their stylesheets a place in the cascade. */
export const IMPORTS_PART = 'imports';

/** The part that gives an importer the exports named in `imports`. */
export const ASKED_PART = 'exports';

/** The part that is all of a barrel, but for what it exports of the project's other files. */
export const BARREL_PART = 'exports-barrel';

/** Whether a part is for client code that imports the file, and not for the file's own islands. */
export function isForImporters({part}: ClientQuery): boolean {
  return part.startsWith(ASKED_PART);
}

export interface ClientQuery {
  part: string;
  /** The half's key, where its islands may be replaced in a running page. */
  hot?: string;
  /** The half's key, where the module stands for several pages. */
  shared?: string;
  commonjs?: boolean;
  imports?: string[];
}

export function withClientQuery(
  resource: string,
  {part, hot, shared, commonjs, imports = []}: ClientQuery,
): string {
  const pairs = Object.entries({[CLIENT_QUERY]: part, shared, hot, commonjs: commonjs ? 'yes' : ''});
  const given = [...pairs, ...imports.map((request) => ['import', request])].filter(([, value]) => value);
  // Some plugins, Fast Refresh's among them, look for a script's extension at the end of the whole resource.
  return `${resource}${resource.includes('?') ? '&' : '?'}${new URLSearchParams(given as string[][])}&.js`;
}

export function readClientQuery(query: string): ClientQuery | undefined {
  if (!query.includes(CLIENT_QUERY)) return undefined;
  const params = new URLSearchParams(query);
  const read = (name: string): string | undefined => params.get(name) ?? undefined;
  const part = read(CLIENT_QUERY);
  if (!part) return undefined;
  return {
    part,
    hot: read('hot'),
    shared: read('shared'),
    commonjs: params.has('commonjs'),
    imports: params.getAll('import'),
  };
}

/** The resource without what `withClientQuery` added. */
export function withoutClientQuery(resource: string): string {
  return resource.replace(new RegExp(`[?&]${CLIENT_QUERY}=.*`), '');
}

/** Stands for a shared half's key in its own code, from which that key is computed. */
export const OWN_KEY = '__own_key__';

/** The name of the module that stands for the client code of equal pages. No such file exists. */
export function sharedFileName(extension: string): string {
  return `_client${extension}`;
}
