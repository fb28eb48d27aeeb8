import path from 'node:path';
import {fileURLToPath} from 'node:url';

const bench = fileURLToPath(new URL('..', import.meta.url));

export const inBench = (...parts) => path.join(bench, ...parts);
export const inCheckout = (...parts) => path.join(bench, '..', ...parts);
export const inWorkFolder = (...parts) => inBench('.work', ...parts);

export const HUGO_PREFIX = inCheckout('.cache/hugo');
export const HUGO = process.env.HUGO ?? path.join(HUGO_PREFIX, 'bin/hugo');
