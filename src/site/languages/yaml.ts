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

export const yaml: Language = {
  parse(text, at) {
    const simple = readSimpleYaml(text);
    if (simple) return simple;
    const {visit, isNode, isAlias, isMap, isScalar} = library();
    const document = parseDocument(text);
    const [fault] = [...document.errors, ...document.warnings];
    if (fault?.code === 'RESOURCE_EXHAUSTION')
      fail('over-limit', at(fault.pos[0]), 'This data', limits.nesting.label);
    if (fault) fail('data-unreadable', at(fault.pos[0]), `${fault.message.replace(/;.*/, '')}.`);
    let lastAlias = 0;
    visit(document, (_, node, ancestors) => {
      const offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
      // Each level of a map is two ancestors: the map and its pair.
      if (ancestors.length > 2 * limits.nesting.most)
        fail('over-limit', at(offset), 'This data', limits.nesting.label);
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
