import fs from 'node:fs';
import path from 'node:path';
import {drawChart} from './chart.js';
import {inBench, inCheckout} from './paths.js';

/** Writes the figures and the chart, and gives their paths. */
export function save(report) {
  const files = {[inBench('results.json')]: `${JSON.stringify(report, null, 2)}\n`};
  // Growth compares two amounts of work, so its bars would read as a loss.
  const charted = report.results.filter(({row}) => row !== 'growth');
  if (charted.length > 0) files[inCheckout('docs/images/performance.svg')] = drawChart(charted);
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(file), {recursive: true});
    fs.writeFileSync(file, text);
  }
  return Object.keys(files);
}
