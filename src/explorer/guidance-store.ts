import fs from 'node:fs';
import path from 'node:path';
import { applyEdits, type Edit, saveEdits } from '../guidance/file/edit.js';
import { parseGuidance, readGuidanceText } from '../guidance/file/read.js';
import { removeLeftovers } from '../guidance/file/replace-file.js';
import type { Guidance, Source } from '../guidance/guidance.js';
import { inputsOf, movedTo, sourceToRecord } from '../guidance/which-samples.js';
import { Failure, type Problem } from '../problem/problem.js';
import { recoveryWarnings, writeRecoveryFile } from './recovery.js';
import type { GuidanceStatus } from './state/state.js';

type StoreOptions = {
  file: string;
  /** `read-only` never writes the file; `ignore` neither reads nor writes it, until it is saved on request. */
  use: 'save' | 'read-only' | 'ignore';
  /** To record in the file, as seen from the working directory. */
  source?: Source;
};

const watchIntervalMs = 500;

/** The guidance in memory, kept in step with its file. An edit that cannot be saved waits for the next try. */
export class GuidanceStore {
  /** The user has chosen the samples in the explorer, so the guidance overrules the command line. */
  choseSamples = false;
  private text: string | undefined;
  private unsaved: Edit[] = [];
  private failure: Problem | undefined;
  private readonly warnings: Problem[];
  private recoveryFile: string | undefined;
  private onChange: (() => void) | undefined;

  /** Throws a Failure if the file is there and cannot be read. */
  constructor(private options: StoreOptions) {
    this.text = options.use === 'ignore' ? undefined : readGuidanceText(options.file);
    parseGuidance(this.text ?? '', options.file);
    this.warnings = recoveryWarnings(options.file);
    if (options.use === 'save') removeLeftovers(options.file);
  }

  get status(): GuidanceStatus {
    const { file } = this.options;
    const current = parseGuidance(this.text ?? '', file);
    const { failure, warnings, recoveryFile } = this;
    return { current, file, unsaved: this.unsaved.length > 0, failure, warnings, recoveryFile };
  }

  /** The guidance as another file should have it: with the samples of this run, if it lists none. */
  get withSamples(): Guidance {
    const { current, file } = this.status;
    const { source } = this.options;
    return inputsOf(current).length > 0
      ? current
      : { ...current, ...sourceToRecord(file, { ...source, at: current.at ?? source?.at }) };
  }

  /** Throws a Failure, and changes nothing, if the result would not be valid guidance. */
  edit(edits: Edit[]): void {
    const { file, source = {} } = this.options;
    const isNew = this.text === undefined;
    // `generate -g` needs the samples beside the outputs. Otherwise a file of the user's gains only what they ask for.
    const needsSource =
      (isNew || edits.some(({ kind }) => kind === 'output')) && inputsOf(this.status.current).length === 0;
    const all: Edit[] = needsSource ? [{ kind: 'source', source: sourceToRecord(file, source) }, ...edits] : edits;
    this.text = applyEdits(this.text, all, file);
    this.unsaved.push(...all);
    this.choseSamples ||= edits.some((each) => each.kind === 'source' && each.replaces);
    this.retry();
  }

  retry(): void {
    if (this.options.use === 'save' && this.unsaved.length > 0) this.save(this.options.file, this.unsaved);
  }

  /** The last try at saving. Edits that still cannot be saved go into a recovery file. */
  finish(): void {
    this.retry();
    const { file, use } = this.options;
    const hasFailed = this.unsaved.length > 0 && this.failure && use !== 'read-only';
    if (hasFailed) this.recoveryFile ??= writeRecoveryFile(file, this.text ?? '');
  }

  /** From now on the guidance lives in `file`. What that file already says stays, unless this guidance differs. */
  saveAs(file: string): void {
    const isSame = path.resolve(file) === path.resolve(this.options.file);
    const { outputs = [], nodes, ...source } = movedTo(file, this.withSamples);
    const edits: Edit[] = [
      { kind: 'source', source },
      ...outputs.map((output): Edit => ({ kind: 'output', output })),
      ...nodes.map(({ path, annotation }): Edit => ({ kind: 'annotate', path, set: annotation })),
    ];
    this.save(file, isSame && this.unsaved.length > 0 ? this.unsaved : edits);
  }

  /** Calls back when someone else has changed the file. */
  watch(onChange: () => void): void {
    this.onChange = onChange;
    if (this.options.use === 'ignore') return;
    fs.watchFile(this.options.file, { interval: watchIntervalMs, persistent: false }, () => {
      const { text, failure } = this;
      this.attempt(() => this.reload());
      if (this.text !== text || this.failure?.message !== failure?.message) onChange();
    });
  }

  close(): void {
    fs.unwatchFile(this.options.file);
  }

  private reload(): void {
    const { file } = this.options;
    const onDisk = readGuidanceText(file);
    parseGuidance(onDisk ?? '', file);
    this.text = this.unsaved.length > 0 ? applyEdits(onDisk, this.unsaved, file) : onDisk;
    this.failure = undefined;
    this.retry();
  }

  private save(file: string, edits: Edit[]): void {
    this.attempt(() => {
      this.text = saveEdits(file, edits);
      this.unsaved = [];
      this.failure = undefined;
      if (file === this.options.file && this.options.use === 'save') return;
      this.close();
      this.options = { ...this.options, file, use: 'save' };
      if (this.onChange) this.watch(this.onChange);
    });
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.failure = error.problems[0];
    }
  }
}
