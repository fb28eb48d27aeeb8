import type {Context} from '../../core/context.js';
import {MARKDOWN_FILE, realPath} from '../../shared/paths.js';
import {isPublished} from '../../site/drafts.js';
import type {DataLayer, PageSource} from '../../site/source.js';

/** Tells which Markdown files are drafts, by their front matter or by the data files of their page. */
export class Drafts {
  readonly #context: Context;
  readonly #data = new Map<string, DataLayer[]>();

  constructor(context: Context) {
    this.#context = context;
  }

  addPages(sources: readonly PageSource[]): void {
    for (const {file, data} of sources) this.#data.set(file.normalize(), data);
  }

  has(file: string): boolean {
    const {files, mode} = this.#context;
    return [file, realPath(file)].some((each) => {
      if (!MARKDOWN_FILE.test(each)) return false;
      const data = this.#data.get(each.normalize()) ?? [];
      const layers = data.flatMap((layer) => ('file' in layer ? [files.data(layer.file)] : []));
      return !isPublished([...layers, files.text(each).frontMatter], mode.showsDrafts, (key) => ({
        file: each,
        text: key,
      }));
    });
  }
}
