import {workerData} from 'node:worker_threads';
import type {WorkerSettings} from '../protocol.js';

export const settings = workerData as WorkerSettings;
