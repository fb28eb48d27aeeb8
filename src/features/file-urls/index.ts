import fs from 'node:fs';
import {fileURLToPath} from 'node:url';
import type {Context} from '../../core/context.js';
import type {FeatureFactory, Hooks, SideFile} from '../../core/feature.js';
import {whyPrivate} from '../../loader/assets/gate.js';
import {assetName} from '../../shared/asset-name.js';
import {fail} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {withoutMetadata} from '../../shared/metadata/index.js';
import {displayPath} from '../../shared/paths.js';

/** Publishes each file whose `file:` URL a template wrote into a page, and puts its public URL there. */
export const fileUrls: FeatureFactory = () => ({name: 'file URLs', props: [], forBuild});

function forBuild({compilation, folders: site}: Context): Hooks {
  const {context} = compilation.compiler;
  const emitted = memoize(
    () => new Map(compilation.getAssets().map(({name, info}) => [info.sourceFilename, name])),
  );
  const sideFileOf = memoize((file: string): SideFile => {
    const filename = displayPath(context, file);
    if (!fs.statSync(file, {throwIfNoEntry: false})?.isFile()) fail('file-missing', undefined, filename);
    const refusal = whyPrivate(file, {kind: 'code', root: context, site});
    if (refusal) fail('file-private', undefined, filename, refusal);
    const content = withoutMetadata(fs.readFileSync(file));
    // The client may have emitted it already.
    return {
      name: emitted(undefined).get(filename) ?? assetName(compilation, file, content),
      content,
      source: filename,
    };
  });

  return {
    stage: 'urls',
    html(_, page) {
      const {document} = page;
      for (const url of page.fileUrls.filter((each) => !each.endsWith('/'))) {
        const spellings = [url, url.replaceAll('&', '&amp;').replaceAll("'", '&#x27;')];
        const written = new RegExp(
          `(?:${spellings.map((text) => text.replace(/[^\w/]/g, '\\$&')).join('|')})(?![\\w.%/~-])`,
          'g',
        );
        if (document.html.search(written) < 0) continue;
        const file = sideFileOf(fileURLToPath(url));
        page.publish(file);
        document.html = document.html.replace(written, () =>
          page.assets.urlOf(file.name).replaceAll("'", '%27'),
        );
      }
    },
  };
}
