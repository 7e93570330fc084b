// The numbers under a filter, beside those of the whole corpus.
import type { Analysis } from '../../../infer/analysis.js';
import { memo } from '../memo.js';
import { followRow, type Row, rowAt } from '../navigation/rows.js';
import type { State } from '../state.js';
import type { Contrast } from './contrasts.js';
import { partAt } from './part.js';
import type { Subject } from './query.js';
import { type CountedValue, valuesAt } from './values.js';

export function valuesRow({ analysis, valuesOf }: State): Row | undefined {
  return valuesOf && followRow(analysis, valuesOf);
}

export function shownValues(state: State): CountedValue[] {
  const row = valuesRow(state);
  // Until the filter is counted there are no numbers to show under it.
  if (!row || (state.filters.length > 0 && !state.filtered)) return [];
  return valuesAt(row.place, partAt(state, row)?.place);
}

export type ShownContrast = Subject & Pick<Contrast, 'here' | 'others'>;

export function shownContrasts({ analysis, contrasts }: State): ShownContrast[] {
  return contrasts ? withRows(contrasts)(analysis) : [];
}

const withRows = memo((contrasts: Contrast[]) =>
  memo((analysis: Analysis): ShownContrast[] =>
    contrasts.flatMap((each) => {
      const row = rowAt(analysis, each.path);
      return row ? { ...each, row } : [];
    }),
  ),
);
