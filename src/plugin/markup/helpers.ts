import fs from 'node:fs';
import {createRequire} from 'node:module';
import {pathToFileURL} from 'node:url';
import {types} from 'node:util';
import {PACKAGE_FILE} from '../../shared/paths.js';
import {fail, messageOf} from '../../shared/errors/index.js';
import type {Build} from '../build.js';

export type Helper = (this: unknown, ...values: unknown[]) => unknown;

/** The helpers in a file: its default export under `name`, or else each function that it exports. */
export async function loadHelpers(build: Build, name: string, file: string): Promise<[string, unknown][]> {
  const loaded = await loadAfresh(build, file).catch((error: unknown) =>
    fail('engine-failed', {file}, 'This helper', messageOf(error)),
  );
  const main = (loaded as {default?: unknown} | undefined)?.default ?? loaded;
  const helpers =
    typeof main === 'function' ? [[name, main] as [string, unknown]] : Object.entries(main ?? {});
  const functions = helpers.filter(([, helper]) => typeof helper === 'function');
  return functions.length
    ? functions
    : fail('engine-failed', {file}, 'This helper', 'it exports no function.');
}

/** Handlebars waits for nothing, and would write `[object Promise]` into the page. */
export function refusingPromises(name: string, helper: Helper): Helper {
  return function (...values) {
    const result = helper.apply(this, values);
    if (!types.isPromise(result)) return result;
    // Its failure would end the process before the build could report this one.
    result.catch(() => {});
    throw new Error(`The helper "${name}" returned a promise. Load its data through the \`data\` option.`);
  };
}

/** Node keeps a module for good, but an edited helper must take effect in the next build. */
async function loadAfresh(build: Build, file: string): Promise<unknown> {
  const require = createRequire(file);
  const forget = (module: NodeJS.Module | undefined): void => {
    if (!module || PACKAGE_FILE.test(module.filename) || !require.cache[module.filename]) return;
    build.files.add(module.filename);
    delete require.cache[module.filename];
    module.children.forEach(forget);
  };
  build.files.add(file);
  try {
    const loaded: unknown = require(file);
    if (!types.isModuleNamespaceObject(loaded)) return loaded;
  } catch (error) {
    // Node also keeps the failure of an ES module, which `import` below gets past.
    if (!/^(import|export)\b/m.test(fs.readFileSync(file, 'utf8'))) throw error;
  } finally {
    forget(require.cache[file]);
  }
  return import(`${pathToFileURL(file).href}?${fs.statSync(file).mtimeMs}`);
}
