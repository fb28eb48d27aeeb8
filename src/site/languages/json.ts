import type * as Jsonc from 'jsonc-parser';
import {fail, messageOf} from '../../shared/errors/index.js';
import {requireLazily} from '../../shared/packages.js';
import type {Language} from './language.js';

const jsonc = (): typeof Jsonc => requireLazily('jsonc-parser') as typeof Jsonc;

const FAULTS: Record<string, string | undefined> = {
  InvalidSymbol: 'this is not a JSON value. Keys and strings need double quotes',
  PropertyNameExpected: 'a key in double quotes is expected here. No comma may follow the last one',
  ValueExpected: 'a value is expected here. No comma may follow the last one',
  InvalidCommentToken: 'JSON has no comments',
  EndOfFileExpected: 'the file goes on after its value',
};

/** `JSON.parse` gives no position for some faults, and hides repeated keys. */
function inspect(text: string, visitor: Jsonc.JSONVisitor): void {
  try {
    jsonc().visit(text, visitor, {disallowComments: true});
  } catch (error) {
    // This parser calls itself for each level, and so cannot go as deep as `JSON.parse`.
    if (!(error instanceof RangeError)) throw error;
  }
}

/** A quick test: if the value has a key for each `":` of the text, none was repeated. */
function mayRepeatKeys(text: string, value: unknown): boolean {
  let count = 0;
  for (const pattern = /"\s*:/g; pattern.test(text);) count += 1;
  for (const pending = [value]; pending.length;) {
    const next = pending.pop();
    if (typeof next !== 'object' || !next) continue;
    const items = Object.values(next);
    if (!Array.isArray(next)) count -= items.length;
    for (const item of items) if (typeof item === 'object') pending.push(item);
  }
  return count > 0;
}

export const json: Language = {
  parse(text, at) {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch (error) {
      inspect(text, {
        onError(code, offset) {
          const name = jsonc().printParseErrorCode(code);
          const words = name.replace(/\B[A-Z]/g, ' $&').toLowerCase();
          fail('data-unreadable', at(offset), `${FAULTS[name] ?? words}.`);
        },
      });
      fail('data-unreadable', at(0), `${messageOf(error)}.`);
    }
    if (!mayRepeatKeys(text, value)) return value;
    const open: Set<string>[] = [];
    inspect(text, {
      onObjectBegin: () => void open.push(new Set()),
      onObjectEnd: () => void open.pop(),
      onObjectProperty(key, offset) {
        if (open.at(-1)!.has(key)) fail('data-unreadable', at(offset), `the key \`${key}\` is there twice.`);
        open.at(-1)!.add(key);
      },
    });
    return value;
  },

  findFields(text) {
    const root = jsonc().parseTree(text);
    return (path) => {
      let node = root;
      let offset: number | undefined;
      for (const key of path) {
        const child =
          node?.type === 'array'
            ? node.children?.[Number(key)]
            : node?.children?.findLast(({children}) => children?.[0]?.value === String(key));
        offset = child?.offset ?? offset;
        node = child?.type === 'property' ? child.children?.[1] : child;
      }
      return offset;
    };
  },
};
