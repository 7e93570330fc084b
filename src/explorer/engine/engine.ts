import type { Worker } from 'node:worker_threads';
import { onExit } from 'signal-exit';
import type { Guidance } from '../../guidance/guidance.js';
import type { EngineData, Posted, Report, Request, Start } from './messages.js';
import { startEngineThread } from './thread.js';

type EngineListener = { onReport: (report: Report) => void; onError: (error: unknown) => void };

/** Planning cannot be interrupted. A thread that is this slow to take up newer guidance is replaced. */
const restartMs = 4000;

/** How long an export that is under way may put off the end of its thread. */
const exportWaitMs = 2000;

const answers: Partial<Record<Report['kind'], Request['kind']>> = {
  examples: 'examples',
  preview: 'preview',
  outline: 'outline',
  exported: 'export',
};

/** The thread that analyzes, so that the keyboard never waits. Reports about older guidance are dropped. */
export class Engine {
  private worker: Worker;
  private revision = 0;
  private answered = 0;
  /** Sent again if the thread is restarted. */
  private unanswered: Request[] = [];
  private watchdog: NodeJS.Timeout | undefined;
  private readonly exporting = new Int32Array(new SharedArrayBuffer(4));

  constructor(
    thread: Worker,
    private data: EngineData,
    private readonly listener: EngineListener,
  ) {
    this.worker = this.connect(thread);
    onExit(() => this.close());
  }

  /** No analysis has come yet for the latest guidance. */
  get isBehind(): boolean {
    return this.answered < this.revision;
  }

  /** Examples or a preview are on their way. */
  get isFetching(): boolean {
    return this.unanswered.some(({ kind }) => kind === 'examples' || kind === 'preview');
  }

  analyze(guidance: Guidance): void {
    const request: Request = { kind: 'analyze', revision: ++this.revision, guidance };
    this.worker.postMessage(request);
    clearTimeout(this.watchdog);
    if (this.revision === 1) return;
    this.watchdog = setTimeout(() => this.restart(request), restartMs);
  }

  /** Starts again on other samples. Only an export outlives the old ones. */
  reload(data: EngineData, guidance: Guidance): void {
    this.data = data;
    this.unanswered = this.unanswered.filter(({ kind }) => kind === 'export');
    this.restart({ kind: 'analyze', revision: ++this.revision, guidance });
  }

  send(request: Request): void {
    // A list stands until it is complete or replaced. A filter is asked for again after each analysis.
    if (request.kind === 'list' || request.kind === 'stop') this.forgetList();
    if (request.kind !== 'stop' && request.kind !== 'filter') this.unanswered.push(request);
    this.worker.postMessage(request);
  }

  close(): void {
    clearTimeout(this.watchdog);
    this.worker.removeAllListeners('message');
    // A thread that is ended as it writes would leave a temporary file, or half of a folder of outputs.
    Atomics.wait(this.exporting, 0, 1, exportWaitMs);
    Atomics.store(this.exporting, 0, 0);
    void this.worker.terminate();
  }

  private restart(analysis: Request): void {
    this.close();
    this.worker = this.connect(startEngineThread());
    for (const each of [analysis, ...this.unanswered]) this.worker.postMessage(each);
  }

  private forgetList(id?: number): void {
    this.unanswered = this.unanswered.filter((each) => each.kind !== 'list' || (id !== undefined && each.id !== id));
  }

  private connect(thread: Worker): Worker {
    thread.postMessage({ data: this.data, exporting: this.exporting } satisfies Start);
    return thread.on('error', this.listener.onError).on('message', (posted: Posted) => this.receive(posted));
  }

  private receive({ report, revision }: Posted): void {
    if (revision !== undefined && revision !== this.revision) return;
    if (revision !== undefined) clearTimeout(this.watchdog);
    if (!report) return;
    if (report.kind === 'analysis' || report.kind === 'failed') this.answered = this.revision;
    if (report.kind === 'samples' && report.progress.isComplete) this.forgetList(report.id);
    const asked = this.unanswered.findIndex(({ kind }) => kind === answers[report.kind]);
    if (asked >= 0) this.unanswered.splice(asked, 1);
    this.listener.onReport(report);
  }
}
