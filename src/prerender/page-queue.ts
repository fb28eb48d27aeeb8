import type {Job, Outcome, Result} from './protocol.js';
import type {Renderer} from './renderer.js';

/** The HTML of a larger batch outlives the worker's young generation, and piles up as garbage in the old one. */
const MOST_IN_A_BATCH = 32;

type Answer = Outcome<Result> | {death: unknown};

/**
 * Hands out pages one by one, but renders them in batches: a message between threads costs as much as a page.
 * The next batch renders while the last one is being finished.
 */
export class PageQueue {
  readonly #renderer: Renderer;
  readonly #jobs: Iterator<Job, void>;
  readonly #position = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  readonly #waiting: Job[] = [];
  /** Why a job ended the worker, kept until it is that job's turn. */
  readonly #deaths = new Map<Job, unknown>();
  #ready: Answer[] = [];
  #coming: Promise<Answer[]> | undefined;

  constructor(renderer: Renderer, jobs: Iterator<Job, void>) {
    this.#renderer = renderer;
    this.#jobs = jobs;
    this.#coming = this.#renderBatch();
  }

  /** The outcome of the next job. Its timeout, or the worker's death under it, is thrown as a problem. */
  async next(): Promise<Outcome<Result>> {
    if (!this.#ready.length) {
      this.#ready = await (this.#coming ?? this.#renderBatch());
      // After a death the caller may give up, and must not wait for one more.
      this.#coming = this.#ready.some((answer) => 'death' in answer) ? undefined : this.#renderBatch();
    }
    const answer = this.#ready.shift()!;
    if ('death' in answer) throw answer.death;
    return answer;
  }

  async #renderBatch(): Promise<Answer[]> {
    const waiting = this.#waiting;
    while (waiting.length < MOST_IN_A_BATCH) {
      const {value} = this.#jobs.next();
      if (!value) break;
      waiting.push(value);
    }
    if (!waiting.length) return [];
    const fatal = waiting.findIndex((job) => this.#deaths.has(job));
    if (fatal === 0) return [{death: this.#deaths.get(waiting.shift()!)}];

    const jobs = fatal < 0 ? waiting : waiting.slice(0, fatal);
    Atomics.store(this.#position, 0, 0);
    try {
      const outcomes = await this.#renderer.call('render', {jobs, position: this.#position});
      waiting.splice(0, outcomes.length);
      return outcomes;
    } catch (error) {
      // The jobs before it were quick, and are rendered again.
      this.#deaths.set(jobs[Atomics.load(this.#position, 0)]!, error);
      return this.#renderBatch();
    }
  }
}
