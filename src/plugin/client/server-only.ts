import type {Module} from 'webpack';
import {problem} from '../../shared/errors/index.js';
import {locateRequest} from '../../shared/locate-request.js';
import {SERVER_ONLY} from '../../shared/packages.js';
import {displayPath, isFile, ownFile} from '../../shared/paths.js';
import type {Build} from '../bundler/build.js';

/** Reports each of the client's modules that imports `marker`, with the files through which it got there. */
export function reportServerOnly(build: Build, marker: Module, fileOf: (module: Module) => string): void {
  const {moduleGraph} = build.compilation;
  const importers = Array.from(moduleGraph.getIncomingConnections(marker), ({originModule}) => originModule);
  for (const importer of new Set(importers)) {
    if (!importer || !isFile(fileOf(importer))) continue;
    const files = new Set<string>();
    for (let step: Module | null | undefined = importer; step; step = moduleGraph.getIssuer(step))
      if (!fileOf(step).startsWith(ownFile(''))) files.add(displayPath(build.root, fileOf(step)));
    const chain = files.size > 1 ? [...files].toReversed() : [];
    build.add(problem('server-only-in-client', locateRequest(fileOf(importer), SERVER_ONLY), chain));
  }
}
