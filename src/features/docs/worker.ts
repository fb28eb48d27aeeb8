// Tells each page what stands around it. A page is rendered again only when that has changed.
import {askerOf} from '../../prerender/worker/ask.js';
import type {WorkerFeatureFactory} from '../../prerender/worker/feature.js';
import {addFingerprinter, noteRead} from '../../prerender/worker/reads.js';
import {shortHash} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import {displayPath} from '../../shared/paths.js';
import type {SiteIndex} from '../../site/site-index.js';
import {PROPS} from './model/pages.js';
import {DocsSite} from './model/site.js';
import type {DocsHost, Facts, Frame} from './model/types.js';

const ask = askerOf<{docsFacts(): Facts}>();

const createDocs: WorkerFeatureFactory = (build) => {
  let index: SiteIndex;
  const model = memoize(() => {
    const routes = index.routes('all').routes.filter(({isEndpoint}) => !isEndpoint);
    const pages = routes.map((route) => ({
      url: index.urlOf(route.path),
      source: displayPath(build.settings.root, route.source.file),
      locale: route.locale,
      translations: route.translations,
      props: Object.fromEntries(PROPS.map((name) => [name, index.propOf(route, name)])),
    }));
    return {
      site: new DocsSite(pages, ask('docsFacts'), build.settings.base),
      byUrl: new Map(pages.map((page) => [page.url, page])),
    };
  });

  let last: {url: string; frame: Frame} | undefined;
  function frameOf(url: string): Frame {
    const {site, byUrl} = model(undefined);
    const page = byUrl.get(url)!;
    if (last?.url !== url) last = {url, frame: site.frameOf(page, page.translations)};
    return last.frame;
  }

  function urlOf(subject: string): string {
    const [from, link] = JSON.parse(subject) as [string, string];
    const {site, byUrl} = model(undefined);
    return site.urlOf(link, byUrl.get(from)?.locale, from);
  }

  addFingerprinter('docs-frame', (url) => shortHash(JSON.stringify(frameOf(url))));
  addFingerprinter('docs-link', urlOf);
  const host: DocsHost = {
    frame() {
      noteRead(`docs-frame:${build.url}`);
      return frameOf(build.url!);
    },
    urlOf(link) {
      const subject = JSON.stringify([build.url, link]);
      noteRead(`docs-link:${subject}`);
      return urlOf(subject);
    },
  };
  return {
    host,
    routes(_, current) {
      index = current;
      return [];
    },
  };
};
export default createDocs;
