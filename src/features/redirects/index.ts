import path from 'node:path';
import type {FinishedSite} from '../../config/integration.js';
import type {FeatureFactory} from '../../core/feature.js';
import {writeRedirectPage} from '../../html/redirect-page.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {decodePath, encodePath, outputAt, pageUrl, splitUrl, withBase} from '../../shared/urls.js';
import {locateProp} from '../../site/parse-data.js';

interface Redirect {
  from: string;
  /** As the page will hold it. */
  url: string;
  /** For messages. */
  cause: string;
  file?: string;
}

/** Writes a page for each old path, from the option and from `redirectFrom` props. */
export const redirects: FeatureFactory = ({root, csp, redirects: given}) => {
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
      const targetOf = ({url}: Redirect): string =>
        url.startsWith(site.base) ? outputAt(splitUrl(url)[0].slice(site.base.length)) : '';
      const nextOf = (redirect: Redirect): Redirect | undefined => byOutput.get(targetOf(redirect));
      const pages = new Set(site.pages.map(({output}) => output));
      const emit = (redirect: Redirect): void => {
        const {from, url, file, cause} = redirect;
        const output = outputAt(from);
        // Some hosts take `/a/` for `/a`, and answer that with `a.html` where there is one.
        const hidden = output.replace(/\.html$/, '/index.html');
        if (!pages.has(output) && (pages.has(hidden) || targetOf(redirect) === hidden) && hidden !== output)
          site.warn(
            problem(
              'redirect-shadows',
              file ? locateProp(file, 'redirectFrom') : undefined,
              from,
              pageUrl(site.base, hidden),
            ),
          );
        else site.emit(output, writeRedirectPage(url, site.origin ?? '', Boolean(csp)), {addedBy: cause});
      };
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
        if (!nextOf(last)) emit(redirect);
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
