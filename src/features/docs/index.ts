// The docs theme. `theme` has its components, `model` what they show, and `browser` and `styles` what a page loads.
import type {Integration} from '../../config/integration.js';
import type {Options} from '../../config/options.js';
import type {Context} from '../../core/context.js';
import type {Feature, Hooks} from '../../core/feature.js';
import {problem} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {packageManager} from '../../shared/errors/package-manager.js';
import {MDX_FILE, ownFile} from '../../shared/paths.js';
import {reportBadDates} from '../../site/check-updated.js';
import {reportUnknown} from './checks.js';
import {findFacts} from './facts.js';
import {findPeer, readThemeFiles} from './files.js';
import type {ThemeFiles} from './files.js';
import {optionsForFolder} from './folder.js';
import {commitDates} from './git.js';
import {listPages, themeFile} from './listed.js';
import {emitForModels} from './llms.js';
import type {SiteParts} from './loader.js';
import {PROPS} from './model/pages.js';
import {DocsSite} from './model/site.js';
import {SIDEBARS_FILE} from './model/types.js';
import type {DocsOptions, Facts} from './model/types.js';
import {checkDocsOptions} from './options.js';
import {browserScript} from './theme/browser-script.js';

export type {DocsOptions, SidebarEntry} from './model/types.js';
export type {Strings} from './model/strings.js';

/** The imports of Docusaurus and Starlight for which the theme has a component. */
const STAND_INS = {
  '@theme/Tabs$': themeFile('stand-ins/tabs'),
  '@theme/TabItem$': themeFile('stand-ins/tab-item'),
  '@astrojs/starlight/components$': themeFile('stand-ins/starlight'),
};

/** Gives the site's Markdown and MDX a header, a sidebar, a contents list and search. */
export function docs(options: DocsOptions = {}): Integration {
  checkDocsOptions(options);
  const parts: SiteParts = {logo: options.logo, styles: options.styles, components: options.components};
  const dates = memoize(commitDates);
  let files: ThemeFiles | undefined;

  const feature: Feature = {
    name: 'docs',
    props: PROPS,
    csp: {'connect-src': ["'self'"]},
    worker: {module: ownFile('features/docs/worker.js')},
    configure(given, {root, available}) {
      const own = given.integrations ?? [];
      const wanted = [...(findPeer(root, 'pagefind') ? ['search'] : []), 'prefetch'];
      const added = wanted.flatMap((name) =>
        own.some((each) => each.name === name) ? [] : (available[name]?.() ?? []),
      );
      parts.mdx = given.markdown?.components;
      return {
        ...given,
        pages: given.pages ?? 'docs',
        preset: given.preset ?? 'site',
        markdown: {...given.markdown, components: themeFile('mdx')},
        integrations: [...own, ...added],
      };
    },
    rules: () => [
      {
        test: (file: string) => file === themeFile('site-parts'),
        loader: ownFile('features/docs/loader.js'),
        options: parts,
      },
      {test: MDX_FILE, resolve: {alias: STAND_INS}},
    ],
    forBuild: (context) =>
      hooksOf(context, options, (files ??= readThemeFiles(context.compilation, context.config.root)), dates),
  };
  return feature as Integration;
}

/** The options that `--docs <folder>` stands for. The site's `own` win, but for `pages`. */
export function docsFolder<Own extends Options>(folder: string, own?: Own): Own {
  const integrations = own?.integrations ?? [];
  return {
    ...optionsForFolder(folder),
    ...(own as Own),
    pages: folder,
    integrations: integrations.some(({name}) => name === 'docs') ? integrations : [docs(), ...integrations],
  };
}

function hooksOf(
  context: Context,
  options: DocsOptions,
  files: ThemeFiles,
  dates: typeof commitDates,
): Hooks {
  const {config, report} = context;
  let facts: Facts | undefined;
  return {
    listed: (pages) => listPages(pages, context),
    async discover(sources) {
      const committed = options.lastUpdated ? await dates(config.pagesFolder ?? config.root) : undefined;
      const {title, ...found} = await findFacts(context, sources, committed);
      const hasSearch = config.integrations.some(({name}) => name === 'search');
      const hasDiagrams = [...found.sources.values()].some(({hasDiagram}) => hasDiagram);
      const diagrams = hasDiagrams ? files.diagrams()?.name : undefined;
      const lacks = (name: string, effect: string): void =>
        report.add(problem('docs-peer-missing', undefined, name, effect, packageManager()));
      if (!hasSearch) lacks('pagefind', 'the site has no search');
      if (hasDiagrams && !diagrams) lacks('mermaid', 'diagrams are shown as code');
      facts = {
        ...found,
        options: {...options, title: options.title ?? title},
        locales: config.locales,
        hasSearch,
        hasOrigin: config.origin !== undefined,
        files: {
          stylesheet: files.stylesheet.name,
          script: files.script.name,
          diagrams,
          inline: browserScript('theme'),
        },
      };
      return sources;
    },
    answers: {docsFacts: () => facts},
    stage: 'urls',
    html(html, page) {
      const diagrams = facts?.files.diagrams ? files.diagrams() : undefined;
      for (const file of [files.stylesheet, files.script, diagrams])
        if (file && html.includes(file.name)) page.publish(file);
    },
    async done(site) {
      if (!facts || site.hasErrors) return;
      const model = new DocsSite(site.pages, facts, site.base);
      reportUnknown(site, model, facts, context);
      // Where there is a sitemap, that checks the dates.
      if (options.lastUpdated && !site.origin) reportBadDates(site, config.root);
      site.emit(SIDEBARS_FILE, JSON.stringify(model.sidebars.map(({items}) => ({items}))), {
        addedBy: '`docs()`',
      });
      await emitForModels(site, model, context);
    },
  };
}
