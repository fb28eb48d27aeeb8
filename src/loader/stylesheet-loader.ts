import {addFacts} from './bridge/index.js';
import type {Loader} from './bridge/index.js';

/**
 * Stands in for style-loader and the extract loaders in templates, which need only the class names. It
 * reads them from css-loader's own output, so that it holds for every option and spelling of that loader.
 */
export function pitch(this: Loader, remainingRequest: string): string {
  addFacts(this, {stylesheet: this.query === '?injected' ? 'injected' : 'extracted'});
  const request = this.utils.contextify(this.context, `!!${remainingRequest}`);
  return `const sheet = require(${JSON.stringify(request)});
const {default: list, ...named} = sheet.__esModule ? sheet : {default: sheet};
module.exports = {...named, ...list.locals};`;
}

export default pitch;
