/** Past these the build refuses. Each has the words that errors and docs use for it. */
export const limits = {
  source: {most: 5e6, label: '5 MB for a page source'},
  data: {most: 200e6, label: '200 MB for a data file'},
  values: {most: 10e6, warnFrom: 128e3, label: '10 MB of captured values in a page'},
  pages: {most: 1e6, label: '1,000,000 pages'},
  /** Those past it are only counted. */
  faults: {most: 25, label: '25 faults of one name in a report'},
  nesting: {most: 200, label: '200 levels of nesting'},
};
