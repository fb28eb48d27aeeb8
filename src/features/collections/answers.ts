import type {Outline} from '../../shared/content.js';
import type {Problem} from '../../shared/errors/index.js';

/** One file of a collection. */
export interface EntryFile {
  id: string;
  file: string;
  data: Record<string, unknown>;
  outline?: Outline;
  /** For each path in `data` that names an image, the module that gives its URL. */
  images: Record<string, string>;
}

/** What the build knows of a collection's files. */
export interface CollectionFiles {
  entries: EntryFile[];
  /** As in `EntryFile`, for a data file. */
  images: Record<string, string>;
  /** Of the files that cannot be read. They count only once a template asks for the entries. */
  problems: Problem[];
}

/** What `worker.ts` may ask the main thread. */
export interface CollectionAnswers {
  collection(key: string): Promise<CollectionFiles>;
}
