// `npm run matrix [-- name...]`: runs every check on the named corners and package managers, or on all of them.
import {startVitest} from 'vitest/node';
import {CORNER_NAMES} from './corners.js';
import {MANAGERS} from './managers.js';

const known = [...CORNER_NAMES, ...Object.keys(MANAGERS)];
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.filter((name) => !known.includes(name));
if (unknown.length) {
  console.error(
    `No corner or package manager is named ${unknown.join(' or ')}. Choose from: ${known.join(', ')}.`,
  );
  process.exit(1);
}

process.env.MATRIX = names.filter((name) => CORNER_NAMES.includes(name)).join();
process.env.MATRIX_MANAGERS = names.filter((name) => name in MANAGERS).join();
const files = process.env.MATRIX ? [] : ['create.test.js'];
await startVitest('test', files, {project: 'package', run: true, reporters: ['verbose']});
