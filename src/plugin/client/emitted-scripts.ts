import type {Compilation} from 'webpack';

export const SCRIPT_OUTPUT = /\.([cm]?js|map)(\?|$)/;
const INLINE_MAP = /sourceMappingURL=data:[^,\s]*base64,([\w+/=]+)/g;

/** The text of each script and source map by its name, with what inline maps hold spelled out. */
export function emittedScripts(compilation: Compilation): Map<string, string> {
  const assets = compilation.getAssets().filter(({name}) => SCRIPT_OUTPUT.test(name));
  return new Map(
    assets.map(({name, source}) => [
      name,
      String(source.source()).replace(INLINE_MAP, (_, data: string) =>
        Buffer.from(data, 'base64').toString(),
      ),
    ]),
  );
}

/** The longest part of a value that reads the same in JavaScript, JSON and HTML, whatever they escape. */
export function searchableText(value: string): string {
  return value
    .split(/[^\w .,:;=@+*/#%!?~^|()[\]-]|-{5}.*?-{5}/)
    .reduce((a, b) => (b.length > a.length ? b : a));
}
