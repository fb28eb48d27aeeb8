// Which steps finish a page. `shared/html-step.ts` has the stages that order them.
import path from 'node:path';
import {charsetStep} from '../../html/charset.js';
import {inlineStep} from '../../html/inline.js';
import {integrityStep} from '../../html/integrity.js';
import {markdownStylesStep} from '../../html/markdown-styles.js';
import {minifyStep} from '../../html/minify.js';
import {policyStep, WEB_ASSEMBLY} from '../../html/policy.js';
import {socialUrlsStep} from '../../html/social-urls.js';
import {urlChecksStep} from '../../html/url-checks.js';
import {callForHtml, callInTime} from '../../shared/call-option.js';
import type {HtmlStep, StepPage} from '../../shared/html-step.js';
import type {Integration, SitePage} from '../../shared/integration.js';
import type {Build} from '../build.js';
import {isLive} from '../dev/modes.js';
import {isAutomatic} from '../html/public-path.js';
import type {Project} from '../project.js';
import {contentOf} from './emitted-files.js';
import {fileUrlsStep} from './file-urls.js';

export function createSteps(project: Project, {compilation, compiler, root}: Build): HtmlStep[] {
  const {options, origin, timeout, integrations, library} = project;
  const {transform, minify, locales} = options;
  const {publicPath, path: folder, cssFilename} = compilation.outputOptions;
  const cssFolder =
    typeof cssFilename === 'string' ? /^[\w./-]*\//.exec(path.posix.normalize(cssFilename))?.[0] : '';
  const markdown = {
    // Asking the engine would load it, and fail where its peer is missing.
    usesStylesheet: (html: string) => html.includes(' data-md') && library.markdown.usesStylesheet(html),
    stylesheet: () => library.markdown.stylesheet(),
  };
  const steps: (HtmlStep | false | undefined | '')[] = [
    fileUrlsStep(compilation, library),
    markdownStylesStep(markdown, cssFolder ?? ''),
    origin && socialUrlsStep(origin),
    ...integrations.flatMap((integration) => stepsOfIntegration(integration, timeout)),
    transform && {
      name: 'transform',
      stage: 'edit',
      async run(document, {output}) {
        document.html = await callForHtml('transform', timeout, () => transform(document.html, {output}));
      },
    },
    charsetStep,
    minify && minifyStep(minify, root, timeout),
    urlChecksStep({isAutomatic: isAutomatic(publicPath), folder, locales}),
  ];
  // Hot updates change files under a running page, so it must link them, unhashed and with no policy.
  if (!isLive(compiler)) {
    const {integrity, csp} = options;
    const scripts = csp ? compilation.getAssets().filter(({name}) => /\.m?js(\?|$)/.test(name)) : [];
    steps.push(
      inlineStep,
      integrity && integrityStep(integrity === true ? 'sha384' : integrity),
      csp &&
        policyStep({
          given: csp === true ? {} : csp,
          needed: integrations.flatMap((integration) => (integration.csp ? [integration.csp] : [])),
          usesWebAssembly: scripts.some(({name}) =>
            WEB_ASSEMBLY.test(contentOf(compilation, name).toString()),
          ),
        }),
    );
  }
  return steps.filter((step) => typeof step === 'object');
}

function stepsOfIntegration(integration: Integration, timeout: number): HtmlStep[] {
  const {name} = integration;
  const edit: HtmlStep = {
    name,
    stage: 'edit',
    async run(document, page) {
      const edited = async (): Promise<unknown> =>
        (await integration.html!(document.html, {...sitePageOf(page), publicPath: page.assets.publicPath})) ??
        document.html;
      document.html = await callForHtml({integration: name, hook: 'html'}, timeout, edited);
    },
  };
  const inspect: HtmlStep = {
    name,
    stage: 'inspect',
    run: (document, page) =>
      callInTime({integration: name, hook: 'inspect'}, timeout, () =>
        integration.inspect!(document, sitePageOf(page)),
      ),
  };
  return [...(integration.html ? [edit] : []), ...(integration.inspect ? [inspect] : [])];
}

function sitePageOf({
  assets: _assets,
  fileUrls: _urls,
  warn: _warn,
  publish: _publish,
  ...page
}: StepPage): SitePage {
  return page;
}
