// Compiles many files on several threads, which pays where they hold code to highlight.
import {once} from 'node:events';
import {Worker} from 'node:worker_threads';
import type {MarkdownOptions} from '../../../config/options.js';
import {ownFile} from '../../../shared/paths.js';
import type {createMarkdown, Markdown} from './index.js';

export type HighlightJob =
  | {method: 'toHtml'; args: Parameters<Markdown['toHtml']>}
  | {method: 'toModule'; args: Parameters<Markdown['toModule']>};

export interface PoolSettings {
  /** Plugins are functions, which cannot be sent to a thread. */
  options: Pick<MarkdownOptions, 'highlight' | 'anchors'>;
  context: Parameters<typeof createMarkdown>[1];
}

/**
 * The result of each job that succeeded. The caller runs the others itself, and so gets the same faults in the
 * same order as without a pool. That also covers a thread that cannot start, or runs out of memory.
 */
export async function runInPool(
  jobs: HighlightJob[],
  size: number,
  settings: PoolSettings,
): Promise<unknown[]> {
  const results: unknown[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    const worker = new Worker(ownFile('features/markdown/engine/pool-worker.js'), {
      workerData: settings,
      execArgv: [],
    });
    try {
      while (next < jobs.length) {
        const index = next++;
        worker.postMessage(jobs[index], []);
        [results[index]] = (await once(worker, 'message')) as unknown[];
      }
    } finally {
      await worker.terminate();
    }
  };
  await Promise.allSettled(Array.from({length: size}, work));
  return results;
}
