// `npm run matrix [-- corner...]`: runs every check on the named corners, or on all of them.
import {startVitest} from 'vitest/node';
import {CORNER_NAMES} from './corners.js';

const names = process.argv.slice(2);
const unknown = names.filter((name) => !CORNER_NAMES.includes(name));
if (unknown.length) {
  console.error(`No corner is named ${unknown.join(' or ')}. Choose from: ${CORNER_NAMES.join(', ')}.`);
  process.exit(1);
}

process.env.MATRIX = (names.length ? names : CORNER_NAMES).join();
await startVitest('test', [], {project: 'package', run: true, reporters: ['verbose']});
