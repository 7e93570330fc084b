import fs from 'node:fs';
import { formatGuidance } from '../../guidance/file/format.js';
import { inputsOf, movedTo, sourceToRecord } from '../../guidance/which-samples.js';
import { pinGuidance } from '../../infer/pin.js';
import { fail } from '../../problem/problem.js';
import { writeFiles } from '../../targets/write.js';
import type { SampleArguments } from '../arguments/options.js';
import { findInputs } from '../input/find-inputs.js';
import { givenSource } from '../input/given-source.js';
import { loadAnalysis } from '../input/load-analysis.js';
import { print, warnOf } from '../output/terminal.js';

export type GuidanceArguments = SampleArguments & { out?: string };

export async function guidance(args: GuidanceArguments): Promise<void> {
  const { out = '-' } = args;
  // Unlike generated code, guidance is edited by hand, and cannot be made again.
  if (out !== '-' && fs.existsSync(out) && fs.statSync(out).size > 0) {
    const hint = 'Name a new file, or remove this one first.';
    fail({ title: 'Bad output', file: out, message: 'This file exists, and is not replaced.', hint });
  }
  const inputs = await findInputs(args);
  const pinned = pinGuidance((await loadAnalysis(inputs, args.name)).analysis, inputs.guidance);
  if (out === '-') return print(formatGuidance(pinned));
  const { at, each, log, allowNan } = pinned;
  const source =
    inputsOf(pinned).length > 0 ? {} : sourceToRecord(out, { ...givenSource(args), at, each, log, allowNan });
  writeFiles([{ path: out, text: formatGuidance({ ...movedTo(out, pinned), ...source }) }], warnOf);
}
