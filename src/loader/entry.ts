import {ownFile, requestFor} from '../shared/paths.js';
import {writeQuery} from './query.js';

export interface EntryOptions {
  /** The page's file in the output folder. The default is `[name].html`, with the entry's name. */
  output?: string;
  /** Every other option is a prop of the template. */
  [prop: string]: unknown;
}

/** Makes the entry request for a page: `reactEntry({output, ...props})('./page.jsx')`. */
export function reactEntry(options: EntryOptions = {}): (source: string) => string {
  // The loader is named by its path, which is right under any alias of the package.
  return (source) => `${requestFor(ownFile('loader/index.js'))}${writeQuery(options)}!${source}`;
}

// `require()` gives the function itself, and these serve code that was compiled from imports.
reactEntry.default = reactEntry;
reactEntry.reactEntry = reactEntry;

export {reactEntry as default, reactEntry as 'module.exports'};
