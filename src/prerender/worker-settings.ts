import {workerData} from 'node:worker_threads';
import type {WorkerData} from './protocol.js';

export const settings = workerData as WorkerData;
