// A browser refuses a `<use>` whose file is on another origin, whatever that server's headers say.
import type {Context} from '../../core/context.js';
import type {Hooks} from '../../core/feature.js';
import {setAttribute} from '../../html/document.js';
import {bridgeOf} from '../../loader/bridge/index.js';
import {hasOrigin} from '../../shared/urls.js';

/** Where `publicPath` is a CDN, sprites are loaded from the copy that lies beside the pages. */
export function keepSpritesHome({compilation, base, config: {origin}}: Context): Hooks {
  const {publicPath} = compilation.compiler.options.output;
  const isElsewhere = (path: unknown): boolean =>
    typeof path === 'string' && hasOrigin(path) && !(origin && path.startsWith(`${origin}/`));
  return {
    loaders: {
      // An island must render in the browser what the hook below has made of its HTML.
      async assetModule(loader, _, spec, usual) {
        if (!spec.has('sprite') || bridgeOf(loader)?.side === 'template' || !isElsewhere(publicPath))
          return undefined;
        return `${usual()}\nexport default encoded.replace(__webpack_public_path__, () => __JSX_PAGE_BASE__);`;
      },
    },
    html(_, {document, assets}) {
      if (!isElsewhere(assets.publicPath) || !/<use\s/i.test(document.html)) return;
      const edits = document.tags('use').flatMap((tag) =>
        ['href', 'xlink:href'].flatMap((name) => {
          const url = tag.attributes.get(name) ?? '';
          return assets.nameAt(url.replace(/#.*/s, ''))
            ? [setAttribute(tag, name, base + url.slice(assets.publicPath.length))]
            : [];
        }),
      );
      document.edit(edits);
    },
  };
}
