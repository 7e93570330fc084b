// What cannot be read where it lies is copied, as JSON, into one temporary file.
import fs from 'node:fs';
import { fail } from '../../problem/problem.js';
import { type CorpusFile, readFailure, unreadable } from '../corpus.js';
import { temporaryFile } from '../temporary.js';

export type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** With `failure`, the copy has what came before it. */
export type Copied = { file: CorpusFile; failure?: unknown };

export class Copies {
  private path = '';
  private descriptor: number | undefined;
  private size = 0;

  /** The file, with these bytes as its content. Copies are made one at a time. */
  async add(file: CorpusFile, pieces: Pieces): Promise<Copied> {
    const start = this.size;
    this.append(file, new Uint8Array());
    let failure: unknown;
    try {
      for await (const piece of pieces) this.append(file, piece);
    } catch (error) {
      failure = error;
    }
    return { file: { ...file, bytes: this.size - start, copy: { path: this.path, start } }, failure };
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
  }

  private append({ name }: CorpusFile, piece: Uint8Array): void {
    try {
      this.path ||= temporaryFile();
      this.descriptor ??= fs.openSync(this.path, 'w');
      fs.writeFileSync(this.descriptor, piece);
      this.size += piece.length;
    } catch (error) {
      const hint = 'TMPDIR names the folder for temporary files.';
      fail({ ...unreadable(name, `It could not be copied to a temporary file. ${readFailure(error)}`), hint });
    }
  }
}
