// The theme's own stylesheet and script. They pass through no bundler, so they need none of the site's rules.
import fs from 'node:fs';
import type {Compilation} from 'webpack';
import type {SideFile} from '../../core/feature.js';
import {stylesheetFolder} from '../../shared/asset-name.js';
import {shortHash} from '../../shared/hash.js';
import {resolveFromProject} from '../../shared/packages.js';
import {ownFile} from '../../shared/paths.js';
import {browserScript} from './theme/browser-script.js';

const STYLESHEETS = ['base', 'header', 'frame', 'sidebar', 'text', 'components', 'search'];
const SCRIPTS = ['sidebar', 'page', 'tabs', 'search'];

export interface ThemeFiles {
  stylesheet: SideFile;
  script: SideFile;
  /** Mermaid with the script that starts it, where it is installed. */
  diagrams(): SideFile | undefined;
}

export function findPeer(root: string, request: string): string | undefined {
  try {
    return resolveFromProject(root, request);
  } catch (error) {
    // A package that only `import` can load is there all the same.
    return (error as NodeJS.ErrnoException).code === 'ERR_PACKAGE_PATH_NOT_EXPORTED' ? request : undefined;
  }
}

export function readThemeFiles(compilation: Compilation, root: string): ThemeFiles {
  const folder = stylesheetFolder(compilation);
  const named = (name: string, extension: string, text: string): SideFile => ({
    name: `${folder.replace(/css\/$/, `${extension}/`)}${name}.${shortHash(text)}.${extension}`,
    content: Buffer.from(text),
  });
  const css = STYLESHEETS.map((name) =>
    fs.readFileSync(ownFile(`../src/features/docs/styles/${name}.css`), 'utf8'),
  );
  let diagrams: SideFile | undefined;
  return {
    stylesheet: named(
      'docs',
      'css',
      css
        .join('')
        .replace(/\/\*[^]*?\*\//g, '')
        .replace(/\s+/g, ' '),
    ),
    script: named('docs', 'js', SCRIPTS.map(browserScript).join('\n')),
    diagrams() {
      const file = diagrams ? undefined : findPeer(root, 'mermaid/dist/mermaid.min.js');
      if (file)
        diagrams = named('diagrams', 'js', `${fs.readFileSync(file, 'utf8')}\n;${browserScript('diagrams')}`);
      return diagrams;
    },
  };
}
