import { workerData } from 'node:worker_threads';
import { runJob } from '../solver/remote.js';

workerData.port.postMessage(runJob(workerData.job));
