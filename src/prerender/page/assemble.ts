// Joins a page's shell, its islands and their data into one document.
import {writeAttribute} from '../../html/document.js';
import type {IslandRecord} from '../../shared/browser/island-record.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import type {PageFiles, RenderSettings} from '../../shared/page-files.js';
import {beforeScripts, putPolicyFirst, toDocument} from './document.js';
import type {HoistedTags} from './hoisted-tags.js';
import type {IslandList} from './island-list.js';
import type {Island} from './island.js';
import type {Roots} from './roots.js';
import type {Piece} from './slots.js';
import type {Tags} from './tags.js';

export type PageSettings = Omit<RenderSettings, 'emitted'> & {emitted: Set<string>};

interface Assembly {
  files: PageFiles;
  settings: PageSettings;
  roots: Roots;
  tags: Tags;
  islands: IslandList;
  problems: Problem[];
  pieces: Piece[];
  positions: Map<Island, number>;
  contents: Map<Island, string>;
  /** The tags that React hoisted out of islands. */
  hoisted: HoistedTags;
  /** What else goes at the end of the head. */
  head: string;
}

/** html-minifier-terser leaves what is between two of these as it is. */
const KEEP = '<!-- htmlmin:ignore -->';

export function assemble(assembly: Assembly): {html: string; outline?: string} {
  const {files, settings, tags, islands, pieces, positions, contents, hoisted, head} = assembly;
  const keep = (html: string): string => (html && settings.protectIslands ? KEEP + html + KEEP : html);
  // What an island shows depends on its code, which a hot update may change.
  const described = settings.outlines ? JSON.stringify(islands.records) : '';
  islands.content.leaveOutShown();
  const block = writeDataBlock(assembly);
  let data = keep(block);
  let html = '';
  let outline = '';
  for (const piece of pieces) {
    if (typeof piece === 'string' || piece.kind === 'number') {
      const text = typeof piece === 'string' ? piece : String(positions.get(piece.island));
      html += text;
      if (settings.outlines) outline += text;
    } else if (piece.kind === 'content') {
      html += keep(withMarks(piece.island, positions.get(piece.island)!, contents.get(piece.island) ?? ''));
    } else {
      html += data;
      data = '';
    }
  }
  assembly.problems.push(...checkPage(html, Buffer.byteLength(block)));

  const document = toDocument(html);
  tags.addMissing(document, islands.records.length > 0);
  tags.dropRepeats(document);
  // The page wrote its script tags itself, or has them in captured content.
  if (data) document.insert(beforeScripts(document), data);
  const hints = tags.hintsFor(startAtOnce(islands.records).flatMap(({id}) => files.islands[id] ?? []));
  const added = hoisted.mergeInto(document) + hints + head;
  if (added) document.insert(document.endOfHead(), added);
  putPolicyFirst(document);
  return {
    html: document.html,
    outline: settings.outlines ? outline + described : undefined,
  };
}

/** Comments show the browser the place of an island that has no container. */
function withMarks({component, hasOnLoad, when}: Island, index: number, html: string): string {
  if (component) return `<!--island ${index}-->${html}<!--/island ${index}-->`;
  return hasOnLoad && when ? `${html}<!--island ${index}-->` : html;
}

function writeDataBlock({files, islands: {records, content}, roots: {page}}: Assembly): string {
  const [first, second] = records;
  // With no block, the page's script starts each island that it knows once.
  const isImplied = first
    ? !second && first.id === files.soleIsland && !first.values && !first.when && !first.hydrate && !page
    : !files.hasIslands || files.need !== 'always';
  if (isImplied) return '';
  const about = Object.entries({...page, props: content.propNames}).flatMap(
    ([name, value]: [string, string | undefined]) =>
      value === undefined ? [] : [` ${writeAttribute(`data-${name}`, value)}`],
  );
  const json = JSON.stringify(records).replaceAll('<', '\\u003c');
  return `<script type="application/json" data-islands${about.join('')}>${json}</script>`;
}

function startAtOnce(records: IslandRecord[]): IslandRecord[] {
  const started = new Set(records.filter(({nested, when}) => !nested && !when));
  for (const {needs = []} of started) for (const index of needs) started.add(records[index]!);
  return [...started];
}

function checkPage(html: string, bytes: number): Problem[] {
  if (!html) return [problem('page-empty', undefined)];
  const size = `${Math.round(bytes / 1000)} kB`;
  return bytes >= limits.values.warnFrom ? [problem('values-large', undefined, size)] : [];
}
