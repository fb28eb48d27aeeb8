// The data of `preset: 'micro-ssg'`: a `data` folder beside the pages folder, with files named after the pages.
import fs from 'node:fs';
import path from 'node:path';
import type {Context} from '../../core/context.js';
import {memoize} from '../../shared/memoize.js';
import {layerOf} from '../../site/data-layers.js';
import {Neighbours} from '../../site/neighbours.js';
import {asProps} from '../../site/parse-data.js';
import type {PageSource} from '../../site/source.js';

/** Puts each page's layers from that folder after the site's own data. A page whose data is broken is left out. */
export async function addMicroSsgData(
  context: Context,
  sources: readonly PageSource[],
): Promise<PageSource[]> {
  const {report, files, config} = context;
  const neighbours = new Neighbours(report.root);

  /** `stem` is a path without extension. */
  async function read(stem: string): Promise<Record<string, unknown>> {
    const props: Record<string, unknown> = {};
    const dataFile = neighbours.ownData(`${stem}.data`);
    if (dataFile) Object.assign(props, asProps(files.data(dataFile), {file: dataFile, line: 1}));
    const file = [`${stem}.md`, `${stem}.markdown`].find((each) => fs.existsSync(each));
    if (file) {
      const {frontMatter} = files.text(file);
      const {html, problems = []} = (await context.kindOf('.md')?.toHtml?.(file)) ?? {};
      for (const found of problems) report.add(found);
      Object.assign(props, frontMatter, {_md: html});
    }
    return props;
  }

  const sharedOf = memoize(async (folder: string) => {
    (fs.existsSync(folder) ? report.folders : report.missing).add(folder);
    const shared = await read(path.join(folder, '_shared'));
    return Object.keys(shared).length ? [layerOf({_shared: shared}, report.root)] : [];
  });

  const known: PageSource[] = [];
  for (const source of sources) {
    const layers = await report.attempt(async () => {
      if (source.entry) return [];
      const data = path.join(source.folder!, '../data');
      return [...(await sharedOf(data)), layerOf(await read(path.join(data, source.name!)), report.root)];
    }, source.output);
    if (layers) known.push({...source, data: source.data.toSpliced(config.data ? 1 : 0, 0, ...layers)});
  }
  return known;
}
