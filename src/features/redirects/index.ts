import path from 'node:path';
import type {FinishedSite} from '../../config/integration.js';
import type {FeatureFactory} from '../../core/feature.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {escapeMarkup} from '../../shared/text.js';
import {decodePath, encodePath, outputAt, splitUrl, withBase} from '../../shared/urls.js';

interface Redirect {
  from: string;
  /** As the page will hold it. */
  url: string;
  /** For messages. */
  cause: string;
  file?: string;
}

/** Writes a page for each old path, from the option and from `redirectFrom` props. */
export const redirects: FeatureFactory = ({root, redirects: given}) => {
  return {
    name: 'redirects',
    props: ['redirectFrom'],
    done(site) {
      const report = (found: Problem): void => site.error(found);
      const all = [...fromOption(given, site, report), ...fromProps(site, root, report)];
      const valid = all.filter(({from, file}) => {
        const isPath = !/^([a-z][a-z\d+.-]*:|\/\/)|[?#*]|(^|\/)\.\.(\/|$)/i.test(from) && from !== '';
        if (!isPath)
          report(problem('bad-redirect', file ? {file} : undefined, from, 'is not a path of this site'));
        return isPath;
      });
      const byOutput = new Map(valid.map((redirect) => [outputAt(redirect.from), redirect]));
      const nextOf = ({url}: Redirect): Redirect | undefined =>
        url.startsWith(site.base)
          ? byOutput.get(outputAt(splitUrl(url)[0].slice(site.base.length)))
          : undefined;
      const looping = new Set<Redirect>();
      for (const redirect of valid) {
        const chain = new Set([redirect]);
        for (const each of chain) chain.add(nextOf(each) ?? each);
        const last = [...chain].at(-1)!;
        if (nextOf(last) === redirect && !looping.has(redirect)) {
          for (const each of chain) looping.add(each);
          report(
            problem(
              'redirect-loop',
              redirect.file ? {file: redirect.file} : undefined,
              [...chain, redirect].map(({from}) => from),
            ),
          );
        }
        if (!nextOf(last))
          site.emit(outputAt(redirect.from), writePage(redirect.url, site.origin), {addedBy: redirect.cause});
      }
    },
  };
};

function fromOption(
  given: Record<string, string>,
  {base}: FinishedSite,
  report: (problem: Problem) => void,
): Redirect[] {
  return Object.entries(given).flatMap(([from, to]) => {
    const cause = `the redirect from ${from}`;
    if (/^https?:\/\//i.test(to) && URL.canParse(to)) return [{from, url: new URL(to).href, cause}];
    const [target, rest] = splitUrl(to);
    if (/^\/(?![/\\])/.test(to))
      return [{from, url: withBase(base, encodePath(decodePath(target))) + rest, cause}];
    report(
      problem(
        'bad-redirect',
        undefined,
        from,
        `leads to \`${to}\`, which is neither a root-relative path nor an address`,
      ),
    );
    return [];
  });
}

function fromProps({pages}: FinishedSite, root: string, report: (problem: Problem) => void): Redirect[] {
  return pages.flatMap(({props, url, source}) =>
    [props.redirectFrom ?? []].flat().flatMap((from: unknown) => {
      const file = path.resolve(root, source);
      if (typeof from === 'string') return [{from, url, file, cause: `the \`redirectFrom\` of ${source}`}];
      report(problem('bad-route-prop', {file}, 'redirectFrom', 'holds something other than a path'));
      return [];
    }),
  );
}

function writePage(url: string, origin = ''): string {
  const target = escapeMarkup(url);
  const canonical = escapeMarkup(url.startsWith('/') ? origin + url : url);
  const head = `<meta charset="utf-8"><title>Moved to ${target}</title><meta http-equiv="refresh" content="0; url=${target}"><link rel="canonical" href="${canonical}"><meta name="robots" content="noindex">`;
  return `<!DOCTYPE html><html lang="en"><head>${head}</head><body><p>This page has moved to <a href="${target}">${target}</a>.</p></body></html>`;
}
