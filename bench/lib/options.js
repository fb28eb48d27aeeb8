import {parseArgs} from 'node:util';
import {defineRows} from './rows.js';

const ROW_NAMES = defineRows({scale: 1, transpiler: 'babel'}).map(({name}) => name);

export const USAGE = `Usage: npm run bench -- [rows] [options]

Rows (default: all): ${ROW_NAMES.join(' ')}

  --repeats N        Runs of each contender; the median counts (default 3)
  --scale X          Multiplies every page count (default 1)
  --transpiler NAME  babel or swc, for the watch and cache rows (default babel)
  --alone            Runs only this package's sites, as for a look at their growth
  --keep             Keeps the sites, and prints how to profile each build
  --help`;

export function readOptions(args) {
  const {values, positionals} = parseArgs({
    args,
    allowPositionals: true,
    options: {
      repeats: {type: 'string', default: '3'},
      scale: {type: 'string', default: '1'},
      transpiler: {type: 'string', default: 'babel'},
      alone: {type: 'boolean', default: false},
      keep: {type: 'boolean', default: false},
      help: {type: 'boolean', default: false},
    },
  });
  const [repeats, scale] = [Number(values.repeats), Number(values.scale)];
  const unknown = positionals.find((name) => !ROW_NAMES.includes(name));
  if (unknown) refuse(`There is no row named "${unknown}".`);
  if (!Number.isInteger(repeats) || repeats < 1) refuse('--repeats takes a whole number from 1.');
  if (!Number.isFinite(scale) || scale <= 0) refuse('--scale takes a number above 0.');
  if (!['babel', 'swc'].includes(values.transpiler)) refuse('--transpiler takes babel or swc.');
  return {...values, repeats, scale, rows: positionals.length > 0 ? positionals : ROW_NAMES};
}

function refuse(reason) {
  throw new Error(`${reason}\n\n${USAGE}`);
}
