import {shortHash} from '../shared/hash.js';
import {writeAttribute} from '../shared/html-document.js';
import type {HtmlStep, SideFile} from '../shared/html-step.js';
import {loadsCode} from './integrity.js';

interface MarkdownStyles {
  usesStylesheet(html: string): boolean;
  stylesheet(): Promise<string>;
}

/** Links the stylesheet of highlighted code and callouts, ahead of the site's own so that those win. */
export function markdownStylesStep(markdown: MarkdownStyles, folder: string): HtmlStep {
  let loading: Promise<SideFile> | undefined;
  const load = async (): Promise<SideFile> => {
    const css = await markdown.stylesheet();
    return {name: `${folder}markdown.${shortHash(css)}.css`, content: Buffer.from(css)};
  };
  return {
    name: 'Markdown styles',
    stage: 'urls',
    run(document, page) {
      if (!markdown.usesStylesheet(document.html)) return undefined;
      return (loading ??= load()).then((file) => {
        page.publish(file);
        const first = document
          .headTags()
          .find((tag) => tag.name === 'style' || tag.name === 'noscript' || loadsCode(tag) === 'style');
        const link = `<link rel="stylesheet" ${writeAttribute('href', page.assets.urlOf(file.name))}/>`;
        document.insert(first?.start ?? document.endOfHead(), link);
      });
    },
  };
}
