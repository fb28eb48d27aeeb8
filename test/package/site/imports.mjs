// Prints what each way to load the package gives.
import {createRequire} from 'node:module';
import entry, {reactEntry} from 'jsx-page-loader/entry';
import Plugin, {ReactEntryLoaderPlugin} from 'jsx-page-loader/plugin';

const require = createRequire(import.meta.url);
const distinct = (request, ...imported) =>
  Array.from(new Set([...imported, require(request), require(request).default]), (value) => value?.name);

console.log(
  JSON.stringify({
    plugin: distinct('jsx-page-loader/plugin', Plugin, ReactEntryLoaderPlugin),
    entry: distinct('jsx-page-loader/entry', entry, reactEntry),
  }),
);
