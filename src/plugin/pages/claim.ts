import {limits} from '../../shared/limits.js';
import {displayPath} from '../../shared/paths.js';
import {fail} from '../../shared/errors/index.js';
import type {Build} from '../build.js';
import type {SourceResult} from '../dev/page-cache.js';
import type {Project} from '../project.js';
import {Claims, outputsOfShard} from '../../site/outputs.js';
import {createSitemaps} from '../../integrations/sitemap.js';
import type {PageSource} from '../../site/source.js';

/** Gives the outputs that are this build's to write, each with its claimant, and the sitemap of them all. */
export async function claimOutputs<T extends {page: PageSource; result: SourceResult}>(
  {options, site}: Project,
  build: Build,
  claimants: T[],
): Promise<{owners: Map<string, T>; sitemaps: Map<string, string>}> {
  const sound = claimants.filter(({result}) => result.isSound);
  const count = sound.reduce((sum, {result}) => sum + (result.generated?.length ?? 1), 0);
  if (count > limits.pages.most) fail('over-limit', undefined, 'The site', limits.pages.label);

  const claims = new Claims(build.compilation.getAssets().map(({name}) => name));
  const claim = (output: string, owner: string): Promise<boolean | undefined> =>
    build.attempt(() => (claims.claim(output, owner), true), output);
  const owners = new Map<string, T>();
  for (const claimant of sound) {
    const {page, result} = claimant;
    const source = displayPath(build.root, page.file) + (page.entry ? ` (entry ${page.entry.name})` : '');
    for (const [index, output] of (result.generated ?? [page.output]).entries()) {
      if (await claim(output, result.generated ? `${source} (page ${index + 1}, ${output})` : source))
        owners.set(output, claimant);
      else result.isSound = false;
    }
  }

  const sitemaps = site ? createSitemaps(site, [...owners.keys()]) : new Map<string, string>();
  for (const name of sitemaps.keys()) if (!(await claim(name, 'the `siteUrl` option'))) sitemaps.delete(name);
  const share = options.shard && outputsOfShard([...owners.keys()], options.shard);
  return {owners: share ? new Map([...owners].filter(([output]) => share.has(output))) : owners, sitemaps};
}
