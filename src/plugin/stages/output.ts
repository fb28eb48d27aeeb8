// What the last three stages share, once the client is bundled and its files have their final names.
import fs from 'node:fs';
import type {SitePage} from '../../config/integration.js';
import {memoize} from '../../shared/memoize.js';
import type {PageOutput, RenderedOutput} from '../../shared/outputs.js';
import {displayPath} from '../../shared/paths.js';
import {pageUrl} from '../../shared/urls.js';
import {outputsOfShard} from '../../site/outputs.js';
import type {PlannedPage} from '../client/entries.js';
import {BundleFiles} from '../client/page-files.js';
import {LivePages} from '../dev/live-pages.js';
import {overlayOf} from '../dev/server.js';
import {LinkedFiles} from '../write/linked-files.js';
import {Offers} from '../write/offers.js';
import {SiteFiles} from '../write/site-files.js';
import {TemplateAssets} from '../write/template-assets.js';
import type {EmittedAssets} from '../write/template-assets.js';
import type {BuildContext} from './context.js';
import type {ClientPlan} from './plan.js';

export interface OpenOutput {
  readonly files: SiteFiles;
  readonly bundleFiles: BundleFiles;
  readonly templateAssets: TemplateAssets;
  readonly linked: LinkedFiles;
  readonly offers: Offers;
  readonly live: LivePages | undefined;
  /** The outputs that have got their place, and those of them that this build renders. */
  readonly placed: readonly RenderedOutput[];
  readonly own: readonly RenderedOutput[];
  readonly pageOf: (output: RenderedOutput) => PlannedPage;
  /** A page as hooks see it. */
  readonly describe: (output: PageOutput) => SitePage;
}

export function openOutput(context: BuildContext, plan: ClientPlan, assets: EmittedAssets): OpenOutput {
  const {config, compilation, report, features, mode, session} = context;
  const {
    pages,
    outputs,
    sources: {publicFiles},
  } = plan;
  const byId = new Map(pages.map((page) => [page.id, page]));
  const pageOf = ({source}: RenderedOutput): PlannedPage => byId.get(source)!;

  const bytes = publicFiles.reduce((sum, {file}) => sum + fs.statSync(file).size, 0);
  const sink = session.emitter.open(compilation, {files: outputs.length + publicFiles.length, bytes});
  const files = new SiteFiles(report, sink, (id) => byId.get(id)!, session.deferred.open());
  const placed = outputs.filter((output) => files.place(output));
  for (const copy of publicFiles) if (files.place(copy)) files.copy(copy, context.memory);
  const share =
    config.shard &&
    outputsOfShard(
      placed.map(({path}) => path),
      config.shard,
    );

  const bundleFiles = new BundleFiles(compilation, config, plan.client.entries);
  const templateAssets = new TemplateAssets(compilation, assets);
  const linked = new LinkedFiles(compilation, pages);
  const sourceOf = memoize((file: string) => displayPath(config.root, file));
  return {
    files,
    bundleFiles,
    templateAssets,
    linked,
    offers: new Offers([
      templateAssets,
      linked,
      ...features.flatMap((feature) => feature.offer?.(files) ?? []),
    ]),
    live: mode.isLive
      ? new LivePages({
          build: report,
          files: bundleFiles.entries,
          publicPathOf: bundleFiles.publicPathOf,
          hot: mode.isHot,
          publicFiles,
          overlay: overlayOf(session.compiler, config.tool),
        })
      : undefined,
    placed,
    own: placed.filter((output) => !pageOf(output).failed && (!share || share.has(output.path))),
    pageOf,
    describe(output) {
      const {path, props = {}, locale, translations} = output;
      const page = {
        output: path,
        url: pageUrl(context.base, path),
        source: sourceOf(pageOf(output).file),
        props,
      };
      return locale ? {...page, locale, translations} : page;
    },
  };
}
