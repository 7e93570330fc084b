import { checkDecoder } from '../../check/decoder/check-decoder.js';
import type { OnRead } from '../../check/decoder/decoder.js';
import { loadDecoder } from '../../check/decoder/load.js';
import { withWatchdog } from '../../check/decoder/watchdog.js';
import { driftIn, unusedIn } from '../../check/drift/from-schema.js';
import { locateExamples } from '../../check/examples.js';
import type { Report } from '../../check/findings.js';
import { PathNode } from '../../check/paths/path-node.js';
import { checkRoundTrip } from '../../check/round-trip/check-round-trip.js';
import { answers } from '../../check/round-trip/shell-command.js';
import { jsonStringNodes } from '../../guidance/matchers.js';
import type { SampleArguments } from '../arguments/options.js';
import { findInputs, guidanceFor, type Inputs } from '../input/find-inputs.js';
import { loadSchema, type Schema } from '../input/load-declarations.js';
import { loadStats, readExamples } from '../input/load-stats.js';
import { inferredShape, pickedCorpus, samplesOf, textsOf } from '../input/read-samples.js';
import { printJson } from '../output/print-results.js';
import { badUsage, exitCodes, print, warnOf } from '../output/terminal.js';
import { type FindingJson, findingJson, formatCheck } from '../reports/findings.js';

export type CheckArguments = SampleArguments & {
  decoder?: string;
  encoder?: string;
  through?: string;
  against?: string;
  timeout?: number;
  json?: boolean;
};

/** What `check --json` prints. */
export type CheckJson = Omit<Report, 'findings' | 'discarded' | 'unsure'> & {
  findings: FindingJson[];
  discarded: FindingJson[];
  unsure?: FindingJson[];
};

type Check = (inputs: Inputs) => Promise<Report>;

export async function check(args: CheckArguments): Promise<void> {
  const inputs = (): Promise<Inputs> => findInputs(args, guidanceFor(args), { picksRoot: true });
  const report = await reportOf(args, inputs);
  if (report.findings.length > 0) process.exitCode = exitCodes.found;
  await (args.json ? printJson(checkJson(report)) : print(formatCheck(report)));
}

/** Prints only warnings. `inputs` is called once the decoder has loaded, so that a fault in it shows first. */
export async function checkReport(
  args: CheckArguments,
  inputs: () => Promise<Inputs>,
  onRead?: OnRead,
): Promise<CheckJson> {
  return checkJson(await reportOf(args, inputs, onRead));
}

function checkJson(report: Report): CheckJson {
  return {
    ...report,
    findings: report.findings.map(findingJson),
    discarded: report.discarded.map(findingJson),
    unsure: report.unsure?.map(findingJson),
  };
}

async function reportOf(
  args: CheckArguments,
  inputs: () => Promise<Inputs>,
  onRead: OnRead = () => {},
): Promise<Report> {
  const run = await checkOf(args, onRead);
  return run(withOneRoot(await inputs()));
}

/** A decoder, a command or a schema is for one type. */
function withOneRoot(inputs: Inputs): Inputs {
  const [first, ...others] = inputs.corpus.roots?.map(({ name }) => name) ?? [];
  if (inputs.root === undefined && others.length > 0) {
    const flags = `${inputs.corpus.saved ? '--each ' : ''}--root ${first}`;
    badUsage(`There are ${others.length + 1} roots, and a check is of one.`, `Choose it, as in ${flags}.`);
  }
  return { ...inputs, root: inputs.root ?? first };
}

/** Gets ready what is to be checked, so that a fault in it shows before a long scan. */
async function checkOf(args: CheckArguments, onRead: OnRead): Promise<Check> {
  const { decoder, encoder, through, against, name, timeout } = args;
  const wrongModes = (): never =>
    badUsage('Give one of --decoder, --through and --against.', 'Add --help to see examples.');
  if ([decoder, through, against].filter((mode) => mode !== undefined).length > 1) wrongModes();
  if (timeout !== undefined && (against !== undefined || !(timeout > 0)))
    badUsage('--timeout takes a number of seconds, and goes with --through or --decoder.');
  if (encoder !== undefined && decoder === undefined) badUsage('--encoder goes with --decoder.');
  if (name !== undefined && against === undefined) badUsage('--name goes with --against.');
  const seconds = timeout ?? 60;

  if (against !== undefined) {
    onRead(against);
    return async (inputs) => checkAgainst(await loadSchema(against, name, inputs.guidance, onRead), inputs);
  }
  if (through !== undefined) {
    return async (inputs) => {
      const { root } = await inferredShape(inputs);
      // The command has the terminal for its own messages.
      const pass = { analysed: true, progress: false };
      const answered = answers(through, textsOf(inputs, pass), samplesOf(inputs, pass), seconds);
      return located(await checkRoundTrip(root, answered), inputs);
    };
  }
  const decode = await loadDecoder(decoder ?? wrongModes(), encoder, seconds, onRead);
  return async (inputs) => {
    const { root } = await inferredShape(inputs);
    if (!decode.encode && jsonStringNodes(inputs.guidance).length > 0) {
      warnOf('What a decoder loses inside a string that holds JSON shows only in a round trip. Add --encoder.');
    }
    const samples = samplesOf(inputs, { analysed: true });
    const report = await withWatchdog(decode, samples, seconds, (timed, noted) => checkDecoder(root, noted, timed));
    return located(report, inputs);
  };
}

async function checkAgainst({ model, uncheckedKeywords }: Schema, inputs: Inputs): Promise<Report> {
  const isSaved = inputs.corpus.saved !== undefined;
  const root = PathNode.rootOf(model, inputs.guidance, { name: inputs.root, oncePerType: isSaved });
  const stats = await loadStats(root, inputs);
  const all = await readExamples(driftIn(stats), inputs);
  const unsure = all.filter(({ kind }) => kind === 'unsure');
  return {
    samples: stats.samples,
    findings: all.filter(({ kind }) => kind !== 'unsure' && kind !== 'discarded'),
    discarded: all.filter(({ kind }) => kind === 'discarded'),
    unused: unusedIn(root, stats),
    ...(uncheckedKeywords > 0 && { uncheckedKeywords }),
    ...((isSaved || unsure.length > 0) && { unsure }),
  };
}

async function located(report: Report, inputs: Inputs): Promise<Report> {
  const { findings, unsure = [], discarded } = report;
  const examples = [...findings, ...unsure, ...discarded].map(({ example }) => example);
  await locateExamples(examples, { corpus: pickedCorpus(inputs), options: inputs.options });
  return report;
}
