import os from 'node:os';

/** Each thread loads its own copy of Shiki, so past this many the memory is not worth it. */
const MOST_THREADS = 8;

/**
 * How many threads should share some jobs. One core is left for the main thread, and a thread is started only
 * for enough jobs to repay its start. `forced` is the `workers` option.
 */
export function poolSize(forced: number | undefined, jobs: number, jobsPerThread: number): number {
  const size = forced ?? Math.min(os.availableParallelism() - 1, jobs / jobsPerThread, MOST_THREADS);
  return Math.max(1, Math.floor(Math.min(size, jobs)));
}
