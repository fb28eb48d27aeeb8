import fs from 'node:fs';
import path from 'node:path';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {displayPath, foldName, isInside, realPath} from '../../shared/paths.js';

/** What a build is made from. */
export interface Inputs {
  /** Those of the pages, of collections and the public one. */
  folders: string[];
  files: Iterable<string>;
}

interface Writing {
  root: string;
  folder: string;
  /** Asked only if an input lies where the build writes. */
  names: () => Iterable<string>;
  /** Whether some of these names lead out of the folder. */
  leaves: boolean;
  /** Whether all else in the folder is removed. */
  empties: boolean;
}

/** The first input that writing the site would replace or remove. */
export function findHarmedInput(
  inputs: Inputs,
  {root, folder, names, leaves, empties}: Writing,
): Problem | undefined {
  const real = realPath(folder);
  const shown = displayPath(root, folder) || '.';
  const held = inputs.folders.find((each) => isInside(real, realPath(each)));
  if (held) return problem('output-holds-source', undefined, shown, displayPath(root, held) || '.');

  const entries = fs.existsSync(real) ? fs.readdirSync(real, {withFileTypes: true}) : [];
  const links = new Map(
    entries
      .filter((entry) => entry.isSymbolicLink())
      .map(({name}) => [name, realPath(path.join(real, name))]),
  );
  const targets = memoize(() => {
    const targetOf = (name: string): string => {
      const [first = '', ...rest] = name.split('/');
      return foldName(path.join(links.get(first) ?? path.join(real, first), ...rest));
    };
    return new Set(Array.from(names(), targetOf));
  });
  const realFolder = memoize(realPath);
  const places = [real, ...links.values()];
  for (const input of inputs.files) {
    const file = path.join(realFolder(path.dirname(input)), path.basename(input));
    if (!leaves && !places.some((place) => isInside(place, file))) continue;
    if ((empties && isInside(real, file)) || targets(undefined).has(foldName(file)))
      return problem('output-holds-source', undefined, shown, displayPath(root, input));
  }
  return undefined;
}
