// The sixth stage: gives an output its URLs, and runs the features' `html` hooks on a page.
import {STAGES} from '../../core/feature.js';
import type {Feature} from '../../core/feature.js';
import {PageAssets} from '../../html/page-assets.js';
import {bytesOf} from '../../output/sink.js';
import {callInTime, callOption, checkHtml, isThenable} from '../../shared/call-option.js';
import type {Problem} from '../../shared/errors/index.js';
import type {PageOutput} from '../../shared/outputs.js';
import type {RenderedPage} from '../../shared/page-files.js';
import {fillPublicPath, PUBLIC_PATH_MARK} from '../../shared/public-path.js';
import {fixedPublicPath} from '../bundler/public-path.js';
import type {FinishedOutput} from '../cache/output-cache.js';
import {PageInProgress} from '../write/page-in-progress.js';
import type {BuildContext} from './context.js';
import type {OpenOutput} from './output.js';
import type {Rendered} from './render.js';

export interface Finished extends Pick<Rendered, 'page' | 'output'> {
  readonly result: FinishedOutput;
}

/** Most steps give no promise, and a page does not wait after those. */
type Step = (page: PageInProgress) => Promise<unknown> | void;

/** Makes the function that finishes an output. It gives nothing for one that fails, which it reports. */
export function createFinisher(
  context: BuildContext,
  site: OpenOutput,
): (rendered: Rendered) => Promise<Finished | undefined> {
  const {files, bundleFiles, templateAssets, offers, linked} = site;
  const steps = stepsOf(context);
  const withUrls = (text: string, publicPath: string): string =>
    templateAssets.applyRenames(fillPublicPath(text, publicPath));

  /** Its bytes stay as they are, but for the URLs of assets, which are root-relative there. */
  function finishEndpoint(body: string | Uint8Array, problems: Problem[]): FinishedOutput {
    const text = typeof body === 'string' ? body : bytesOf(body).toString();
    const filled = withUrls(text, fixedPublicPath(context.compilation) ?? context.base);
    const isText = typeof body === 'string' || (text.includes(PUBLIC_PATH_MARK) && !text.includes('\uFFFD'));
    const content = isText ? {html: filled} : {html: '', bytes: body};
    return {
      ...content,
      problems,
      published: [],
      read: new Set(),
      inlined: new Set(),
      named: offers.namedIn(filled),
    };
  }

  async function finishPage(
    output: PageOutput,
    {html, problems: found, fileUrls, outline, lazyModules}: RenderedPage,
  ): Promise<FinishedOutput> {
    const assets = new PageAssets(files, bundleFiles.publicPathOf(output.path));
    const page = new PageInProgress(site.describe(output), {
      html: withUrls(html, assets.publicPath),
      assets,
      fileUrls,
      files,
    });
    for (const step of steps) {
      const running = step(page);
      if (running) await running;
    }
    const {problems, published, document} = page;
    const {read, inlined} = assets;
    const named = linked.withoutInlined(offers.namedIn(document.html), document.html, assets);
    return {
      html: document.html,
      outline,
      lazyModules,
      problems: [...found, ...problems],
      published,
      read,
      inlined,
      named,
    };
  }

  return async ({page, output, kept, remember}) => {
    if ('finished' in kept) return {page, output, result: kept.finished};
    const {rendered} = kept;
    const result = await context.report.attempt(
      () =>
        'body' in rendered
          ? finishEndpoint(rendered.body, rendered.problems)
          : finishPage(output as PageOutput, rendered),
      output.path,
    );
    if (result) await remember?.(result);
    return result && {page, output, result};
  };
}

/** By stage, and within one in the order of the features. `inspect` comes after them all. */
function stepsOf({features, config: {timeout}}: BuildContext): Step[] {
  const rank = ({stage = 'edit'}: Feature): number => STAGES.indexOf(stage);
  const edits = features
    .filter((feature) => feature.html !== undefined)
    .toSorted((a, b) => rank(a) - rank(b))
    .map((feature): Step => {
      const caller = {integration: feature.name, hook: 'html'};
      return (page) => {
        const take = (html: unknown): void => {
          if (html !== undefined && html !== null) page.document.html = checkHtml(caller, html);
        };
        const result = callOption(caller, () => feature.html!(page.document.html, page));
        return isThenable(result) ? callInTime(caller, timeout, () => result).then(take) : take(result);
      };
    });
  const inspections = features
    .filter((feature) => feature.inspect !== undefined)
    .map(
      (feature): Step =>
        (page) =>
          callInTime({integration: feature.name, hook: 'inspect'}, timeout, () =>
            feature.inspect!(page.document, page.summary),
          ),
    );
  return [...edits, ...inspections];
}
