import { checkDecoder } from '../../check/decoder/check-decoder.js';
import { loadDecoder } from '../../check/decoder/load.js';
import { checkDrift, type Unused } from '../../check/drift/from-schema.js';
import type { Report } from '../../check/findings.js';
import { PathNode } from '../../check/paths/path-node.js';
import { checkRoundTrip } from '../../check/round-trip/check-round-trip.js';
import { answers } from '../../check/round-trip/shell-command.js';
import { jsonStringNodes } from '../../guidance/matchers.js';
import type { SampleArguments } from '../arguments/options.js';
import { findInputs, guidanceFor, type Inputs } from '../input/find-inputs.js';
import { inferredShape, locateExamples, samplesOf } from '../input/read-samples.js';
import { printJson } from '../output/print-results.js';
import { badUsage, exitCodes, print, tellAlsoRead, warn, warnOf } from '../output/terminal.js';
import { findingJson, formatCheck, shownFindings } from '../reports/findings.js';

export type CheckArguments = SampleArguments & {
  decoder?: string;
  encoder?: string;
  through?: string;
  against?: string;
  timeout?: number;
  json?: boolean;
};

type Check = (inputs: Inputs) => Promise<Report & { unused?: Unused[] }>;

export async function check(args: CheckArguments): Promise<void> {
  const run = await checkOf(args);
  const inputs = withOneRoot(await findInputs(args, guidanceFor(args), { picksRoot: true }));
  const report = await run(inputs);
  const { findings, discarded, unsure } = report;
  await locateExamples(
    (args.json ? [...findings, ...(unsure ?? []), ...discarded] : shownFindings(report)).map(({ example }) => example),
    inputs,
  );
  if (findings.length > 0) process.exitCode = exitCodes.found;
  if (!args.json) return print(formatCheck(report));
  await printJson({
    ...report,
    findings: findings.map(findingJson),
    discarded: discarded.map(findingJson),
    unsure: unsure?.map(findingJson),
  });
}

/** A decoder, a command or a schema is for one type. */
function withOneRoot(inputs: Inputs): Inputs {
  const [first, ...others] = inputs.corpus.roots?.map(({ name }) => name) ?? [];
  if (inputs.root === undefined && others.length > 0) {
    badUsage(`There are ${others.length + 1} roots, and a check is of one.`, `Choose it, as in --root ${first}.`);
  }
  return { ...inputs, root: inputs.root ?? first };
}

/** Gets ready what is to be checked, so that a fault in it shows before a long scan. */
async function checkOf({ decoder, encoder, through, against, name, timeout }: CheckArguments): Promise<Check> {
  const wrongModes = (): never =>
    badUsage('Give one of --decoder, --through and --against.', 'Add --help to see examples.');
  if ([decoder, through, against].filter((mode) => mode !== undefined).length > 1) wrongModes();
  if (timeout !== undefined && (against !== undefined || !(timeout > 0)))
    badUsage('--timeout takes a number of seconds, and goes with --through or --decoder.');
  if (encoder !== undefined && decoder === undefined) badUsage('--encoder goes with --decoder.');
  if (name !== undefined && against === undefined) badUsage('--name goes with --against.');
  const seconds = timeout ?? 60;

  if (against !== undefined) {
    const { readDeclarations } = await import('../../sources/read.js');
    const {
      model,
      warnings,
      alsoRead = [],
      isRootGuessed,
    } = readDeclarations([against], 'json-schema', { name, mustExist: true });
    tellAlsoRead(alsoRead);
    warn(warnings);
    if (isRootGuessed && model.declarations.length > 1) {
      warnOf(`The schema has no root, so the samples are checked against ${model.root}. --name picks another type.`);
    }
    return (inputs) => checkDrift(PathNode.rootOf(model, inputs.guidance, inputs.root), samplesOf(inputs));
  }
  if (through !== undefined) {
    return async (inputs) => {
      const { root } = await inferredShape(inputs);
      // The command has the terminal for its own messages.
      return checkRoundTrip(root, answers(through, samplesOf(inputs, { analysed: true, progress: false }), seconds));
    };
  }
  const decode = await loadDecoder(decoder ?? wrongModes(), encoder, seconds);
  return async (inputs) => {
    const { root, samples } = await inferredShape(inputs);
    if (!decode.encode && jsonStringNodes(inputs.guidance).length > 0) {
      warnOf('What a decoder loses inside a string that holds JSON shows only in a round trip. Add --encoder.');
    }
    return checkDecoder(root, samples, decode);
  };
}
