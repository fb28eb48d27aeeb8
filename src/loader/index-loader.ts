import fs from 'node:fs';
import {
  fileOf,
  isAbsolute,
  ownFile,
  requestFor,
  SCRIPT_FILE,
  splitLoaders,
  splitQuery,
} from '../shared/paths.js';
import {addFacts, bridgeOf} from './bridge/index.js';
import type {Loader} from './bridge/index.js';

/** Before a request: compile it only if a module rule makes it a page. */
export const IF_PAGE = 'if-page:';

/** Writes the entry of the templates' bundle: a function for each request, which loads that module. */
export default async function indexLoader(this: Loader): Promise<string> {
  const requests = JSON.parse(bridgeOf(this)!.generated.get(this.resourceQuery.slice(1))!) as string[];
  const resolve = this.getResolve({dependencyType: 'esm', fullySpecified: false});
  const resolveFile = async (request: string): Promise<string | false | undefined> => {
    const file = fileOf(request);
    if (isAbsolute(file) && fs.statSync(file, {throwIfNoEntry: false})?.isFile()) return request;
    return resolve(this.rootContext, file + splitQuery(request)[1]).catch(() => undefined);
  };

  const resolveRequest = async (given: string): Promise<[string, string | null]> => {
    const gated = given.startsWith(IF_PAGE);
    const [loaders, resource] = splitLoaders(given.slice(gated ? IF_PAGE.length : 0));
    const file = await resolveFile(resource);
    if (!file || (gated && !SCRIPT_FILE.test(splitQuery(file)[0]))) return [given, null];
    const prefix = gated
      ? `${requestFor(ownFile('loader/if-page-loader.js'))}!`
      : this.utils.absolutify(this.rootContext, loaders);
    return [given, prefix + file];
  };
  const resolved = await Promise.all(requests.map(resolveRequest));
  addFacts(this, {resolved});
  const lines = resolved.flatMap(([given, request]) =>
    request ? [`${JSON.stringify(given)}: () => require(${JSON.stringify(request)}),`] : [],
  );
  return `module.exports = {\n${lines.join('\n')}\n};`;
}
