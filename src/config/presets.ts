// A preset holds conventions. What keeps a site right and safe needs none.
import path from 'node:path';
import {isFile} from '../shared/paths.js';
import {decodePath, splitUrl} from '../shared/urls.js';
import type {Options} from './options.js';

/** What a preset decides that no option does. */
export interface Conventions {
  /** The public folder, if it exists and the option names none. */
  publicFolder?: string;
  /** The files beside the pages folder that may hold the providers, if the option names none. */
  providersFiles: string[];
  /** The bundler's files get hashed names in `assets/`, and React a chunk of its own. */
  namesFiles: boolean;
  /** Where the partials, helpers and data of HTML pages are, and how they are read. */
  htmlLayout: 'own' | 'micro-ssg';
  /** The host serves `about.html` at `/about`. */
  omitsExtension: boolean;
}

const NONE: Conventions = {
  providersFiles: [],
  namesFiles: false,
  htmlLayout: 'own',
  omitsExtension: false,
};

const PRESETS: Record<NonNullable<Options['preset']>, [Options, Conventions]> = {
  site: [
    {cleanUrls: true, checkLinks: true, images: true, markdown: {highlight: true, anchors: true}},
    {...NONE, publicFolder: 'public', providersFiles: ['providers.jsx', 'providers.tsx'], namesFiles: true},
  ],
  next: [
    {checkLinks: true, images: true, sources: false},
    {...NONE, publicFolder: 'public', namesFiles: true, omitsExtension: true},
  ],
  'micro-ssg': [
    {pages: 'src/pages', sources: {urlFilter: namesSourceFile}},
    {...NONE, htmlLayout: 'micro-ssg'},
  ],
};

/** The options with their preset filled in. The user's own win. */
export function withPreset(given: Options): {options: Options; conventions: Conventions} {
  const [defaults, conventions] = given.preset ? PRESETS[given.preset] : [{}, NONE];
  const own = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as Options;
  return {options: {...defaults, ...own, markdown: {...defaults.markdown, ...own.markdown}}, conventions};
}

/** micro-ssg leaves URLs alone, so its pages may name files that reach the output in some other way. */
function namesSourceFile(_attribute: string, url: string, page: string): boolean {
  return isFile(path.join(page, '..', decodePath(splitUrl(url)[0])));
}
