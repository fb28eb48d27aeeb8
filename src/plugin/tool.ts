import type {PublicFolder} from '../site/public-files.js';

/** What a tool that has written the bundler's config, as Rsbuild does, knows and the compiler does not show. */
export interface Tool {
  command: 'dev' | 'build';
  /** No program but this package's gets the stats. */
  isCommandLine: boolean;
  /** Whether the project has added anything that might read the bundler's assets. */
  hasReaders: boolean;
  /** The public folders that the project has named to the tool. */
  publicFolders: PublicFolder[];
  /** Set where the output folder is the build's own. It tells which files are to stay all the same. */
  keeps?: (file: string) => boolean;
}
