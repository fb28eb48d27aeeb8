import fs from 'node:fs';
import path from 'node:path';
import {drawChart} from './chart.js';
import {inBench, inCheckout} from './paths.js';

/** Writes the figures and the chart, and gives their paths. Rows that did not run keep their figures. */
export function save({rows: measured, results, runs, date, machine, repeats}) {
  const stored = inBench('results.json');
  const rows = fs.existsSync(stored) ? JSON.parse(fs.readFileSync(stored, 'utf8')) : {};
  for (const {name, subject, baseline} of measured) {
    const own = results.filter(({row}) => row === name);
    rows[name] = {date, machine, repeats, results: own, ours: runs[subject.id], baseline: runs[baseline.id]};
  }
  const files = {[stored]: `${JSON.stringify(rows, null, 2)}\n`};
  const charted = Object.values(rows)
    .map((row) => row.results[0])
    .filter(({against}) => against === 'Astro');
  if (charted.length > 0) files[inCheckout('docs/images/performance.svg')] = drawChart(charted);
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(file), {recursive: true});
    fs.writeFileSync(file, text);
  }
  return Object.keys(files);
}
