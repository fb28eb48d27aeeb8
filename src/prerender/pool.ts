import {PageQueue} from './page-queue.js';
import type {Job, Outcome, Result} from './protocol.js';
import type {Renderer} from './renderer.js';

export interface PoolJobs {
  count: number;
  jobAt(index: number): Job;
  /** Whether a job gives the same bytes in any thread, whatever that has rendered before. */
  isIndependent(index: number): boolean;
}

/** Renders jobs on the build's worker and on copies of it, and hands out their outcomes in order. */
export class Pool {
  readonly #main: Renderer;
  readonly #copies: Renderer[];
  readonly #jobs: PoolJobs;
  readonly #queues: PageQueue[];
  readonly #lanes: Uint8Array;
  #next = 0;

  constructor(main: Renderer, copies: Renderer[], jobs: PoolJobs) {
    this.#main = main;
    this.#copies = copies;
    this.#jobs = jobs;
    const lanes = (this.#lanes = new Uint8Array(jobs.count));
    for (let index = 0; copies.length && index < jobs.count; index++)
      if (jobs.isIndependent(index)) lanes[index] = index % (copies.length + 1);
    function* jobsOf(lane: number): Iterator<Job, void> {
      for (let index = 0; index < jobs.count; index++) if (lanes[index] === lane) yield jobs.jobAt(index);
    }
    this.#queues = [main, ...copies].map((renderer, lane) => new PageQueue(renderer, jobsOf(lane)));
  }

  /** `size` counts the build's own worker. Where its data and listings cannot be repeated, that works alone. */
  static async open(main: Renderer, size: number, jobs: PoolJobs): Promise<Pool> {
    const checksum = size > 1 ? await main.call('checksum') : undefined;
    const copies = Array.from({length: checksum ? size - 1 : 0}, () => main.copy());
    const checksums = await Promise.all(copies.map((copy) => copy.call('checksum').catch(() => undefined)));
    await Promise.all(copies.filter((_, index) => checksums[index] !== checksum).map((copy) => copy.close()));
    return new Pool(
      main,
      copies.filter((_, index) => checksums[index] === checksum),
      jobs,
    );
  }

  /** As `PageQueue.next`. A copy refuses what must run only once a build, so the main worker has the last word. */
  async next(): Promise<Outcome<Result>> {
    const index = this.#next++;
    const lane = this.#lanes[index]!;
    const outcome = await this.#queues[lane]!.next();
    if (!lane || !outcome.failures) return outcome;
    return new PageQueue(this.#main, [this.#jobs.jobAt(index)].values()).next();
  }

  get size(): number {
    return this.#queues.length;
  }

  async close(): Promise<void> {
    // What templates have printed must be out before their thread ends.
    await Promise.all(
      this.#copies.map((copy) =>
        copy
          .call('drain')
          .catch(() => [])
          .then(() => copy.close()),
      ),
    );
  }
}
