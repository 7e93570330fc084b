import type { Sample } from '../../check/findings.js';
import type { PathNode } from '../../check/paths/path-node.js';
import { type CorpusStats, mostDistinct, nodesSeen, placesOf, whyUnsure } from '../../check/stats/corpus-stats.js';
import { assignments } from '../../check/values/gron.js';
import { figure, percent } from '../../model/format-numbers.js';
import { typeLabel } from '../../model/type-label.js';
import { printable } from '../../problem/printable.js';
import type { SampleArguments } from '../arguments/options.js';
import { findInputs, guidanceFor, type Inputs } from '../input/find-inputs.js';
import { loadStats } from '../input/load-stats.js';
import { inferredShape, numbered, samplesOf } from '../input/read-samples.js';
import { printJson, printLines } from '../output/print-results.js';
import { print } from '../output/terminal.js';
import { columns } from '../reports/columns.js';
import { tuneForShortRun } from '../v8-flags.js';

export type PathsArguments = SampleArguments & { values?: boolean; json?: boolean };

type PathRow = {
  path: string;
  type: string;
  count: number;
  of: number;
  share: number;
  distinct?: number;
  distinctIsExact?: boolean;
  recursesTo?: string;
  /** Why the counts here, or those below, are not exact. */
  unsure?: string;
};

export async function paths(args: PathsArguments): Promise<void> {
  const inputs = await findInputs(args, guidanceFor(args), { picksRoot: true });
  if (args.values) return printLines(valueLines(inputs, args.json), args.json ? 'values' : undefined);

  tuneForShortRun(inputs.corpus);
  const { root, profile } = await inferredShape(inputs, inputs.corpus.saved !== undefined);
  const stats = await loadStats(root, inputs, { analysed: profile, wantsDistinct: true });
  // The payload of a wrapper or a pair has its variant's path.
  const nodes = nodesSeen(root, [stats]).filter((node) => node.member.step || (node === root && !inputs.corpus.roots));
  const rows = nodes.map((node) => rowOf(node, stats));
  if (args.json) return printJson({ samples: stats.samples, paths: rows });
  const cells = rows.map(cellsOf);
  await print(
    process.stdout.isTTY ? columns(cells, '<<>>><') : cells.map((row) => `${row.join('\t').trimEnd()}\n`).join(''),
  );
}

function rowOf(node: PathNode, { counts, byPath }: CorpusStats): PathRow {
  const [seen, of] = [counts.values(node), counts.possible(node)];
  const here = byPath.get(node);
  const distinct = Math.max(here?.distinct.listed.size ?? 0, here?.distinct.atLeast ?? 0);
  const distinctIsExact = distinct <= mostDistinct && !here?.distinct.hasMore;
  const [unsure] = here?.all && placesOf(here.all) > 1 ? [whyUnsure.together] : (here?.unsure.keys() ?? []);
  return {
    path: node.path,
    type: typeOf(node),
    count: seen,
    of,
    share: seen / Math.max(1, of),
    ...(distinct > 0 && { distinct: Math.min(distinct, mostDistinct), distinctIsExact }),
    ...(node.canonical !== node && { recursesTo: node.canonical.path }),
    ...(unsure && { unsure }),
  };
}

function typeOf({ omitted, member: { constant, variant, type } }: PathNode): string {
  if (omitted) return 'omitted';
  if (constant) return JSON.stringify(constant.value);
  return variant && !variant.is.payload ? variant.is.name : typeLabel(type);
}

function cellsOf({ path, type, count: seen, of, distinct, distinctIsExact, recursesTo, unsure }: PathRow): string[] {
  const remarks = [recursesTo && `as ${recursesTo}`, unsure].filter(Boolean).join('; ');
  const cardinality = distinct === undefined ? '' : `${figure(distinct)}${distinctIsExact ? '' : '+'} distinct`;
  return [path, printable(type), percent(seen, of), figure(seen), cardinality, remarks];
}

/** Several samples are the items of one array, as with `gron --stream`. */
async function* valueLines(inputs: Inputs, asJson = false): AsyncIterable<Iterable<string>> {
  function* linesOf(sample: Sample | undefined, start: number[]): Iterable<string> {
    for (const { keys, path, value } of assignments(sample ? sample.value : [], start)) {
      yield asJson ? `[${printable(JSON.stringify(keys))},${value}]` : `${path} = ${value};`;
    }
  }
  for await (const { sample, keys } of numbered(samplesOf(inputs, { progress: false }))) {
    if (keys[0] === 0) yield linesOf(undefined, []);
    yield linesOf(sample, keys);
  }
}
