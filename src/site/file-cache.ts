import fs from 'node:fs';

/** Keeps what was made of each file for as long as the file stays the same and is asked for in every build. */
export class FileCache<T> {
  readonly #make: (file: string) => T;
  #earlier = new Map<string, {stamp: string; value: T}>();
  #current = new Map<string, {stamp: string; value: T}>();

  constructor(make: (file: string) => T) {
    this.#make = make;
  }

  startBuild(): void {
    this.#earlier = this.#current;
    this.#current = new Map();
  }

  get(file: string): T {
    let known = this.#current.get(file);
    if (known) return known.value;
    const stats = fs.statSync(file, {throwIfNoEntry: false});
    const stamp = `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
    known = this.#earlier.get(file);
    if (known?.stamp !== stamp) known = {stamp, value: this.#make(file)};
    this.#current.set(file, known);
    return known.value;
  }
}
