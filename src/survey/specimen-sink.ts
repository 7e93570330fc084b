import type { DocumentSink } from '../json/documents/documents.js';
import { Obj, type Tape } from '../json/tape/tape.js';
import {
  type ArraySpecimen,
  arraySpecimen,
  type ObjectSpecimen,
  objectSpecimen,
  type Specimen,
  type Survey,
} from './specimen.js';
import { fewItems, manyKeys, type Thinner } from './thin.js';

/** The budget of a sample, or of a member of a streamed one. It is 0 for one that is not worth keeping. */
type Allot = (tape: Tape, token: number) => number;

type Open = { specimen: ArraySpecimen | ObjectSpecimen; isNeeded: boolean };

/** Collects specimens of the samples that are given a budget or hold something wanted, from good documents only. */
export class SpecimenSink implements DocumentSink {
  readonly samples: Survey['samples'] = [];
  done = false;
  /** No sample was streamed. */
  allIndexed = true;
  private readonly file: number;
  private readonly root: string | undefined;
  private readonly thinner: Thinner;
  private readonly allot: Allot;
  private readonly stack: Open[] = [];
  private committed = 0;

  constructor(file: number, root: string | undefined, thinner: Thinner, allot: Allot) {
    this.file = file;
    this.root = root;
    this.thinner = thinner;
    this.allot = allot;
  }

  /** Whether a key may still come that changes how an open container is routed. */
  get awaitsTags(): boolean {
    return this.thinner.wanted.keys.entries.length > 0 && this.stack.some(({ specimen }) => specimen.kind === 'object');
  }

  /** Whether the innermost open container is a real specimen that has few members yet. */
  get wantsMembers(): boolean {
    const open = this.stack.at(-1)?.specimen;
    return open !== undefined && !open.pathOnly && open.size < (open.kind === 'array' ? fewItems : manyKeys);
  }

  begin(): void {}

  commit(): void {
    this.committed = this.samples.length;
  }

  reject(): void {
    this.samples.length = this.committed;
    this.stack.length = 0;
  }

  value(tape: Tape, token: number): void {
    const { thinner } = this;
    const isMember = this.stack.at(-1)?.specimen.kind === 'object';
    const budget = Math.max(this.allot(tape, token), isMember ? thinner.forTag(tape, token) : 0);
    const isWanted = thinner.holdsWanted(tape, token);
    if (isWanted) for (const open of this.stack) open.isNeeded = true;
    if (budget > 0 || isWanted || this.keepsAnyway(tape)) this.add(tape, token, thinner.thin(tape, token, budget));
    else if (this.stack.length > 0) (this.stack.at(-1) as Open).specimen.size++;
  }

  open(tape: Tape, token: number): void {
    const offset = tape.offset(token);
    const specimen = tape.kind(token) === Obj ? objectSpecimen(offset, 0, [], []) : arraySpecimen(offset, 0, []);
    const isReal = this.thinner.wanted.offsets.length === 0 || this.thinner.firstWanted(offset) === offset;
    if (!isReal) specimen.pathOnly = true;
    this.allIndexed = false;
    this.add(tape, token, specimen);
    this.stack.push({ specimen, isNeeded: false });
    if (isReal) for (const open of this.stack) open.isNeeded = true;
  }

  close(): void {
    const { specimen, isNeeded } = this.stack.pop() as Open;
    if (isNeeded) return;
    const parent = this.stack.at(-1)?.specimen;
    const siblings = parent?.kind === 'object' ? parent.values : parent?.items;
    if (siblings) siblings[siblings.length - 1] = { kind: 'elided', was: specimen.kind };
    else this.samples.pop();
  }

  /** Ends the containers that were open when reading stopped. Their sizes are only what was read. */
  finish(): Survey['samples'] {
    while (this.stack.length > 0) this.close();
    const { root, samples } = this;
    if (root === undefined) return samples;
    return samples.map(({ at, value }) => ({
      at,
      value: objectSpecimen(at.offset, 1, [root], [value], 'pathOnly' in value ? value.pathOnly : undefined),
    }));
  }

  private keepsAnyway(tape: Tape): boolean {
    const parent = this.stack.at(-1)?.specimen;
    if (parent?.kind !== 'object') return parent !== undefined && parent.size < fewItems;
    const { keys } = this.thinner.wanted;
    return parent.size < (parent.pathOnly ? fewItems : manyKeys) || keys.get(tape.text(0)) !== undefined;
  }

  private add(tape: Tape, token: number, value: Specimen): void {
    const parent = this.stack.at(-1)?.specimen;
    if (!parent) {
      this.samples.push({ at: { file: this.file, offset: tape.offset(token) }, value });
      return;
    }
    parent.size++;
    if (parent.kind === 'array') parent.items.push(value);
    else {
      parent.keys.push(tape.text(0).toString());
      parent.values.push(value);
    }
  }
}
