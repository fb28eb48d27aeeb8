import fs from 'node:fs';
import path from 'node:path';
import {fail, problem} from '../shared/errors/index.js';
import {memoize} from '../shared/memoize.js';
import {displayPath, isInside, SCRIPT_FILE} from '../shared/paths.js';
import type {Report} from '../shared/report.js';
import type {Neighbours} from './neighbours.js';
import {locateField} from './parse-data.js';

const BARE_NAME = /^[^./\\]+$/;

interface Page {
  file: string;
  /** The pages folder. */
  folder: string;
  output: string;
  frontMatter: Record<string, unknown>;
  /** The `layout` of each layer of its data, the weakest first, with the folder that it is named from. */
  inherited: {layout: unknown; folder: string}[];
  defaultLayout?: string;
}

/** Finds the layouts of Markdown and MDX pages. */
export class Layouts {
  readonly #report: Report;
  readonly #neighbours: Neighbours;
  readonly #isFile = memoize((file: string) => {
    const exists = fs.statSync(file, {throwIfNoEntry: false})?.isFile() ?? false;
    (exists ? this.#report.files : this.#report.missing).add(file);
    return exists;
  });

  constructor(report: Report, neighbours: Neighbours) {
    this.#report = report;
    this.#neighbours = neighbours;
  }

  of({file, folder, output, frontMatter, inherited, defaultLayout}: Page): string | undefined {
    const nearest = (): string | undefined => this.#neighbours.layout(folder, file) ?? defaultLayout;
    if (!('layout' in frontMatter)) {
      // In data, `layout` may as well be a plain prop, such as `layout: wide`, even beside a page `wide.jsx`.
      const last = inherited.findLast(({layout}) => layout !== undefined);
      const named =
        typeof last?.layout === 'string' ? this.#find(last.layout, last.folder, folder) : undefined;
      const isPage = named && isInside(folder, named) && !/(^|\/)_/.test(displayPath(folder, named));
      const isMeant = named && SCRIPT_FILE.test(named) && !(isPage && BARE_NAME.test(String(last?.layout)));
      return isMeant ? named : nearest();
    }
    const {layout} = frontMatter;
    if (layout === false || layout === null) return undefined;
    const name = typeof layout === 'string' ? layout : JSON.stringify(layout);
    const found = this.#find(name, path.dirname(file), folder);
    if (found) return found;
    const at = locateField(file, ['layout']);
    if (typeof layout !== 'string' || !BARE_NAME.test(name)) fail('layout-missing', at, name);
    if (!defaultLayout) this.#report.add(problem('layout-guessed', at, name), output);
    return nearest();
  }

  #find(name: string, namedFrom: string, folder: string): string | undefined {
    const bases = [namedFrom, folder, this.#report.root];
    const paths = [...bases.map((base) => path.resolve(base, name)), path.join(folder, '_layouts', name)];
    // A page such as `blog.jsx` may share its name with a layout in `_layouts`.
    const ordered = BARE_NAME.test(name) ? [paths.pop()!, ...paths] : paths;
    return ordered
      .flatMap((stem) => ['', '.jsx', '.tsx', '.js'].map((type) => stem + type))
      .find(this.#isFile);
  }
}
