import type { Report, Request } from './protocol.js';

export interface Listener {
  report(report: Report): void;
  /** Called once for each request, with a few words if it did not reach its end. */
  end(interruption?: string): void;
}

/** One request at a time on a worker, which is kept warm until it has to be stopped. */
export class Job {
  private worker: Worker | undefined;
  private listener: Listener | undefined;

  get isRunning(): boolean {
    return this.listener !== undefined;
  }

  start(request: Request, listener: Listener): void {
    this.stop();
    this.listener = listener;
    this.worker ??= this.createWorker();
    this.worker.postMessage(request);
  }

  stop(interruption: string = 'Stopped.'): void {
    if (!this.isRunning) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.end(interruption);
  }

  private end(interruption?: string): void {
    const { listener } = this;
    this.listener = undefined;
    listener?.end(interruption);
  }

  private createWorker(): Worker {
    const worker = new Worker('worker.js');
    worker.onmessage = ({ data }: MessageEvent<Report | 'done'>) => {
      if (worker !== this.worker) return;
      if (data === 'done') this.end();
      else this.listener?.report(data);
    };
    worker.onerror = ({ message }) => {
      if (worker === this.worker) this.stop(`The solver failed: ${message ?? 'worker.js could not be loaded'}.`);
    };
    return worker;
  }
}
