// The data of `preset: 'micro-ssg'`: a `data` folder beside the pages folder, with files named after the pages.
import fs from 'node:fs';
import path from 'node:path';
import {memoize} from '../../shared/memoize.js';
import {layerOf} from '../../site/data-layers.js';
import {Neighbours} from '../../site/neighbours.js';
import {asProps} from '../../site/parse-data.js';
import type {DataLayer, PageSource} from '../../site/source.js';
import type {Build} from '../build.js';
import type {Library} from '../content/library.js';

/** Makes the function that gives a page's layers from that folder. */
export function createMicroSsgData(
  build: Build,
  library: Library,
): (page: PageSource) => Promise<DataLayer[]> {
  const neighbours = new Neighbours(build.root);

  /** `stem` is a path without extension. */
  async function read(stem: string): Promise<Record<string, unknown>> {
    const props: Record<string, unknown> = {};
    const dataFile = neighbours.ownData(`${stem}.data`);
    if (dataFile) Object.assign(props, asProps(library.files.data.get(dataFile), {file: dataFile, line: 1}));
    const file = [`${stem}.md`, `${stem}.markdown`].find((each) => fs.existsSync(each));
    if (file) {
      const {body, bodyLine, frontMatter} = library.files.texts.get(file);
      const {html, warnings} = await library.markdown.toHtml(body, {file, firstLine: bodyLine});
      for (const warning of warnings) build.add(warning);
      Object.assign(props, frontMatter, {_md: html});
    }
    return props;
  }

  const sharedOf = memoize(async (folder: string) => {
    (fs.existsSync(folder) ? build.folders : build.missing).add(folder);
    const shared = await read(path.join(folder, '_shared'));
    return Object.keys(shared).length ? [layerOf({_shared: shared}, build.root)] : [];
  });

  return async ({folder, name}) => {
    const data = path.join(folder!, '../data');
    return [...(await sharedOf(data)), layerOf(await read(path.join(data, name!)), build.root)];
  };
}
