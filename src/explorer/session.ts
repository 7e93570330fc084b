import type tty from 'node:tty';
import { isDeepStrictEqual } from 'node:util';
import type { Worker } from 'node:worker_threads';
import { onExit } from 'signal-exit';
import { bytesIn, type Corpus } from '../corpus/corpus.js';
import type { Source } from '../guidance/guidance.js';
import { Failure, messageOf } from '../problem/problem.js';
import { targets } from '../targets/registry.js';
import { type EditorPlace, edit } from './editor.js';
import { Engine } from './engine/engine.js';
import type { EngineData, Report } from './engine/messages.js';
import { unsavedMessage } from './exit-message.js';
import type { GuidanceStore } from './guidance-store.js';
import { KeepCurrent, type Origin } from './keep-current.js';
import { paneRequest } from './state/panes/requests.js';
import { filterRequest } from './state/samples/filters.js';
import { type CorpusSummary, type Effect, type GuidanceStatus, initialState, type State } from './state/state.js';
import { type Event, update } from './state/update.js';
import { Terminal } from './terminal/terminal.js';
import type { Display } from './views/display.js';
import { withScrollInRange } from './views/screen/full-screen.js';
import { pointedAt } from './views/screen/pointer.js';

type SessionOptions = {
  thread: Worker;
  data: EngineData;
  store: GuidanceStore;
  keyboard: tty.ReadStream;
  origin: Origin;
  source: Source;
  readOnly: boolean;
  mouse: boolean;
};

/** Progress alone redraws no more often than this, which leaves the thread free for keys. */
const progressFrameMs = 250;
/** Other reports wait this long, so that a key pressed meanwhile is drawn in the same frame. */
const reportFrameMs = 4;

/** Runs the explorer until the user quits. It feeds events to `update`, and carries out what that asks for. */
export class Session {
  private readonly store: GuidanceStore;
  private readonly engine: Engine;
  private readonly terminal: Terminal;
  private readonly current: KeepCurrent;
  private display: Display | undefined;
  private state: State;
  private analyzed: GuidanceStatus;
  private frameTimer: NodeJS.Timeout | undefined;
  private askedFilter = 0;
  private hasEnded = false;

  /** Gives the state in which the user left. After a signal or an error, it prints the edits that are not saved. */
  static async run(options: SessionOptions): Promise<State> {
    const { store } = options;
    const keepEdits = (): void => {
      store.finish();
      if (store.status.unsaved) process.stderr.write(unsavedMessage(store.status));
    };
    // Last, so that the terminal has left the alternate screen. After an error it stays, and runs as the process exits.
    const cancelOnExit = onExit(keepEdits, { alwaysLast: true });
    const state = await new Promise<State>((resolve, reject) => {
      const session: Session = new Session(options, (error) => (error ? reject(error) : resolve(session.state)));
    });
    store.finish();
    cancelOnExit();
    return state;
  }

  private constructor(
    { thread, data, store, keyboard, origin, source, readOnly, mouse }: SessionOptions,
    private readonly onEnd: (error?: unknown) => void,
  ) {
    this.store = store;
    this.analyzed = store.status;
    this.engine = new Engine(thread, data, {
      onReport: (report) => this.receive(report),
      onError: (error) => this.end(error),
    });
    this.engine.analyze(this.analyzed.current);
    this.current = new KeepCurrent(origin, data, this.analyzed.current, {
      onData: (next) => this.reload(next),
      onEvent: (event) => this.handle([event]),
      onError: (error) => this.end(error),
    });
    this.terminal = new Terminal(keyboard, {
      onInputs: (inputs) => this.handle(inputs),
      onMouse: (all) => {
        for (const each of all) this.handle([{ kind: 'mouse', mouse: each, pointed: pointedAt(this.state, each) }]);
      },
      onResize: (size) => this.handle([{ kind: 'resize', size }]),
    });
    this.terminal.setMouse(mouse);
    const setup = {
      source,
      watch: origin.watch,
      readOnly,
      rootName: data.options.rootName,
      targets: targets.map(({ name, extension }) => ({ name, extension })),
    };
    this.state = initialState({
      setup,
      corpus: summaryOf(data.corpus),
      guidance: this.analyzed,
      size: this.terminal.size,
      mouse,
      check: origin.check && { subject: origin.check.subject, isRunning: true },
    });
    store.watch(() => this.handle([this.guidanceEvent(`${store.status.file} has changed, and is read again.`)]));
    // Ink loads while the engine surveys the samples.
    import('./views/display.js')
      .then(({ openDisplay }) => {
        if (this.hasEnded) return;
        this.display = openDisplay(
          this.state,
          (frame) => this.terminal.paint(frame),
          (error) => this.end(error),
        );
      })
      .catch((error: unknown) => this.end(error));
  }

  private receive(report: Report): void {
    if (report.kind === 'failed' && this.state.phase === 'starting') this.end(new Failure(report.problems));
    else this.handle([report]);
    if (!this.hasEnded && (report.kind === 'failed' || (report.kind === 'analysis' && report.outcome)))
      this.current.noteFinalAnalysis();
  }

  private reload(data: EngineData): void {
    this.analyzed = this.store.status;
    this.engine.reload(data, this.analyzed.current);
    this.handle([{ kind: 'corpus', corpus: summaryOf(data.corpus) }]);
  }

  private handle(events: Event[]): void {
    try {
      for (const event of events) this.dispatch(event);
      if (this.hasEnded) return;
      this.fetchWhatIsWanted();
      const kind = events[0]?.kind;
      if (kind === 'key' || kind === 'paste') this.draw();
      else if (kind !== 'progress' && kind !== 'filtering') this.drawAfter(reportFrameMs);
      else if (!this.frameTimer) this.drawAfter(progressFrameMs);
    } catch (error) {
      this.end(error);
    }
  }

  private dispatch(event: Event): void {
    if (this.hasEnded) return;
    const { effects, ...next } = update(this.state, event);
    this.state = withScrollInRange({ ...next, effects: [] });
    // Every effect is carried out before the answer to any, so that an edit is saved before a later key quits.
    for (const answer of effects.map((effect) => this.perform(effect))) if (answer) this.dispatch(answer);
  }

  private perform(effect: Effect): Event | undefined {
    switch (effect.kind) {
      case 'edit':
        try {
          this.store.edit(effect.edits);
          return this.guidanceEvent();
        } catch (error) {
          const problem = error instanceof Failure ? error.problems[0] : undefined;
          if (!problem) throw error;
          return { kind: 'refused', edits: effect.edits, problem };
        }
      case 'save':
        this.store.saveAs(effect.file);
        return this.guidanceEvent(`Saved in ${effect.file}.`);
      case 'export':
        this.engine.send({ ...effect, guidance: this.store.withSamples });
        break;
      case 'request':
        this.engine.send(effect.request);
        break;
      case 'editor':
        this.openEditor(effect.at);
        break;
      case 'mouse':
        this.terminal.setMouse(effect.isOn);
        break;
      case 'copy':
        this.terminal.copy(effect.text);
        break;
      case 'suspend':
        this.terminal.suspend();
        break;
      case 'repaint':
        this.terminal.refresh();
        break;
      case 'quit':
        this.end();
        break;
    }
    return undefined;
  }

  private openEditor(at: EditorPlace): void {
    edit(this.current.data.corpus, at, (run) => this.terminal.lend(run)).then(
      (text) => text && this.handle([{ kind: 'notice', text, isBad: false }]),
      (error: unknown) => this.handle([{ kind: 'notice', text: messageOf(error), isBad: true }]),
    );
  }

  private guidanceEvent(notice?: string): Event {
    const { status } = this.store;
    this.current.follow(status.current, this.store.choseSamples);
    const meaning = ({ current }: GuidanceStatus): unknown =>
      current.nodes.map(({ path, annotation }) => [path, annotation]);
    if (!isDeepStrictEqual(meaning(status), meaning(this.analyzed))) {
      this.analyzed = status;
      this.engine.analyze(status.current);
    } else if (this.state.phase === 'final' && !this.engine.isBehind)
      queueMicrotask(() => this.hasEnded || this.current.checkIfChanged());
    return { kind: 'guidance', status, reanalyzing: this.engine.isBehind, notice };
  }

  private fetchWhatIsWanted(): void {
    const filter = this.askedFilter === this.state.filterRun.id ? undefined : filterRequest(this.state);
    if (filter) this.engine.send(filter);
    this.askedFilter = filter?.id ?? this.askedFilter;
    const request = this.engine.isFetching ? undefined : paneRequest(this.state);
    if (request) this.engine.send(request);
  }

  private drawAfter(ms: number): void {
    clearTimeout(this.frameTimer);
    this.frameTimer = setTimeout(() => this.draw(), ms);
  }

  private draw(): void {
    clearTimeout(this.frameTimer);
    this.frameTimer = undefined;
    this.display?.show(this.state);
  }

  private end(error?: unknown): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    clearTimeout(this.frameTimer);
    this.terminal.close();
    this.display?.close();
    this.store.close();
    this.current.close();
    this.engine.close();
    this.onEnd(error);
  }
}

function summaryOf({ name, files, saved }: Corpus): CorpusSummary {
  return { name, files: files.length, bytes: bytesIn(files), isSaved: saved !== undefined };
}
