import type { Job, JobResult, JobStarter } from '../solver/remote.js';
import type { Task } from '../support/task.js';

/** Runs jobs on worker threads, each of which runs the bundle at `workerPath`. */
export function jobsOnWorkers(workerPath: string): JobStarter {
  return function* start(job: Job): Task<JobResult> {
    // Loaded here, since most runs never need it.
    const { Worker, MessageChannel, receiveMessageOnPort } = process.getBuiltinModule('node:worker_threads');
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(workerPath, { workerData: { job, port: port2 }, transferList: [port2], execArgv: [] });
    // A worker that fails simply never answers, and the race goes on without it.
    worker.on('error', () => {});
    worker.unref();
    try {
      for (;;) {
        const received = receiveMessageOnPort(port1);
        if (received) return received.message;
        yield;
      }
    } finally {
      port1.close();
      void worker.terminate();
    }
  };
}
