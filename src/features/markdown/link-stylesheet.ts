import type {Compilation} from 'webpack';
import type {Hooks, SideFile} from '../../core/feature.js';
import {loadsCode, writeAttribute} from '../../html/document.js';
import {stylesheetFolder} from '../../shared/asset-name.js';
import {shortHash} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import {separateCodeGroups} from './engine/code-groups.js';
import {usesStylesheet} from './engine/stylesheet.js';

/** Links the stylesheet of highlighted code and callouts, ahead of the site's own so that those win. */
export function linkStylesheet(compilation: Compilation, stylesheet: () => Promise<string>): Hooks['html'] {
  const load = memoize(async (): Promise<SideFile> => {
    const css = await stylesheet();
    return {
      name: `${stylesheetFolder(compilation)}markdown.${shortHash(css)}.css`,
      content: Buffer.from(css),
    };
  });
  return (html, page) => {
    if (!html.includes(' data-md') || !usesStylesheet(html)) return undefined;
    return load(undefined).then((file) => {
      const {document, assets} = page;
      page.publish(file);
      if (html.includes('code-tab')) separateCodeGroups(document);
      const first = document
        .headTags()
        .find((tag) => tag.name === 'style' || tag.name === 'noscript' || loadsCode(tag) === 'style');
      const link = `<link rel="stylesheet" ${writeAttribute('href', assets.urlOf(file.name))}/>`;
      document.insert(first?.start ?? document.endOfHead(), link);
    });
  };
}
