import { Console } from 'node:console';
import fs from 'node:fs';
import { checkDecoder, type Decoder } from '../../check/decoder/check-decoder.js';
import { elmDecoder } from '../../check/decoder/elm.js';
import { javascriptDecoder } from '../../check/decoder/javascript.js';
import { checkDrift, type Unused } from '../../check/drift/from-schema.js';
import type { Report } from '../../check/findings.js';
import { PathNode } from '../../check/paths/path-node.js';
import { checkRoundTrip } from '../../check/round-trip/check-round-trip.js';
import { answers } from '../../check/round-trip/shell-command.js';
import { fail } from '../../problem/problem.js';
import { readDeclarations } from '../../sources/read.js';
import type { SampleArguments } from '../arguments/options.js';
import { findInputs, type Inputs } from '../input/find-inputs.js';
import { inferredShape, locateExamples, samplesOf } from '../input/read-samples.js';
import { printJson } from '../output/print-results.js';
import { badUsage, exitCodes, print, warn } from '../output/terminal.js';
import { findingJson, formatCheck } from '../reports/findings.js';

export type CheckArguments = SampleArguments & {
  decoder?: string;
  through?: string;
  against?: string;
  timeout?: number;
  json?: boolean;
};

type Check = (inputs: Inputs) => Promise<Report & { unused?: Unused[] }>;

export async function check(args: CheckArguments): Promise<void> {
  const run = await checkOf(args);
  const inputs = await findInputs(args);
  const report = await run(inputs);
  const { findings, discarded } = report;
  await locateExamples(
    [...findings, ...(args.json ? discarded : [])].map(({ example }) => example),
    inputs,
  );
  if (findings.length > 0) process.exitCode = exitCodes.found;
  if (args.json)
    await printJson({ ...report, findings: findings.map(findingJson), discarded: discarded.map(findingJson) });
  else await print(formatCheck(report));
}

/** Gets ready what is to be checked, so that a fault in it shows before a long scan. */
async function checkOf({ decoder, through, against, timeout }: CheckArguments): Promise<Check> {
  const wrongModes = (): never =>
    badUsage('Give one of --decoder, --through and --against.', 'Add --help to see examples.');
  if ([decoder, through, against].filter((mode) => mode !== undefined).length > 1) wrongModes();
  if (timeout !== undefined && (through === undefined || !(timeout > 0)))
    badUsage('--timeout takes a number of seconds, and goes with --through.');

  if (against !== undefined) {
    const { model, warnings } = readDeclarations([against], 'json-schema');
    warn(warnings);
    return (inputs) => checkDrift(PathNode.rootOf(model, inputs.guidance), samplesOf(inputs));
  }
  if (through !== undefined) {
    return async (inputs) => {
      const { root } = await inferredShape(inputs);
      // The command has the terminal for its own messages.
      return checkRoundTrip(
        root,
        answers(through, samplesOf(inputs, { analysed: true, progress: false }), timeout ?? 60),
      );
    };
  }
  const decode = await loadDecoder(decoder ?? wrongModes());
  return async (inputs) => {
    const { root, samples } = await inferredShape(inputs);
    return checkDecoder(root, samples, decode);
  };
}

async function loadDecoder(given: string): Promise<Decoder> {
  const [, file = given, name] = /^(.+)#([^#/\\]*)$/s.exec(given) ?? [];
  if (!fs.existsSync(file))
    fail({
      title: 'Bad decoder',
      file,
      message: 'There is no such file.',
      hint: 'Give FILE#NAME, as in src/Api.elm#decoder',
    });
  // What the decoder logs must stay out of the report.
  globalThis.console = new Console(process.stderr);
  return file.endsWith('.elm') ? elmDecoder(file, name ?? '') : javascriptDecoder(file, name || 'default');
}
