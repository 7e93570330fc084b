import { compareShapes } from '../../check/drift/between-corpora.js';
import { byFrequency, concretePath, type Finding } from '../../check/findings.js';
import { type Difference, differences } from '../../check/values/differences.js';
import { formatValue, type Value } from '../../check/values/value.js';
import { counted } from '../../model/format-numbers.js';
import type { ReadingArguments } from '../arguments/options.js';
import { findInputs, guidanceFor, type Inputs } from '../input/find-inputs.js';
import { loadStats, readExamples } from '../input/load-stats.js';
import { inferredShape, numbered, samplesOf } from '../input/read-samples.js';
import { printJson, printLines } from '../output/print-results.js';
import { badUsage, exitCodes, print } from '../output/terminal.js';
import { type FindingJson, findingJson, formatFindings, unjudgedPaths } from '../reports/findings.js';

export type DiffArguments = ReadingArguments & { old: string; new: string; values?: boolean; json?: boolean };

/** What `diff --json` prints. */
export type DiffJson = { samples: { old: number; new: number }; findings: FindingJson[]; unsure?: FindingJson[] };

type Changes = { samples: DiffJson['samples']; findings: Finding[]; unsure?: Finding[] };

export async function diff(args: DiffArguments): Promise<void> {
  if (args.old === '-' && args.new === '-') badUsage('Standard input can be only one of the two.');
  const guidance = guidanceFor({ ...args, samples: [args.old] });
  const old = await findInputs({ ...args, samples: [args.old] }, guidance, { picksRoot: true });
  const next = await findInputs({ ...args, samples: [args.new] }, guidance, { picksRoot: true });
  if (args.values)
    await printLines(valueLines(old, next, args.json ? jsonLine : textLine), args.json ? 'differences' : undefined);
  else await printChanges(await diffShapes(old, next), args.json);
}

/** Prints only warnings. */
export async function diffReport(old: Inputs, next: Inputs): Promise<DiffJson> {
  return diffJson(await diffShapes(old, next));
}

function diffJson({ samples, findings, unsure }: Changes): DiffJson {
  return { samples, findings: findings.map(findingJson), unsure: unsure?.map(findingJson) };
}

/** Both corpora are read along the old one's shape, so that a difference is in the data and never in a guess. */
async function diffShapes(old: Inputs, next: Inputs): Promise<Changes> {
  const isSaved = Boolean(old.corpus.saved ?? next.corpus.saved);
  const { root, profile } = await inferredShape(old, isSaved);
  const sides = { old: await loadStats(root, old, { analysed: profile }), new: await loadStats(root, next) };
  const changes = compareShapes(root, sides);
  const from = (side: Finding['corpus'], inputs: Inputs): Promise<Finding[]> =>
    readExamples(
      changes.filter(({ corpus }) => corpus === side),
      inputs,
    );
  const all = [...(await from('new', next)), ...(await from('old', old))].sort(byFrequency);
  const unsure = all.filter(({ kind }) => kind === 'unsure');
  return {
    samples: { old: sides.old.samples, new: sides.new.samples },
    findings: all.filter(({ kind }) => kind !== 'unsure'),
    ...((isSaved || unsure.length > 0) && { unsure }),
  };
}

async function printChanges(changes: Changes, asJson = false): Promise<void> {
  const { samples, findings, unsure = [] } = changes;
  if (findings.length > 0) process.exitCode = exitCodes.found;
  if (asJson) return printJson(diffJson(changes));
  const none = unsure.length > 0 ? 'No certain difference' : 'No difference';
  const total = findings.length > 0 ? counted(findings.length, 'difference') : none;
  const summary = `${total} in shape between ${counted(samples.old, 'old sample')} and ${counted(samples.new, 'new sample')}.`;
  await print(`${formatFindings([...findings, ...unsure])}${`${summary} ${unjudgedPaths(unsure)}`.trimEnd()}\n`);
}

/** Several samples on a side are compared in order, as the items of an array would be. */
async function* valueLines(
  old: Inputs,
  next: Inputs,
  format: (difference: Difference) => string,
): AsyncIterable<Iterable<string>> {
  const sides = [old, next].map((inputs) => numbered(samplesOf(inputs, { progress: false })));
  for (let index = 0; ; index++) {
    const pair = (await Promise.all(sides.map((side) => side.next()))).map(({ value }) => value ?? undefined);
    if (pair.every((side) => !side)) return;
    const isSole = pair.every((side) => side?.keys.length === 0);
    const [before, after] = pair.map((side) => side?.sample.value);
    const found =
      before === undefined || after === undefined ? [{ keys: [], before, after }] : [...differences(before, after)];
    if (found.length > 0) process.exitCode = exitCodes.found;
    yield found.map((each) => format(isSole ? each : { ...each, keys: [index, ...each.keys] }));
  }
}

function textLine({ keys, before, after }: Difference): string {
  const sign = before === undefined ? '+' : after === undefined ? '-' : '~';
  const values = [before, after].flatMap((value) => (value === undefined ? [] : formatValue(value)));
  return `${sign} ${concretePath(keys)}  ${values.join(' → ')}`;
}

function jsonLine({ keys, before, after }: Difference): string {
  const kind = before === undefined ? 'added' : after === undefined ? 'removed' : 'changed';
  const members = Object.entries({ kind, path: concretePath(keys), old: before, new: after });
  return formatValue(new Map(members.filter((member): member is [string, Value] => member[1] !== undefined)));
}
