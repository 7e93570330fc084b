import fs from 'node:fs';
import path from 'node:path';
import type { Guidance, Output } from '../../guidance/guidance.js';
import { modelFor } from '../../infer/seen.js';
import type { Model } from '../../model/model.js';
import { printable } from '../../problem/printable.js';
import { fail } from '../../problem/problem.js';
import { type Destination, destinationOf } from '../../targets/destination.js';
import { type FileToWrite, filesRead, identityOf, isStale, refuseToReplace } from '../../targets/existing.js';
import { render } from '../../targets/render.js';
import type { SampleArguments } from '../arguments/options.js';
import { outputOptionsOf } from '../arguments/output-options.js';
import { findInputs, guidanceFor } from '../input/find-inputs.js';
import { loadAnalysis } from '../input/load-analysis.js';
import { type DeclarationArguments, declarationLanguage, loadDeclarations } from '../input/load-declarations.js';
import { badUsage, exitCodes, print, tell, warnOf } from '../output/terminal.js';
import { tuneForShortRun } from '../v8-flags.js';

export type GenerateArguments = SampleArguments &
  DeclarationArguments &
  Partial<Output> & { check?: boolean; watch?: boolean; option?: string[] };

/** For --watch, filled in as a run goes: the declarations that it reads, and the files that it writes. */
export type RunFiles = { declarations: string[]; outputs: string[] };

/** One output that was asked for, and the name it gives the root type. */
type Request = { destination: Destination; name?: string };

/** A model, and where its code goes. */
type Job = { destination: Destination; model: Model };

export async function generate(args: GenerateArguments, run?: RunFiles): Promise<void> {
  const from = declarationLanguage(args);
  if (from) {
    const { files, ...job } = await loadDeclarations(args, from, await destinationOfFlags(args));
    run?.declarations.push(...files);
    return printOrWrite([job], args, files, run);
  }
  const guidance = guidanceFor(args);
  if (guidance.declarations?.length && guidance.nodes.length === 0) {
    warnOf(`The "declarations" of ${guidance.file} have no effect on samples. Give paths under "nodes".`);
  }
  const requests = await requestsOf(args, guidance);
  const inputs = await findInputs(args, guidance, { out: args.out });
  tuneForShortRun(inputs.corpus);
  const { analysis, renamed } = await loadAnalysis(inputs, args.name);
  const jobs: Job[] = [];
  for (const { destination, name } of requests) {
    jobs.push({
      destination,
      model: modelFor(name === undefined ? analysis : await renamed(name), destination.options),
    });
  }
  await printOrWrite(jobs, args, filesRead(inputs.corpus, inputs.guidance), run);
}

async function destinationOfFlags(args: GenerateArguments): Promise<Destination> {
  const { to, out, check, watch } = args;
  const destination = await destinationOf({ to, out: out === '-' ? undefined : out, ...outputOptionsOf(args) });
  if (check && !destination.out) badUsage('--check needs an output on disk to compare with.', 'Add --out.');
  if (watch && !destination.out) badUsage('--watch needs an output on disk to keep up to date.', 'Add --out.');
  return destination;
}

/** The output that the flags describe, or with neither `--to` nor `--out`, those of the guidance file. */
async function requestsOf(args: GenerateArguments, { file, outputs = [] }: Guidance): Promise<Request[]> {
  if (args.to !== undefined || args.out !== undefined || outputs.length === 0) {
    return [{ destination: await destinationOfFlags(args) }];
  }
  if (Object.values(outputOptionsOf(args)).some((value) => value !== undefined)) {
    badUsage(
      `The outputs of ${file} each have their own options.`,
      'Change them there, or add --to or --out for one output.',
    );
  }
  return Promise.all(
    outputs.map(async (output) => ({ destination: await destinationOf(output, file), name: output.name })),
  );
}

/** Renders every output before it writes any, so that a failure leaves the disk as it was. */
async function printOrWrite(
  jobs: Job[],
  { check }: GenerateArguments,
  inputs: string[],
  run?: RunFiles,
): Promise<void> {
  const results = jobs.map(({ model, destination }) => render(model, destination));
  const files = results.flatMap((result) => result.files);
  warnOf(...new Set(results.flatMap((result) => result.warnings)));
  if (jobs.some(({ destination }) => !destination.out)) return print(files.map((file) => file.text).join(''));

  refuseClashes(files);
  refuseToReplace(files, inputs);
  const stale = files.filter(isStale);
  if (check) {
    if (stale.length > 0) process.exitCode = exitCodes.found;
    return print(stale.map((file) => `Stale: ${printable(file.path)}\n`).join(''));
  }
  run?.outputs.push(...files.map((file) => file.path));
  (await import('../../targets/write.js')).writeFiles(stale, warnOf);
  if (!process.stderr.isTTY && !run) return;
  for (const file of files) tell(`${stale.includes(file) ? 'Wrote' : 'Up to date:'} ${printable(file.path)}`);
}

function refuseClashes(files: FileToWrite[]): void {
  const texts = new Map<string, FileToWrite['text']>();
  for (const { path: file, text } of files) {
    const identity = fs.existsSync(file) ? identityOf(file) : path.resolve(file);
    if ((texts.get(identity) ?? text) !== text) {
      fail({
        title: 'Bad output',
        file,
        message: 'Two outputs would write this file.',
        hint: 'Give each its own "out".',
      });
    }
    texts.set(identity, text);
  }
}
