import { Worker } from 'node:worker_threads';
import type { Guidance } from '../../guidance/guidance.js';
import type { EngineData, Posted, Report, Request } from './messages.js';

export type EngineListener = { onReport: (report: Report) => void; onError: (error: unknown) => void };

/** The thread that analyzes, so that the keyboard never waits. Reports about older guidance are dropped. */
export class Engine {
  private readonly worker: Worker;
  private revision = 0;
  private answered = 0;

  constructor(data: EngineData, { onReport, onError }: EngineListener) {
    this.worker = new Worker(new URL('./explorer-worker.js', import.meta.url), { workerData: data });
    this.worker.on('error', onError);
    this.worker.on('message', ({ report, revision }: Posted) => {
      if (revision !== undefined && revision !== this.revision) return;
      if (report.kind === 'analysis' || report.kind === 'failed') this.answered = this.revision;
      onReport(report);
    });
  }

  /** No analysis has come yet for the latest guidance. */
  get isBehind(): boolean {
    return this.answered < this.revision;
  }

  analyze(guidance: Guidance): void {
    this.send({ kind: 'analyze', revision: ++this.revision, guidance });
  }

  send(request: Request): void {
    this.worker.postMessage(request);
  }

  async close(): Promise<void> {
    this.worker.removeAllListeners('message');
    await this.worker.terminate();
  }
}
