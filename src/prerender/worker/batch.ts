import {setImmediate} from 'node:timers/promises';
import {BATCH_TIME} from '../protocol.js';
import type {Batch, Job} from '../protocol.js';

/** Renders jobs in order, for as long as a batch may take. */
export async function renderBatch<T>(
  {jobs, position}: Batch,
  render: (job: Job) => Promise<T>,
): Promise<T[]> {
  const end = performance.now() + BATCH_TIME;
  const outcomes: T[] = [];
  for (const job of jobs) {
    Atomics.store(position, 0, outcomes.length);
    outcomes.push(await render(job));
    // A promise that this page left rejected must surface before the next page starts.
    await setImmediate();
    if (performance.now() > end) break;
  }
  return outcomes;
}
