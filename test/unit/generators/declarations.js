// The forms of top-level code that generated pages are made of. Every binding has a `read` expression that
// gives a short string, so that no two bindings share an object.

/** A plain `.props` anywhere in a file would make its components take their props whole. */
const PROPS = `['pro' + 'ps']`;

/** `(name, value) => [code, read]`. `value()` gives a new expression over earlier bindings. */
export const DECLARATIONS = [
  (n, value) => [`const ${n} = ${value()}`, n],
  (n, value) => [`const {${n}} = {${n}: ${value()}}`, n],
  (n, value) => [`const {k: [, ${n} = ${value()}]} = {k: []}`, n],
  (n, value) => [`const [...${n}] = [${value()}, ${value()}]`, `${n}.join()`],
  (n, value) => [`const {[${value()}]: ${n}x, ...${n}} = {k: ${value()}}`, `${n}.k`],
  (n, value) => [`function ${n}(p = ${value()}) {\n  return p + ${value()}\n}`, `${n}()`],
  (n, value) => [`function ${n}(d) { return d ? ${n}(d - 1) : ${value()} }`, `${n}(2)`],
  (n, value) => [
    `function ${n}(d) { return d ? ${n}x(d) : ${value()} }\nconst ${n}x = (d) => ${n}(d - 1)`,
    `${n}(1)`,
  ],
  (n, value) => [`function* ${n}() { yield ${value()} }`, `${n}().next().value`],
  (n, value) => [`const ${n} = (\n  () => ${value()}\n)`, `${n}()`],
  (n, value) => [`const ${n} = [0].map(() => ${value()})`, `${n}[0]`],
  (n, value) => [`const ${n} = {get k() { return ${value()} }}`, `${n}.k`],
  (n, value) => [
    `class ${n} { static k = ${value()}; #p = ${value()}; m() { return this.#p } }`,
    `(${n}.k + new ${n}().m())`,
  ],
  (n, value) => [`class ${n}x { m() { return ${value()} } }\nclass ${n} extends ${n}x {}`, `new ${n}().m()`],
  (n, value) => [`const ${n} = {Tag: () => <i>{${value()}}</i>}`, `(<${n}.Tag />).type()${PROPS}.children`],
];

export const TYPED_DECLARATIONS = [
  (n, value) => [`enum ${n} { K = (${value()}).length, L = K + 1 }`, `String(${n}.L)`],
  (n, value) => [`namespace ${n} { export const k = ${value()} }`, `${n}.k`],
  (n, value) => [`function ${n}(): string\nfunction ${n}(p?: string) { return ${value()} }`, `${n}()`],
  (n, value) => [
    `function ${n}() { return ${value()} }\nnamespace ${n} { export const k = ${value()} }`,
    `(${n}() + ${n}.k)`,
  ],
  (n, value) => [`const ${n} = {k: ${value()}} satisfies object`, `(${n} as any).k!`],
];

/** Each gives `[code, read, changes]`, where a change is `(value) => statement`. */
export const VARIABLES = [
  (n, value) => [`let ${n} = ${value}`, n, assignments(n)],
  (n, value) => [`if (true) { var ${n} = ${value} }`, n, assignments(n)],
  (n, value) => [`var ${n} = ${value}`, n, [...assignments(n), (v) => `var ${n} = ${v}`]],
  (n, value) => [
    `const ${n} = {k: ${value}}`,
    `String(${n}.k)`,
    [...assignments(`${n}.k`), (v) => `Object.assign(${n}, {k: ${v}})`, () => `delete ${n}.k`],
  ],
  (n, value) => [
    `const ${n} = [${value}]`,
    `${n}.join()`,
    [(v) => `${n}.push(${v})`, (v) => `${n}[0] = ${v}`, (v) => `[1, 2].forEach(() => ${n}.unshift(${v}))`],
  ],
  (n, value) => [`const ${n} = new Map([[0, ${value}]])`, `${n}.get(0)`, [(v) => `${n}.set(0, ${v})`]],
];

/** `(name, value) => [code, read]`, where a second declaration fills the first. */
export const FILLED = [
  (n, value) => [
    `const ${n} = {}, ${n}x = ['k'].map((key) => { ${n}[key] = ${value}; return key })`,
    `${n}.k`,
  ],
  (n, value) => [
    `const ${n} = [], ${n}y = [1, 2], ${n}x = ${n}y.map(() => ${n}.push(${value}))`,
    `${n}.join()`,
  ],
  (n, value) => [`let ${n}\nfunction ${n}y() { ${n} = ${value} }\nconst ${n}x = ${n}y()`, n],
  (n, value) => [`const ${n} = {}, ${n}y = (o) => { o.k = ${value} }, ${n}x = ${n}y(${n})`, `${n}.k`],
];

function assignments(target) {
  return [
    (v) => `${target} = ${v}`,
    (v) => `${target} += ${v}`,
    (v) => `[${target}] = [${v}]`,
    (v) => `({k: ${target}} = {k: ${v}})`,
    (v) => `for (${target} of [${v}]) {}`,
  ];
}

export const SURROUNDINGS = [
  (code) => code,
  (code) => code,
  (code) => `if (true) ${code}`,
  (code) => `if (false) {} else {\n  ${code}\n}`,
  (code) => `for (const _ of [1, 2]) { ${code} }`,
  (code) => `try { ${code} } finally {}`,
];

/** `(name, inner) => expression` that mentions a top-level name and yet does not use it. */
export const SHADOWS = [
  (n, inner) => `((${n}) => ${n})(${inner})`,
  (n, inner) => `(({${n}}) => ${n})({${n}: ${inner}})`,
  (n, inner) => `({${n}: ${inner}}).${n}`,
  (n, inner) => `((q) => { try { throw q } catch (${n}) { return ${n} } })(${inner})`,
  (n, inner) => `((q) => { ${n} = q; return ${n}; var ${n} })(${inner})`,
  (n, inner) => `((q) => { ${n}: for (const ${n} of [q]) return ${n} })(${inner})`,
  (n, inner) => `(<i ${n}={${inner}} />)${PROPS}.${n}`,
];

/** `(name, value) => [code, read]` for the locals of the page's component. No `read` reaches `HIDDEN`. */
export const LOCALS = [
  (n, value) => [`const ${n} = ${value}`, n],
  (n, value) => [`const ${n} = {k: ${value}, h: 'HIDDEN'}`, `${n}.k`],
  (n, value) => [`const ${n} = {o: {k: ${value}, h: 'HIDDEN'}}`, `(${n}.o && ${n}?.o?.k)`],
  (n, value) => [`const ${n} = [{k: ${value}, h: 'HIDDEN'}]`, `${n}.map(({k}) => k).join()`],
  (n, value) => [`const ${n} = [{k: ${value}, h: 'HIDDEN'}]`, `${n}[${n}.length - 1].k`],
  (n, value) => [`const ${n} = {k: ${value}, h: 'HIDDEN'}`, `(() => { const q = ${n}; return q.k })()`],
  (n, value) => [
    `const ${n} = [{k: ${value}, h: 'HIDDEN'}]`,
    `${n}.map(({h, ...o}) => Object.values(o)).join()`,
  ],
  (n, value) => [`const ${n} = {k: ${value}, h: 'HIDDEN'}`, `JSON.stringify({...${n}, h: Boolean(${n}.h)})`],
  (n, value) => [`const ${n} = {k: ${value}, h: 'HIDDEN'}`, `(typeof ${n}.h + ${n}.k)`],
  (n, value) => [
    `const ${n} = {k: ${value}, h: 'HIDDEN'}, ${n.toUpperCase()} = ({o}) => o.k`,
    `((e) => e.type(e${PROPS}))(<${n.toUpperCase()} o={${n}} />)`,
  ],
  (n, value) => [
    `const ${n} = Object.assign([1], {k: ${value}, h: 'HIDDEN'})`,
    `(${n}.map((i) => i) + ${n}.k)`,
  ],
  (n, value) => [
    `const ${n} = Object.assign([], {2: 1, k: ${value}})`,
    `[${n}].map((l) => Object.entries(l)).join()`,
  ],
  (n, value) => [`const ${n} = {__proto__: null, k: ${value}}`, `[${n}].map((o) => o.k + o.valueOf).join()`],
  (n, value) => [`const ${n} = new Map([[1n, ${value}]])`, `${n}.get(1n)`],
];

export const LOCAL_FUNCTIONS = [
  (n, value) => [`const ${n} = () => ${value}`, `${n}()`],
  (n, value) => [`function ${n}(d) { return d ? ${n}(0) : ${value} }`, `${n}(1)`],
  (n, value) => [`class ${n} { m() { return ${value} } }`, `new ${n}().m()`],
];
