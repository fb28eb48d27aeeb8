/** The names under which the package may be installed, as a regular expression's source. */
export const PACKAGE_NAMES = '(?:jsx-page-loader|rentry-loader|(?:@nearmap/)?react-entry-loader)';
