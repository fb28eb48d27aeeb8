import {parentPort, workerData} from 'node:worker_threads';
import {createMarkdown} from './index.js';
import type {HighlightJob, PoolSettings} from './pool.js';

const {options, context} = workerData as PoolSettings;
const markdown = createMarkdown(options, context);
const reply = (result: unknown): void => parentPort?.postMessage(result, []);

parentPort?.on('message', (job: HighlightJob) => {
  const result = job.method === 'toHtml' ? markdown.toHtml(...job.args) : markdown.toModule(...job.args);
  result.then(reply, () => reply(undefined));
});
