// The one place that decides whether a URL may publish the file that it names.
import fs from 'node:fs';
import path from 'node:path';
import {KINDS} from '../../html/url-kinds.js';
import type {Kind} from '../../html/url-kinds.js';
import {memoize} from '../../shared/memoize.js';
import {
  displayPath,
  foldersAbove,
  isInside,
  MARKDOWN_FILE,
  PACKAGE_FILE,
  PAGE_FILE,
  realPath,
  SCRIPT_FILE,
} from '../../shared/paths.js';
import {SECRET_FILE} from '../../shared/private-files.js';
import {readAt} from '../../shared/spool.js';
import type {Folders} from '../../site/folders.js';

/** A URL's place. */
export interface Naming {
  kind: Kind;
  root: string;
  site: Folders | undefined;
  /** The file that holds the URL. Without one, as after an alias, the config or the bundler has chosen the file. */
  from?: string;
  /** A folder whose files are offered as downloads, where that is not the pages or collection folder. */
  home?: string;
}

const SOURCE = "is a page's source or data";
/** A key has this near its start, in a file of its own or in JSON. */
const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY/;

const MANIFEST_FIELD = /"(icons|start_url|short_name|display)"\s*:/;

/** Why a file may not be published, in words that follow its URL. Nothing if it may. */
export function whyPrivate(file: string, naming: Naming): string | undefined {
  const {kind, root, site} = naming;
  // A link must not pass for what it is named as.
  const paths = [...new Set([file, realPath(file)])];
  if (paths.some((each) => SECRET_FILE.test(displayPath(root, each))))
    return 'holds settings, a key or the repository';
  if (kind === 'include') return whyNoInclude(paths, naming);
  // The script of an HTML page may lie among the pages.
  const isSource = (each: string): boolean =>
    site !== undefined &&
    (site.isData(each) || (site.isPageSource(each) && !(kind === 'bundle' && SCRIPT_FILE.test(each))));
  if (paths.some(isSource)) return SOURCE;

  const [label, shown] = KINDS[kind];
  const isManifest = kind === 'manifest' && /\.json$/i.test(file) && MANIFEST_FIELD.test(startOf(file));
  if (isManifest || paths.every((each) => shown.test(each)))
    return isOutside(paths, naming) ? 'is outside the project' : undefined;
  const refusal = whyNoDownload(file, paths.at(-1)!, naming);
  return refusal && kind !== 'download' ? `is not ${label}` : refusal;
}

/** Parts and examples may lie among the pages, and one Markdown page may repeat another. */
function whyNoInclude(paths: string[], naming: Naming): string | undefined {
  const {site} = naming;
  if (paths.some((each) => site?.isData(each) || (site?.isPage(each) && !MARKDOWN_FILE.test(each))))
    return SOURCE;
  if (isOutside(paths, naming)) return 'is outside the project';
  return PRIVATE_KEY.test(startOf(paths[0]!)) ? 'holds a private key' : undefined;
}

function whyNoDownload(
  file: string,
  real: string,
  {site, from, kind, home: given}: Naming,
): string | undefined {
  const home = given ?? (from && (site?.homeOf(from) ?? path.dirname(from)));
  // A linked folder on the way to the page belongs to the site. A link that only the URL passes through does not.
  const linked =
    home && from ? foldersAbove(displayPath(home, from)).map((name) => path.join(home, name)) : [];
  const realHome =
    home &&
    [home, ...linked.filter((each) => isInside(home, each)).toReversed()]
      .map(realPath)
      .find((each) => isInside(each, real));
  if (!home || !realHome || kind === 'bundle' || !isInside(home, file))
    return 'is outside the pages or collection folder';
  const names = [displayPath(home, file), displayPath(realHome, real)];
  if (names.some((name) => /(^|\/)([._]|node_modules\/)/.test(name)))
    return 'has a name that starts with `.` or `_`';
  if (SCRIPT_FILE.test(real)) return 'is a script';
  if (PAGE_FILE.test(real)) return SOURCE;
  return PRIVATE_KEY.test(startOf(real)) ? 'holds a private key' : undefined;
}

function startOf(file: string): string {
  const descriptor = fs.openSync(file, 'r');
  try {
    return readAt(descriptor, 0, Math.min(fs.fstatSync(descriptor).size, 4096)).toString('latin1');
  } finally {
    fs.closeSync(descriptor);
  }
}

function isOutside(paths: string[], {root, site, from, home}: Naming): boolean {
  if (!from) return false;
  const own = [
    projectOf(root),
    projectOf(path.dirname(from)),
    path.dirname(from),
    home ?? site?.homeOf(from) ?? root,
  ];
  const folders = [...own, ...own.map(realPath)];
  return !paths.every((each) => PACKAGE_FILE.test(each) || folders.some((folder) => isInside(folder, each)));
}

/** The repository that holds a folder, or else the outermost package, which in a workspace holds the others. */
const projectOf = memoize((folder: string): string => {
  let project = folder;
  for (let above = folder; above !== path.dirname(above); above = path.dirname(above)) {
    if (fs.existsSync(path.join(above, '.git'))) return above;
    if (fs.existsSync(path.join(above, 'package.json'))) project = above;
  }
  return project;
});
