import {PACKAGE_NAMES} from '../shared/packages.js';
import {fileOf, ownFile} from '../shared/paths.js';

const NAME = new RegExp(
  `^${PACKAGE_NAMES}$|[\\\\/]${PACKAGE_NAMES}[\\\\/]dist[\\\\/]loader[\\\\/]index\\.js$`,
);

/** Whether a loader's name or path is that of the public loader, in this copy of the package or another. */
export function isPageLoader(name: string): boolean {
  return NAME.test(name) || fileOf(name) === ownFile('loader/index.js');
}
