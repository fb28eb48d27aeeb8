// Which files of an output folder a build wrote. It is kept out of that folder, where it would list unlinked pages.
import {randomUUID} from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import {shortHash} from '../shared/hash.js';

/** A record of another format is not read. */
const FORMAT = 1;

/** The size of each file, by its name. */
export type Written = Map<string, number>;

/** Tells the builds of one site from those of another config that writes to the same folder. */
interface Author {
  /** What no two builds of one site differ in. */
  config: string;
  /** The folder or the files of its pages. Some of them may come and go. */
  sources: string[];
  shard?: string;
}

interface Saved extends Author {
  format: number;
  files: [name: string, size: number][];
}

/** The records of one output folder, as one build sees them. */
export class OutputRecord {
  /** What earlier builds of this site wrote. */
  readonly earlier: Written = new Map();
  /** The names of the files that other sites, or other shards of this one, have there. */
  readonly others = new Set<string>();
  readonly #folder: string;
  readonly #author: Author;
  readonly #replaced: string[] = [];

  /** `folder` holds the records, and `outputs` are the files of this build. */
  constructor(folder: string, author: Author, outputs: {has(name: string): boolean}) {
    this.#folder = folder;
    this.#author = author;
    for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
      const saved = name.endsWith('.json') && read(path.join(folder, name));
      if (!saved) continue;
      const isOwn = succeeds(author, outputs, saved);
      if (isOwn) this.#replaced.push(name);
      for (const [file, size] of saved.files) {
        if (isOwn) this.earlier.set(file, size);
        else this.others.add(file);
      }
    }
  }

  /** Throws if the record cannot be written. */
  save(written: Written): void {
    const name = `${shortHash(JSON.stringify(this.#author))}.json`;
    const temporary = path.join(this.#folder, `${randomUUID()}.tmp`);
    const saved: Saved = {format: FORMAT, ...this.#author, files: [...written]};
    fs.mkdirSync(this.#folder, {recursive: true});
    fs.writeFileSync(temporary, JSON.stringify(saved));
    fs.renameSync(temporary, path.join(this.#folder, name));
    for (const other of this.#replaced)
      if (other !== name) fs.rmSync(path.join(this.#folder, other), {force: true});
  }
}

function read(file: string): Saved | undefined {
  try {
    const saved = JSON.parse(fs.readFileSync(file, 'utf8')) as Saved;
    return saved.format === FORMAT ? saved : undefined;
  } catch {
    // With no record, nothing is removed.
    return undefined;
  }
}

/** Two configs may use one template. They are one site only if they have the same sources, or an output in common too. */
function succeeds(later: Author, outputs: {has(name: string): boolean}, earlier: Saved): boolean {
  const [count, earlierCount] = [later, earlier].map(({shard}) => shard?.split('/')[1]);
  const isOtherShard = later.shard !== earlier.shard && count === earlierCount;
  const sources = new Set(earlier.sources);
  const shared = new Set(later.sources.filter((each) => sources.has(each))).size;
  const hasSameSources = shared === sources.size && shared === new Set(later.sources).size;
  const isSameSite = shared > 0 && (hasSameSources || earlier.files.some(([name]) => outputs.has(name)));
  return later.config === earlier.config && !isOtherShard && isSameSite;
}
