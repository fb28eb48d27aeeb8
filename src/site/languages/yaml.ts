import type * as Yaml from 'yaml';
import {fail, messageOf} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import {requireLazily} from '../../shared/packages.js';
import type {Language} from './language.js';
import {readSimpleYaml} from './simple-yaml.js';

const library = (): typeof Yaml => requireLazily('yaml') as typeof Yaml;

// The parser's own check for repeated keys takes quadratic time.
const parseDocument = (text: string): Yaml.Document.Parsed =>
  library().parseDocument(text, {merge: true, uniqueKeys: false, prettyErrors: false, logLevel: 'error'});

/** What editors and pasting leave in a file. The parser would name only its effect, or take it for text. */
const SLIPS: [RegExp, string][] = [
  [/^[ -]*(?:[\w-]+:)?\u00a0/m, 'this line has a no-break space (U+00A0) where YAML needs a plain space.'],
  [/^ *\t/m, 'this line is indented with a tab, and YAML takes only spaces.'],
  [/^```/m, 'this line is the fence of a Markdown code block, and no YAML.'],
];

export const yaml: Language = {
  parse(text, at) {
    const simple = readSimpleYaml(text);
    if (simple) return simple;
    const {visit, isNode, isAlias, isMap, isScalar} = library();
    const document = parseDocument(text);
    const [fault] = [...document.errors, ...document.warnings];
    if (fault?.code === 'RESOURCE_EXHAUSTION')
      fail('over-limit', at(fault.pos[0]), 'This data', limits.nesting.label);
    const refuseSlips = (part: string, start: number): void => {
      for (const [pattern, cause] of SLIPS) {
        const found = part.search(pattern);
        if (found >= 0) fail('data-unreadable', at(start + found), cause);
      }
    };
    const lineStart = (offset: number): number => (offset ? text.lastIndexOf('\n', offset - 1) + 1 : 0);
    if (fault) {
      // The parser may notice only on the next line.
      const start = lineStart(Math.max(lineStart(fault.pos[0]) - 1, 0));
      refuseSlips(text.slice(start).split('\n', 3).join('\n'), start);
    }
    if (fault) fail('data-unreadable', at(fault.pos[0]), `${fault.message.replace(/;.*/, '')}.`);
    let lastAlias = 0;
    visit(document, (_, node, ancestors) => {
      const offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
      // Each level of a map is two ancestors: the map and its pair.
      if (ancestors.length > 2 * limits.nesting.most)
        fail('over-limit', at(offset), 'This data', limits.nesting.label);
      if (isScalar(node) && node.type === 'PLAIN' && /^([\w-]+:|-)?\u00a0/.test(node.source ?? ''))
        refuseSlips(text.slice(lineStart(offset), node.range?.[1]), lineStart(offset));
      if (isAlias(node)) lastAlias = offset;
      const keys = new Set<string>();
      for (const {key} of isMap(node) ? node.items : []) {
        if (!isScalar(key) || key.source === '<<') continue;
        const name = String(key.value);
        if (keys.has(name))
          fail('data-unreadable', at(key.range?.[0] ?? offset), `the key \`${name}\` is there twice.`);
        keys.add(name);
      }
    });
    try {
      return document.toJS({maxAliasCount: 10_000}) as unknown;
    } catch (error) {
      return fail('data-unreadable', at(lastAlias), `${messageOf(error)}.`);
    }
  },

  findFields(text) {
    const {isMap, isNode, isScalar, isSeq} = library();
    const {contents} = parseDocument(text);
    return (path) => {
      let node: unknown = contents;
      let offset: number | undefined;
      for (const name of path) {
        const pairs = isMap(node) ? node.items : [];
        const pair = pairs.find(({key}) => isScalar(key) && String(key.value) === String(name));
        node = isSeq(node) ? node.items[Number(name)] : pair?.value;
        const written = pair?.key ?? node;
        if (isNode(written)) offset = written.range?.[0];
      }
      return offset;
    };
  },
};
