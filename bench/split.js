// Times the split of ever larger files. A shape is linear if its time per megabyte stays level.
// Usage: npm run build && node bench/split.js [shape ...]    SIZES=0.5,5 chooses the sizes in MB.
import {execFileSync} from 'node:child_process';
import {checkNoNodeInClient, clientRequests} from '../build/loader/split/client-needs.js';
import {printClientPart} from '../build/loader/split/client.js';
import {split} from '../build/loader/split/index.js';
import {divideIntoParts} from '../build/loader/split/parts.js';
import {scan} from '../build/loader/split/scan.js';
import {createSourceMap} from '../build/loader/split/source-map.js';
import {printTemplate} from '../build/loader/split/template.js';

const lines = (count, line) => Array.from({length: count}, (_, i) => line(i)).join('\n');
const id = (i) => String(i).padStart(6, '0');
const island = (code, when = 'load') => `<Module hydratable when="${when}">{${code}}</Module>`;
const page = (top, locals, tree) => `import {Module} from 'jsx-page-loader/injectors';
${top}
export default function Page(props) {
${locals}
return <main>${tree}</main>;
}`;
const chain = (n, name, first) =>
  `const ${name}${id(0)} = ${first};\n${lines(n, (i) => `const ${name}${id(i + 1)} = ${name}${id(i)};`)}`;

const SHAPES = {
  declarations: (n) =>
    page(
      lines(n, (i) => `const item${id(i)} = {name: 'Item', view: <b>text</b>};`),
      '',
      island('item000000'),
    ),
  chain: (n) => page(chain(n, 'step', 1), '', island(`step${id(n)}`)),
  imports: (n) =>
    page(
      `const step000000 = 1;\n${lines(n, (i) => `import m${id(i)} from './m${id(i)}'; const step${id(i + 1)} = step${id(i)} + m${id(i)};`)}`,
      '',
      island(`step${id(n)}`),
    ),
  effects: (n) =>
    page(
      'const list = []; let total = 0;\n' +
        lines(n, (i) => `list.push('${id(i)}'); total += 1; report('${id(i)}');`),
      '',
      island('list.length + total'),
    ),
  islands: (n) =>
    page(
      '',
      '',
      lines(n, (i) => island(`props.item${id(i)}`)),
    ),
  'lazy-islands': (n) =>
    page(
      `const step000000 = 1;\n${lines(n, (i) => `const step${id(i + 1)} = () => step${id(i)}; report('${id(i)}');`)}`,
      '',
      lines(n, (i) => island(`step${id(i)}`, 'idle')),
    ),
  captures: (n) =>
    page(
      '',
      lines(n, (i) => `const local${id(i)} = props.a;`),
      island(`[${lines(n, (i) => `local${id(i)}.name,`)}]`),
    ),
  'local-functions': (n) =>
    page(
      '',
      `const fn000000 = () => props.a;\n${lines(n, (i) => `const fn${id(i + 1)} = () => fn${id(i)}() + fn000000();`)}`,
      island(`fn${id(n)}`),
    ),
  aliases: (n) => page('', '', island(`() => {${chain(n, 'alias', 'props')} return alias${id(n)}.name;}`)),
};

/** All that a build asks of the split: both halves, every part, and the template's map. */
function splitAll(source) {
  const halves = split(scan(source, 'page.jsx'));
  checkNoNodeInClient(halves);
  clientRequests(halves);
  const template = printTemplate(halves, {key: 'page', edits: []});
  template.toString();
  createSourceMap(template, 'page.jsx');
  const parts = divideIntoParts(halves);
  const options = {edits: [], compact: true, requestPart: String, mountRequest: 'mount'};
  for (const part of new Set(parts.partOf.values())) printClientPart(halves, parts, part, options).toString();
}

/** Processor time, which other work on the machine disturbs less than it does the clock. */
function measure(shape, megabytes) {
  const make = SHAPES[shape];
  const source = make(Math.floor((megabytes * 1e6 * 1000) / make(1000).length));
  splitAll(make(200));
  const before = process.cpuUsage();
  splitAll(source);
  const {user, system} = process.cpuUsage(before);
  return `${((user + system) / 1e6).toFixed(1)} s, ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`;
}

const names = process.argv.slice(2);
if (names[0] === '--one') console.log(measure(names[1], Number(names[2])));
else {
  const sizes = (process.env.SIZES ?? '0.5,1,2.5,5').split(',');
  console.log(`| Shape | ${sizes.map((size) => `${size} MB`).join(' | ')} |`);
  for (const shape of names.length ? names : Object.keys(SHAPES)) {
    // Each measurement has a process of its own, so that none pays for another's garbage.
    const cells = sizes.map((size) =>
      execFileSync(process.execPath, [import.meta.filename, '--one', shape, size]),
    );
    console.log(`| ${shape} | ${cells.map((cell) => String(cell).trim()).join(' | ')} |`);
  }
}
