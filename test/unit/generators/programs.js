// Generates programs of several files: a file with a <Module>, barrels over it, and client code that imports it.
import fc from 'fast-check';
import {choiceLists, PageWriter} from './pages.js';

export const programs = choiceLists.map((choices) => new ProgramWriter(choices).program());

/** `(name, request) => code` that exports `name` again. */
const REEXPORTS = [
  (_, request) => `export * from '${request}';`,
  (name, request) => `export {${name}, default as Page${name}} from '${request}';`,
  (name, request) => `import Page${name}, {${name}} from '${request}'; export {${name}, Page${name}};`,
];

/** `(name, request) => [import, expression]`. */
const IMPORTS = [
  (name, request) => [`import {${name} as own${name}} from '${request}';`, `own${name}`],
  (name, request) => [`import * as all${name} from '${request}';`, `all${name}.${name}`],
  (name, request) => ['', `require('${request}').${name}`],
  (name, request) => ['', `(await import('${request}')).${name}`],
  (name, request) => ['', `(await import('${request}').then(({${name}}) => ${name}))`],
];

class ProgramWriter extends PageWriter {
  exports = [];

  /** Each export has a marker of its own, and may assign to a binding that others read. */
  addExports() {
    this.times(2, 4, () => {
      const name = `get${this.count++}`;
      const target = this.chance(2) && this.pick(this.visibleTo('client').filter(({changes}) => changes));
      const change = target ? this.pick(target.changes.slice(0, 4))(`'c${this.count++}'`) : '';
      const body = `() { ${change}; return [${this.value('client')}, 'in ${name}.'] }`;
      const forms = [
        `export function ${name}${body}`,
        `const ${name}x = function${body}\nexport {${name}x as ${name}}`,
      ];
      this.statements.push(this.pick(forms));
      this.exports.push(name);
    });
  }

  program() {
    const {source, file} = this.write();
    const used = this.exports.filter((_, index) => !index || this.chance(2));
    const barrels = {'inner.js': [], 'outer.js': []};
    const calls = used.map((name) => {
      let request = `./${file}`;
      for (const barrel of Object.keys(barrels).slice(0, this.below(3))) {
        // Only the file itself has a default export.
        barrels[barrel].push((barrel === 'inner.js' ? this.pick(REEXPORTS) : REEXPORTS[0])(name, request));
        request = `./${barrel}`;
      }
      return this.pick(IMPORTS)(name, request);
    });
    const results = calls.map(([, callee]) => `(0, ${callee})()`).join(', ');
    const files = {
      [file]: source,
      ...Object.fromEntries(
        Object.entries(barrels).map(([name, lines]) => [name, `${lines.join('\n')}\nlog('${name}');`]),
      ),
      'entry.js': `${calls.map(([code]) => code).join('\n')}\nexport const main = async () => [${results}, ${results}];`,
    };
    const unused = this.exports.filter((name) => !used.includes(name)).map((name) => `in ${name}.`);
    return {files, unused, [fc.toStringMethod]: () => Object.entries(files).flat().join('\n\n')};
  }
}
