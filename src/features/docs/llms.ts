// The site as Markdown, for language models: https://llmstxt.org
import path from 'node:path';
import type {FinishedSite} from '../../config/integration.js';
import type {Context} from '../../core/context.js';
import {encodePath} from '../../shared/urls.js';
import {textOf} from './model/pages.js';
import type {Page} from './model/pages.js';
import type {DocsSite} from './model/site.js';

/** `guide/pour.md` stands beside `guide/pour/`, so that relative links between the files still lead somewhere. */
function twinOf(output: string, {name}: Page): string {
  return output.replace(/(^|\/)index$/.test(name) ? /\.html?$/ : /(\/index)?\.html?$/, '') + '.md';
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

export async function emitForModels(
  site: FinishedSite,
  model: DocsSite,
  {config, kindOf}: Context,
): Promise<void> {
  const taken = new Set(site.files());
  const outputs = new Map(site.pages.map(({url, output}) => [url, output]));
  const lines = [`# ${oneLine(model.title)}`];
  for (const [locale, {pages, sidebars, home}] of model.navigations) {
    const description = lines.length === 1 && textOf(home?.props.description);
    if (description) lines.push('', `> ${oneLine(description)}`);
    lines.push('', `## Pages${model.navigations.size > 1 ? ` (${locale})` : ''}`, '');
    const byUrl = new Map(pages.map((page) => [page.url, page]));
    const reading = sidebars.flatMap((sidebar) => sidebar.reading.map(({url}) => byUrl.get(url)!));
    for (const page of new Set([...(home ? [home] : []), ...reading, ...pages])) {
      const file = path.resolve(config.root, page.source);
      const kind = kindOf(file);
      if (!kind?.bodyOf || page.path === '404' || page.props.noindex === true || page.props.unlisted === true)
        continue;
      const output = outputs.get(page.url)!;
      const twin = twinOf(output, page);
      const about = textOf(page.props.description);
      const label = oneLine(page.title).replace(/[[\]\\]/g, '\\$&');
      const url =
        (site.origin ?? '') + site.base + encodePath(twin).replaceAll('(', '%28').replaceAll(')', '%29');
      lines.push(`- [${label}](${url})${about ? `: ${oneLine(about)}` : ''}`);
      if (taken.has(twin) || (site.isShard && !(await site.read(output)))) continue;
      const heading = page.heading === undefined ? `# ${oneLine(page.title)}\n\n` : '';
      site.emit(twin, `${heading}${kind.bodyOf(file)}\n`);
    }
  }
  if (!taken.has('llms.txt')) site.emit('llms.txt', `${lines.join('\n')}\n`);
}
