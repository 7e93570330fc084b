// The path of a finding follows a schema, or an older corpus, whose shape need not be the tree's.
import type { Step } from '../../../guidance/guidance.js';
import { formatStep, parsePath } from '../../../guidance/path.js';
import { looseName } from '../../../guidance/variant-names.js';
import type { Analysis, Child } from '../../../infer/analysis.js';
import { groupBy } from '../../../model/collections.js';
import type { CheckFinding } from '../../check-process.js';
import { memo } from '../memo.js';
import { childRows, type Row, rootRow, rowUnder } from '../navigation/rows.js';

/** A step can lead to many rows, as a field does that each variant has. */
const mostRows = 200;

/** The rows that a finding is about, or else, with `isInside`, the deepest that lead towards it. */
export function rowsOfFinding(
  analysis: Analysis,
  { kind, path, detail }: Pick<CheckFinding, 'path' | 'detail'> & { kind?: string },
): { rows: Row[]; isInside: boolean } {
  const isVariant = kind?.endsWith('-variant') && detail !== undefined && /^[<.[]/.test(detail);
  const steps = (isVariant && stepsOf(path + detail)) || stepsOf(path);
  let rows = [rootRow(analysis)];
  for (const [index, step] of steps?.entries() ?? []) {
    const isLast = index + 1 === steps?.length;
    const next = rows.flatMap((row) => follow(analysis, row, step, !(isLast && isVariant))).slice(0, mostRows);
    if (next.length === 0) return { rows, isInside: true };
    rows = next;
  }
  // Variants that are too many to list have no step, and are not the union itself.
  return { rows, isInside: !steps || (kind?.endsWith('-variant') === true && !isVariant) };
}

function stepsOf(path: string): Step[] | undefined {
  try {
    return parsePath(path);
  } catch {
    return undefined;
  }
}

const byStep = memo((children: Child[]) => groupBy(children, ({ step }) => step));

/** With `isLenient`, a variant that the tree does not tell apart leads to the row that has them all. */
function follow(analysis: Analysis, row: Row, step: Step, isLenient: boolean): Row[] {
  const { children, form } = row.place;
  const rowsOf = (some: Child[]): Row[] => some.flatMap((child) => rowUnder(analysis, row, child) ?? []);
  const same = byStep(children).get(formatStep(step));
  if (same) return rowsOf(same);
  const variants = children[0]?.role === 'variant' ? childRows(analysis, row).filter(({ child }) => child?.count) : [];
  if (step.kind === 'tag' || step.kind === 'variant') {
    const name = step.kind === 'variant' ? step.name : step.tag.map(({ value }) => value).join(', ');
    const named = variants.filter(({ child, place }) =>
      [child?.label, place.declaration].some((each) => each !== undefined && looseName(each) === looseName(name)),
    );
    const isSameUnion = step.kind === 'tag' && row.place.tagKeys?.join() === step.tag.map(({ key }) => key).join();
    if (named.length > 0 || isSameUnion) return named;
    const inner = form === 'mixed' ? variants.flatMap((variant) => follow(analysis, variant, step, false)) : [];
    return inner.length > 0 || !isLenient ? inner : [row];
  }
  // A tag is no row: its union stands for it.
  if (step.kind === 'key' && row.parent?.place.tagKeys?.includes(step.key)) return [row];
  if (step.kind === 'key' && row.place.tagKeys?.includes(step.key)) return [row];
  if (variants.length > 0) return variants.flatMap((variant) => follow(analysis, variant, step, isLenient));
  const role = step.kind === 'values' ? 'field' : step.kind === 'items' ? 'position' : undefined;
  if (role) return rowsOf(children.filter((child) => child.role === role));
  return rowsOf(children.filter((child) => child.role === (step.kind === 'index' ? 'items' : 'values')));
}
