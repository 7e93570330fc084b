// Keeps the corpus and the check in step with the guidance, and with `--watch` with the files too.
import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { onExit } from 'signal-exit';
import type { Guidance, Source } from '../guidance/guidance.js';
import { inputsOf } from '../guidance/which-samples.js';
import { Failure, type Problem } from '../problem/problem.js';
import type { Watched } from '../watch/listing.js';
import { type Watcher, watchFiles } from '../watch/watch-files.js';
import { type CheckEvent, type CheckSetup, runCheck } from './check-process.js';
import type { EngineData, Report } from './engine/messages.js';

/** What the command line knows. With `isOwn`, the guidance alone says where the samples are. Both may throw a Failure. */
export type Origin = {
  sourceOf: (guidance: Guidance, isOwn: boolean) => Source;
  load: (guidance: Guidance, isOwn: boolean) => Promise<EngineData>;
  check?: CheckSetup & { start: (env: NodeJS.ProcessEnv) => ChildProcess };
  watch: boolean;
};

export type CurrentEvent = CheckEvent | Extract<Report, { kind: 'out-of-date' }>;

type Listener = {
  onData: (data: EngineData) => void;
  onEvent: (event: CurrentEvent) => void;
  onError: (error: unknown) => void;
};

export class KeepCurrent {
  private source: Source;
  private isOwn = false;
  private loads = 0;
  /** A log that grows all the time would never be counted to its end, if each change started the scan again. */
  private scan: 'running' | 'outdated' | 'over' = 'running';
  private isUnreadable = false;
  private readonly watchers: { samples: Watcher; check: Watcher } | undefined;
  private readonly checkFiles = new Set<string>();
  /** What the last check was of. */
  private checked: { data: EngineData; meaning: unknown } | undefined;
  private stopCheck: (() => void) | undefined;
  private readonly cancelOnExit = onExit(() => this.stopCheck?.());

  constructor(
    private readonly origin: Origin,
    public data: EngineData,
    private guidance: Guidance,
    private readonly listener: Listener,
  ) {
    this.source = origin.sourceOf(guidance, false);
    const onProblem = (problem: Problem): void => listener.onEvent({ kind: 'out-of-date', problems: [problem] });
    if (!origin.watch) return;
    this.watchers = {
      samples: watchFiles(watchedOf(this.source), { onChange: () => this.noteChange(), onProblem }),
      check: watchFiles({ inputs: [] }, { onChange: () => this.startCheck(), onProblem }),
    };
  }

  /** `isOwn` says that the user has just chosen the samples in the explorer, which overrides the command line. */
  follow(guidance: Guidance, isOwn: boolean): void {
    this.guidance = guidance;
    this.isOwn ||= isOwn;
    try {
      const source = this.origin.sourceOf(guidance, this.isOwn);
      if (isDeepStrictEqual(source, this.source) && !this.isUnreadable) return;
      this.source = source;
      this.watchers?.samples.set(watchedOf(source));
      this.reload();
    } catch (error) {
      // The caller is in the midst of an event of its own.
      queueMicrotask(() => this.tellOf(error));
    }
  }

  /** A check starts only now, so that it does not compete with the scan. */
  noteFinalAnalysis(): void {
    this.endScan();
    this.checkIfChanged();
  }

  /** A new name changes no finding. */
  checkIfChanged(): void {
    const annotations = this.guidance.nodes.map(
      ({ path, annotation: { name, field, ...rest } }) => [path, rest] as const,
    );
    const meaning = [annotations.filter(([, rest]) => Object.keys(rest).length > 0), this.guidance.declarations];
    if (this.checked?.data === this.data && isDeepStrictEqual(this.checked.meaning, meaning)) return;
    this.checked = { data: this.data, meaning };
    this.startCheck();
  }

  close(): void {
    this.loads++;
    this.cancelOnExit();
    this.stopCheck?.();
    for (const watcher of Object.values(this.watchers ?? {})) watcher.close();
  }

  private endScan(): void {
    if (this.scan === 'outdated') this.reload();
    else this.scan = 'over';
  }

  private noteChange(): void {
    if (this.scan === 'over') this.reload();
    else this.scan = 'outdated';
  }

  private reload(): void {
    this.scan = 'running';
    const load = ++this.loads;
    this.origin.load(this.guidance, this.isOwn).then(
      (data) => {
        if (load !== this.loads) return removeCopies(data);
        const before = this.data;
        [this.data, this.isUnreadable] = [data, false];
        this.stopCheck?.();
        this.listener.onData(data);
        removeCopies(before);
      },
      (error: unknown) => load === this.loads && this.tellOf(error),
    );
  }

  private tellOf(error: unknown): void {
    this.isUnreadable = true;
    this.endScan();
    if (error instanceof Failure) this.listener.onEvent({ kind: 'out-of-date', problems: error.problems });
    else this.listener.onError(error);
  }

  private startCheck(): void {
    const { check } = this.origin;
    if (!check) return;
    this.stopCheck?.();
    this.listener.onEvent({ kind: 'checking' });
    this.stopCheck = runCheck(
      check.start,
      { ...this.data, guidance: this.guidance },
      {
        onRead: (file) => this.watchForCheck(path.resolve(file)),
        onEnd: (result) => {
          this.stopCheck = undefined;
          this.listener.onEvent({ kind: 'checked', result });
        },
      },
    );
  }

  private watchForCheck(file: string): void {
    if (!this.watchers || this.checkFiles.has(file)) return;
    this.checkFiles.add(file);
    const isFolder = (each: string): boolean => fs.statSync(each, { throwIfNoEntry: false })?.isDirectory() === true;
    const all = [...this.checkFiles];
    this.watchers.check.set({
      inputs: all.filter(isFolder),
      include: ['*.elm'],
      files: all.filter((each) => !isFolder(each)),
    });
  }
}

/** Samples on a pipe cannot change, but the decoder that is checked on them can. */
function watchedOf(source: Source): Watched {
  const inputs = inputsOf(source);
  return { ...source, inputs: inputs.includes('-') ? [] : inputs };
}

/** Each reading of archives or YAML makes a temporary copy, and a long watch would pile them up. */
function removeCopies({ corpus }: EngineData): void {
  for (const file of new Set(corpus.files.flatMap(({ copy }) => copy?.path ?? [])))
    fs.rm(file, { force: true }, () => {});
}
