// Reads the app folder into routes. It only lists files, and runs none.
import fs from 'node:fs';
import path from 'node:path';
import {problem} from '../../../shared/errors/index.js';
import {displayPath} from '../../../shared/paths.js';
import type {Report} from '../../../shared/report.js';
import {partsOf} from '../runtime/route.js';
import type {AppModule, AppRoute, Segment} from '../runtime/route.js';
import {findMetadataImages} from './metadata-files.js';

/** A route before it is compiled. In place of a module's exports it has the file to import. */
export type FoundRoute = AppRoute<string>;

export interface AppFolder {
  routes: FoundRoute[];
  /** The files that are published as they are, by their outputs. */
  copies: Map<string, string>;
}

const MADE = {sitemap: 'sitemap.xml', robots: 'robots.txt', manifest: 'manifest.webmanifest'} as const;
const MANIFESTS = ['manifest.webmanifest', 'manifest.json'];

export function readAppFolder(report: Report, top: string, extensions: string[]): AppFolder {
  const found: AppFolder = {routes: [], copies: new Map()};
  const describe = (file: string): AppModule<string> => ({file: displayPath(report.root, file), code: file});
  let manifest: string | undefined;

  function visit(folder: string, above: Segment<string>[]): void {
    const entries = fs.readdirSync(folder, {withFileTypes: true}).filter(({name}) => !name.startsWith('_'));
    const isFolder = (entry: fs.Dirent): boolean =>
      entry.isSymbolicLink()
        ? fs.statSync(path.join(folder, entry.name), {throwIfNoEntry: false})?.isDirectory() === true
        : entry.isDirectory();
    const names = entries.filter((entry) => !isFolder(entry)).map(({name}) => name);
    const moduleOf = (stem: string): AppModule<string> | undefined => {
      const name = extensions.map((type) => `${stem}.${type}`).find((each) => names.includes(each));
      return name ? describe(path.join(folder, name)) : undefined;
    };
    const isTop = !above.length;
    const segment: Segment<string> = {
      name: isTop ? '' : path.basename(folder),
      layout: moduleOf('layout'),
      template: moduleOf('template'),
      error: moduleOf('error'),
      loading: moduleOf('loading'),
      notFound: moduleOf('not-found'),
      images: [],
    };
    const segments = [...above, segment];
    const add = (kind: FoundRoute['kind'], leaf: AppModule<string> | undefined, name?: string): void => {
      if (leaf) found.routes.push({kind, segments, leaf, name});
    };

    segment.images = findMetadataImages({folder, names, segments, moduleOf, copies: found.copies});
    for (const {module, name} of segment.images) add('image', module, name);
    add('page', moduleOf('page'));
    add('handler', moduleOf('route'));
    for (const kind of isTop ? (['sitemap', 'robots', 'manifest'] as const) : (['sitemap'] as const))
      add(kind, moduleOf(kind), MADE[kind]);
    for (const name of [MADE.sitemap, ...(isTop ? [MADE.robots, ...MANIFESTS] : [])].filter((each) =>
      names.includes(each),
    ))
      found.copies.set([...partsOf(segments), name].join('/'), path.join(folder, name));
    if (isTop) {
      manifest = moduleOf('manifest') ? MADE.manifest : MANIFESTS.find((name) => names.includes(name));
      found.routes.push({kind: 'not-found', segments});
    }
    const unused = moduleOf('global-not-found')?.code;
    if (unused)
      report.add(
        problem(
          'next-no-effect',
          {file: unused},
          '`global-not-found`',
          'the 404 page is made of `not-found`',
        ),
      );

    for (const {name} of entries.filter(isFolder).toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      const inner = path.join(folder, name);
      const feature = name.startsWith('@') ? 'parallel' : /^\(\.{1,3}\)/.test(name) && 'intercepting';
      if (!feature) visit(inner, segments);
      else
        report.add(
          problem(
            'next-unsupported',
            undefined,
            `The ${feature} route ${displayPath(report.root, inner)}`,
            'Make it a component that its layout renders, or a page of its own.',
          ),
        );
    }
  }

  visit(top, []);
  return {...found, routes: found.routes.map((route) => ({...route, manifest}))};
}
