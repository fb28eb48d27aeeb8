import type {FeatureFactory} from '../../core/feature.js';
import {declaresCharset, DOCTYPE} from '../../html/document.js';
import type {HtmlDocument} from '../../html/document.js';
import {keepSpritesHome} from './sprites.js';
import {checkUrls} from './url-checks.js';

/** What every page needs in order to be read as it was meant. */
export const safeguards: FeatureFactory = () => [
  {name: 'charset', props: [], html: (_, {document}) => declareCharset(document)},
  {name: 'sprites', props: [], forBuild: keepSpritesHome},
  {name: 'relative URLs', props: [], forBuild: checkUrls},
];

const BYTE_ORDER_MARK = '\uFEFF';

/** Pages are written as UTF-8, and a browser that is not told so guesses. A fragment takes its host's encoding. */
function declareCharset(document: HtmlDocument): void {
  const {html} = document;
  if (html.startsWith(BYTE_ORDER_MARK) || (/charset/i.test(html) && document.find(declaresCharset))) return;
  if (!DOCTYPE.test(html) && !/^(html|head|body)$/.test(document.find(() => true)?.name ?? '')) return;
  document.insert(document.topOfHead(), '<meta charset="utf-8">');
}
