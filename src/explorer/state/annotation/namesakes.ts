import { formatPath } from '../../../guidance/path.js';
import type { Analysis } from '../../../infer/analysis.js';
import { groupBy } from '../../../model/collections.js';
import { memo } from '../memo.js';
import { distinctRows, type Row } from '../navigation/rows.js';

const fieldsByKey = memo((analysis: Analysis) =>
  groupBy(
    distinctRows(analysis).filter(({ child }) => child?.role === 'field'),
    ({ child }) => child?.label,
  ),
);

/** The fields that have this row's key, itself among them. A field of a shared type counts once. */
export function namesakesOf(analysis: Analysis, { child }: Row): Row[] {
  return (child?.role === 'field' && fieldsByKey(analysis).get(child.label)) || [];
}

/** The path of every key with the row's name, as in `$..documentation`. */
export const pathOfNamesakes = ({ child }: Row): string => formatPath([{ kind: 'descend', key: child?.label ?? '' }]);
