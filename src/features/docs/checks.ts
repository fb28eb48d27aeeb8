import fs from 'node:fs';
import path from 'node:path';
import type {FinishedSite} from '../../config/integration.js';
import type {Context} from '../../core/context.js';
import {problem} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import {nearest} from '../../shared/nearest.js';
import type {DocsSite} from './model/site.js';
import type {Facts} from './model/types.js';

/** A page may be missing in some locales, and a draft in all. */
export function reportUnknown(
  site: FinishedSite,
  {navigations}: DocsSite,
  facts: Facts,
  {config, report}: Context,
): void {
  const all = [...navigations.values()].filter(({pages}) => pages.length);
  const isDraft = (name: string): boolean =>
    ['', '.md', '.mdx'].some((type) =>
      fs.existsSync(path.join(config.pagesFolder ?? config.root, name + type)),
    );
  const unknown = [...(all[0]?.unknown ?? [])].filter(
    (name) => all.every((each) => each.unknown.has(name)) && !isDraft(name),
  );
  const file = facts.options.sidebar ? undefined : facts.outlines.values().next().value?.file;
  const paths = all[0]?.pages.map((page) => page.path) ?? [];
  for (const name of unknown.slice(0, limits.faults.most)) {
    const found = problem(
      'docs-page-unknown',
      file ? {file, text: name} : undefined,
      name,
      nearest(name, paths),
    );
    // Another tool's file may list pages that only that tool generates.
    if (file) site.warn(found);
    else report.add(found);
  }
}
