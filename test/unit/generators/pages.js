// Generates pages whose split is known beforehand. Each binding has a role: code of the `template` or
// `client` role may read its own role and `shared`. All template code and all loose comments hold the marker.
import fc from 'fast-check';
import * as forms from './declarations.js';

export const MARKER = 'SECRET';
const ROLES = ['shared', 'template', 'client'];
const TEXTS = ['a', 'b', '😀', 'é', '\\n', '// no', '*/', '</script>'];

/** A page is made from a list of numbers, so that fast-check can shrink it. */
export const choiceLists = fc.noBias(fc.array(fc.nat(9999), {minLength: 300, maxLength: 300}));
export const pages = choiceLists.map((choices) => new PageWriter(choices).write());

export class PageWriter {
  bindings = [];
  statements = [];
  /** What each side must read, so that the effects which mention it have one right place. */
  required = {template: new Set(), client: new Set()};
  count = 0;

  constructor(choices) {
    this.choices = choices.values();
    this.typed = this.chance(3);
  }

  below = (limit) => (this.choices.next().value ?? this.count++ * 7) % limit;
  chance = (oneIn) => this.below(oneIn) === oneIn - 1;
  pick = (list) => list[this.below(list.length)];
  times = (least, most, make) => Array.from({length: least + this.below(most - least + 1)}, make);
  name = () => `v${this.count++}`;
  visibleTo = (role) => this.bindings.filter((each) => each.role === role || each.role === 'shared');

  /** An expression over `candidates`. Those that it reads are given to `onRead`. */
  value(role, candidates = this.visibleTo(role), onRead = () => {}) {
    const terms = this.times(0, candidates.length ? 2 : 0, () => this.pick(candidates));
    terms.forEach(onRead);
    const text = `'${this.pick(TEXTS)}${this.count++}${role === 'template' ? MARKER : ''}'`;
    const code = `(${[...terms.map(({read}) => read), text].join(' + ')}).slice(-40)`;
    const other = this.bindings.length && this.chance(4) ? this.pick(this.bindings).name : undefined;
    if (!other) return code;
    return this.typed && this.chance(3)
      ? `(${code} as typeof ${other})`
      : this.pick(forms.SHADOWS)(other, code);
  }

  require = (binding) => {
    for (const side of ['template', 'client']) {
      if (binding.role === side || binding.role === 'shared') this.required[side].add(binding);
    }
  };

  declare(role = this.pick(ROLES), name = this.name()) {
    const form = this.pick([...forms.DECLARATIONS, ...(this.typed ? forms.TYPED_DECLARATIONS : [])]);
    const [code, read] = form(name, () => this.value(role));
    const isExported = role === 'template' && !code.includes('\n') && this.chance(4);
    this.statements.push(isExported ? `export ${code}` : code);
    this.bindings.push({name, role, read});
  }

  declareVariable(role = this.pick(ROLES), name = this.name()) {
    const [code, read, changes] = this.pick(forms.VARIABLES)(name, this.value(role));
    this.statements.push(code);
    this.bindings.push({name, role, read, changes});
    // A statement that nobody needs is an effect, and runs on both sides.
    if (code.startsWith('if')) this.require(this.bindings.at(-1));
  }

  /** The template reads the declaration that fills, and nothing else does. */
  declareFilled(role = this.pick(ROLES), name = this.name()) {
    const [code, read] = this.pick(forms.FILLED)(name, `'f${name}${role === 'template' ? MARKER : ''}'`);
    this.statements.push(code);
    this.bindings.push({name, role, read});
    if (role !== 'client') this.required.template.add({read: `typeof ${name}x`});
  }

  declareSeveral() {
    const declarators = this.times(2, 3, () => {
      const [role, name] = [this.pick(ROLES), this.name()];
      const code = `${name} = ${this.value(role)}${role === 'template' ? ` /* ${MARKER} */` : ''}`;
      this.bindings.push({name, role, read: name});
      return code;
    });
    this.statements.push(`const ${declarators.join(this.pick([', ', ',\n  ']))}`);
  }

  importSeveral() {
    const [first, second, third] = this.times(3, 3, () => {
      const name = this.name();
      this.bindings.push({name, role: this.pick(ROLES), read: name});
      return name;
    });
    this.statements.push(
      `import ${first}, {a as ${second},${this.pick([' ', '\n  '])}b as ${third}} from 'lib${this.count}'`,
    );
  }

  change() {
    const target = this.pick(this.bindings.filter(({changes}) => changes));
    if (!target) return this.declareVariable();
    this.require(target);
    const code = this.pick(target.changes)(this.value(target.role, undefined, this.require));
    return this.statements.push(this.pick(forms.SURROUNDINGS)(code));
  }

  effect(role = this.pick(ROLES)) {
    const own = this.pick(this.bindings.filter((each) => each.role === role));
    if (own) this.require(own);
    const code = `log('${role}', ${own?.read ?? 0}, ${this.value(role, undefined, this.require)})`;
    const comment = `// @${role === 'shared' ? role : `${role}-only`}\n`;
    this.statements.push({
      comment: (!own && role !== 'shared') || this.chance(5) ? comment : '',
      code: this.pick(forms.SURROUNDINGS)(code),
    });
  }

  /** The component's locals. Values may come from anywhere in the template, but functions ship as code. */
  locals() {
    const locals = [{read: 'props.k'}];
    const lines = this.times(0, 3, () => {
      const name = `local${this.count++}`;
      const isFunction = this.chance(3);
      const role = isFunction ? 'shared' : 'template';
      const value = this.value(role, [...this.visibleTo(role), ...locals, ...locals]);
      const [code, read] = this.pick(isFunction ? forms.LOCAL_FUNCTIONS : forms.LOCALS)(name, value);
      locals.push({read});
      return code;
    });
    return {lines, locals};
  }

  island(locals, isFirst) {
    const hydratable = !isFirst && this.chance(3);
    const role = hydratable ? 'shared' : 'client';
    const looped = this.chance(4);
    const candidates = [...this.visibleTo(role), ...locals, ...(looped ? [{read: 'item.k'}] : [])];
    const reads = [
      this.value(role, candidates),
      ...(isFirst ? [...this.required.client].map(({read}) => read) : []),
    ];
    const target = this.chance(2) && this.pick(this.visibleTo('client').filter(({changes}) => changes));
    const change = target ? target.changes[0](`'c${this.count++}'`) : '';
    const [onLoad, child] = [`() => { ${change} }`, `() => [${reads.join(', ')}]`];
    const when = this.pick(['load', 'idle', 'visible']);
    const code = this.chance(4)
      ? `React.createElement(Module, {hydratable: ${hydratable}, when: '${when}', onLoad: ${onLoad}}, ${child})`
      : `<Module ${hydratable ? 'hydratable ' : ''}when="${when}" onLoad={${onLoad}}>\n  😀 {/* ${MARKER} */}{${child}}\n</Module>`;
    return looped ? `[{k: 1, h: 'HIDDEN'}, {k: 2}].map((item) => ${code})` : code;
  }

  component() {
    const {lines, locals} = this.locals();
    const islands = this.times(1, 4, (_, index) => `{${this.island(locals, index === 0)}}`);
    const reads = [this.value('template'), ...[...this.required.template].map(({read}) => read)];
    const tree = `<main>${MARKER} {[${reads.join(', ')}]}\n${islands.join('\n')}</main>`;
    const body = `{\n${lines.join(';\n')}\nreturn ${tree}\n}`;
    return this.pick([
      `export default function Page(props) ${body}`,
      `function Page(props) ${body}\nexport default Page`,
      `const Page = (props) => ${body}\nexport {Page as default}`,
    ]);
  }

  write() {
    const steps = [
      'declare',
      'declare',
      'declare',
      'declareVariable',
      'declareSeveral',
      'declareFilled',
      'importSeveral',
      'change',
      'change',
      'effect',
    ];
    this.times(2, 12, () => this[this.pick(steps)]());
    this.addExports?.();
    this.statements.splice(this.below(this.statements.length + 1), 0, this.component());
    this.statements.unshift("import React from 'react'", "import {Module} from 'jsx-page-loader/injectors'");
    const semicolons = this.chance(2);
    const text = this.statements.map((statement) => {
      const {comment = '', code = statement} = statement;
      const loose = this.pick(['', '', `// ${MARKER} 😀\n`, `/* ${MARKER}\n */\n`, '\n']);
      return loose + comment + (semicolons ? `${code};` : code.replace(/^[([]/, ';$&'));
    });
    const source = text.join('\n').replaceAll('\n', this.pick(['\n', '\n', '\r\n']));
    return {source, file: this.typed ? 'page.tsx' : 'page.jsx', [fc.toStringMethod]: () => `\n${source}\n`};
  }
}
