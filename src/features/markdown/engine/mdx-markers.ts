// Satteri gives no source map. So each element and expression carries its line through the compiler in a
// marker, which is then taken out of the code again.
import {addMapping, GenMapping, toEncodedMap} from '@jridgewell/gen-mapping';
import type {EncodedSourceMap} from '@jridgewell/gen-mapping';
import type {Root, RootContent} from 'hast';
import {walk} from './tree.js';
import type {MarkdownSource} from './tree.js';

export type SourceMap = EncodedSourceMap;

const ONLY_COMMENTS = /^(?:\s|\/\*(?:(?!\*\/)[^])*\*\/|\/\/.*(?!.))*$/;

/** Code without what the compiler changes when it prints it again. */
const essence = (code: string): string => code.replace(/[\s"'`;,()]/g, '');

export class Markers {
  readonly #source: MarkdownSource;
  /** A name that the file does not use. */
  #name = '_mdxAt';
  /** The lines of the file's imports and exports, which are found again by their text. */
  readonly #statements: {line: number; code: string}[] = [];
  /** The line on which each component is first used. */
  readonly #uses = new Map<string, number>();

  constructor(tree: Root, source: MarkdownSource) {
    this.#source = source;
    while (source.body.includes(this.#name)) this.#name += '_';
    walk(tree, (node) => this.#mark(node));
  }

  #mark(node: RootContent): void {
    const line = node.position?.start.line;
    if (!line) return;
    const marker = this.#name + line;
    const wrap = (code: string): string => (ONLY_COMMENTS.test(code) ? code : `${marker}((${code}\n))`);
    if (node.type === 'mdxjsEsm') {
      const lines = node.value.split('\n');
      this.#statements.push(...lines.map((code, index) => ({line: line + index, code: essence(code)})));
    } else if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression')
      node.value = wrap(node.value);
    else if (node.type === 'element' && (node.properties.src || node.properties.href))
      node.properties = {[marker]: true, ...node.properties};
    else if ('attributes' in node && node.name) {
      if (!this.#uses.has(node.name)) this.#uses.set(node.name, line);
      // Satteri would write a spread as `Object.assign()`, in which the other props cannot be read.
      const attributes = node.attributes.map((attribute) =>
        attribute.type === 'mdxJsxExpressionAttribute'
          ? {
              type: 'mdxJsxAttribute' as const,
              name: `${this.#name}Spread`,
              value: {
                type: 'mdxJsxAttributeValueExpression' as const,
                value: attribute.value.replace('...', ''),
              },
            }
          : attribute,
      );
      node.attributes = [{type: 'mdxJsxAttribute', name: marker, value: null}, ...attributes];
    }
  }

  /** The code without its markers, and a map that is right to the line. */
  resolve(marked: string): {code: string; map: SourceMap} {
    const {file, firstLine, lines: origins} = this.#source;
    const map = new GenMapping();
    const markers = new RegExp(`${this.#name}(?:(\\d+)(?:: true,? ?)?|Spread: )`, 'g');
    const lines = marked.split('\n');
    const starts = lines.map((): {column: number; line: number}[] => []);
    const content = lines.findIndex((code) => code.startsWith('function _createMdxContent('));
    let statement = 0;
    const code = lines.map((written, index) => {
      const missing = /_missingMdxReference\("([^"]+)"/.exec(written)?.[1];
      if (missing && this.#uses.has(missing))
        starts[index]!.push({column: 0, line: this.#uses.get(missing)!});
      if (index < content) {
        const wanted = essence(written);
        const found = this.#statements.findIndex((each, at) => at >= statement && each.code.includes(wanted));
        if (wanted.length > 2 && found >= 0)
          starts[index]!.push({column: 0, line: this.#statements[(statement = found)]!.line});
      }
      let removed = 0;
      return written.replace(markers, (marker, line: string | undefined, offset: number) => {
        const text = line ? '' : '...';
        if (line) {
          // An element's marker is its first prop, which may stand on the line after the call's start.
          const isProp = marker.includes(':');
          const isBelow = isProp && !written.slice(0, offset).trim();
          const before = isBelow ? lines[index - 1]! : written.slice(0, offset);
          const column = isProp ? before.replace(markers, '').lastIndexOf('_jsx') : offset - removed;
          starts[isBelow ? index - 1 : index]!.push({column: Math.max(column, 0), line: Number(line)});
        }
        removed += marker.length - text.length;
        return text;
      });
    });
    let current = 1;
    for (const [index, found] of starts.entries()) {
      for (const {column, line} of found[0]?.column === 0 ? found : [{column: 0, line: current}, ...found]) {
        current = line;
        const original = {line: origins?.[line - 1]?.ownLine ?? firstLine + line - 1, column: 0};
        addMapping(map, {source: file, generated: {line: index + 1, column}, original});
      }
    }
    return {code: code.join('\n'), map: toEncodedMap(map)};
  }
}
