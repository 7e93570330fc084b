// What `--decoder`, `--against` or `--compare` found, on the rows of the tree.
import { type FindingKind, isAddedNull } from '../../../check/findings.js';
import type { Analysis } from '../../../infer/analysis.js';
import { entry, groupBy, sum } from '../../../model/collections.js';
import { counted, figure } from '../../../model/format-numbers.js';
import type { CheckFinding } from '../../check-process.js';
import { memo } from '../memo.js';
import { ancestors, type Row } from '../navigation/rows.js';
import type { State } from '../state.js';
import { rowsOfFinding } from './finding-rows.js';

/** `rows` are those that it is about. If the tree has none, `isInside` is set and they are the nearest above. */
export type ShownFinding = CheckFinding & { word: string; rows: Row[]; isInside: boolean };

/** What a row says. A finding that guidance discards knowingly has no word, since its row says "omitted". */
const words: Record<Exclude<FindingKind, 'discarded'>, string> = {
  rejected: 'rejected',
  'not-encoded': 'rejected',
  lost: 'lost',
  unread: 'lost',
  dropped: 'lost',
  changed: 'changed',
  'changed-kind': 'changed',
  added: 'new',
  'new-field': 'new',
  'new-variant': 'new',
  'new-value': 'new value',
  removed: 'gone',
  'removed-variant': 'gone',
  'removed-value': 'value gone',
  'missing-field': 'missing',
  'now-optional': 'now optional',
  'now-required': 'now required',
  unsure: 'unsure',
};

const order = [...new Set(Object.values(words))];

type Placed = {
  findings: ShownFinding[];
  /** By a row's path: its own findings, those on rows under it, and those inside it that have no row. */
  own: Map<string, ShownFinding[]>;
  below: Map<string, Set<ShownFinding>>;
  inside: Map<string, ShownFinding[]>;
};

const nothing: Placed = { findings: [], own: new Map(), below: new Map(), inside: new Map() };

const place = memo((found: CheckFinding[]) =>
  memo((analysis: Analysis): Placed => {
    const findings = withNullsAsOne(found)
      .flatMap((each) =>
        each.kind === 'discarded' ? [] : { ...each, word: words[each.kind], ...rowsOfFinding(analysis, each) },
      )
      .sort((a, b) => order.indexOf(a.word) - order.indexOf(b.word));
    const placed: Placed = { findings, own: new Map(), below: new Map(), inside: new Map() };
    for (const finding of findings) {
      for (const row of finding.rows) {
        entry(finding.isInside ? placed.inside : placed.own, row.path, () => []).push(finding);
        for (const { path } of ancestors(row)) entry(placed.below, path, () => new Set()).add(finding);
      }
    }
    return placed;
  }),
);

/** An encoder that writes null for each absent field has one habit, and not a fault at each of hundreds of paths. */
function withNullsAsOne(findings: CheckFinding[]): CheckFinding[] {
  const nulls = findings.filter(isAddedNull);
  const [commonest] = nulls;
  if (!commonest) return findings;
  const [count, of] = [sum(nulls.map((each) => each.count)), sum(nulls.map((each) => each.of))];
  const detail = `absent fields come back as null, at ${counted(nulls.length, 'path')} such as ${commonest.path}`;
  return [
    ...findings.filter((each) => !isAddedNull(each)),
    { ...commonest, kind: 'changed', path: '$', detail, count, of },
  ];
}

function placed({ check, analysis }: Pick<State, 'check' | 'analysis'>): Placed {
  const found = check?.result?.findings;
  return found ? place(found)(analysis) : nothing;
}

export function shownFindings(state: State): ShownFinding[] {
  return placed(state).findings;
}

export function findingsAt(state: State, { path }: Row): ShownFinding[] {
  const { own, inside } = placed(state);
  return [...(own.get(path) ?? []), ...(inside.get(path) ?? [])];
}

/** A warning says what was not checked, so "nothing found" never stands without it. */
export function nothingFound({ check }: State): { text: string; isSure: boolean } {
  const isSure = !/^Warning/m.test(check?.result?.output ?? '');
  return { text: isSure ? 'nothing found' : 'nothing found, with warnings', isSure };
}

/** `3 lost, 1 rejected`. Rejections are counted by the sample, and all else by the path. */
export function countsInWords(findings: Iterable<ShownFinding>): string {
  const groups = [...groupBy(findings, ({ word }) => word)].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  const amount = (word: string, all: ShownFinding[]): number =>
    word === 'rejected' ? sum(all.map(({ count }) => count)) : all.length;
  return groups.map(([word, all]) => `${figure(amount(word, all))} ${word}`).join(', ');
}

/** The same if that takes at most `width` cells, and otherwise `4 findings`. */
export function countsInBrief(findings: ShownFinding[], width: number): string {
  const text = countsInWords(findings);
  return text.length <= width ? text : counted(findings.length, 'finding');
}

const widestCounts = 19;

/** Whether a finding holds for every value of a row. */
export function isOfWholeRow({ word, count, of }: ShownFinding, { child }: Row): boolean {
  return word === 'new' || (word === 'lost' && count >= Math.min(of, child?.count ?? of));
}

/** What a row says of itself, or takes from a row above, and of what it hides. */
export type RowMark = { own: string; isInherited: boolean; hidden: string };

export function markOf(state: Pick<State, 'check' | 'analysis'>, row: Row, isOpen: boolean): RowMark | undefined {
  const { findings, own, below, inside } = placed(state);
  if (findings.length === 0) return undefined;
  const here = [...new Set(own.get(row.path)?.map(({ word }) => word))];
  // Only the outermost value is reported, and all that is in it goes the same way.
  const wholly = (each: Row): ShownFinding | undefined =>
    own.get(each.path)?.find((finding) => isOfWholeRow(finding, each));
  const above = ancestors(row).map(wholly).find(Boolean);
  const hidden = new Set([...(inside.get(row.path) ?? []), ...(isOpen ? [] : (below.get(row.path) ?? []))]);
  return {
    own: here.join(', ') || (above?.word ?? ''),
    isInherited: here.length === 0,
    hidden: countsInBrief([...hidden], widestCounts),
  };
}
