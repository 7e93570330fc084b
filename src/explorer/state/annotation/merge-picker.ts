import type { MergeCandidate } from '../../../infer/analysis.js';
import { mergeCandidates } from '../../../infer/merge-candidates.js';
import { counted, percent } from '../../../model/format-numbers.js';
import { ask, offer } from '../dialog.js';
import { namesOfRows, otherUsesOf, type Row } from '../navigation/rows.js';
import type { MenuItem, State } from '../state.js';
import { annotate, mergeInto } from './annotate.js';

/** Below this, types share little more than a stray key. They can still be merged by path. */
const leastFit = 0.1;

export function pickMerge(state: State, row: Row): State {
  const name = row.place.declaration ?? 'this type';
  const otherUses = row.parent ? otherUsesOf(state.analysis, row.place) : [];
  const split: MenuItem = {
    label: 'Split it off',
    figures: ['', counted(otherUses.length, 'other use')],
    details: [`This place gets a type of its own. These keep ${name}:`, ...namesOfRows(otherUses)],
    choose: (next) => annotate(next, row, { apart: true }),
  };
  const byPath: MenuItem = {
    label: 'With the type at a path…',
    details: ['Any place will do, and one above this makes the type recursive. In the tree, press y to copy a path.'],
    choose: (next) =>
      ask(next, {
        question: 'Same type as',
        placeholder: row.place.annotation.sameAs ?? '',
        hint: 'a path, such as $.items[*]',
        answer: (last, sameAs) => (sameAs ? mergeInto(last, row, sameAs) : last),
      }),
  };
  const candidates = mergeCandidates(state.analysis, row.place.path).filter(({ fit }) => fit >= leastFit);
  const canSplit = otherUses.length > 0;
  return offer(state, {
    title: `${canSplit ? 'Merge or split' : 'Merge'} ${name}`,
    intro: candidates.length === 0 ? 'No other type is like it.' : undefined,
    items: [...(canSplit ? [split] : []), ...candidates.map((candidate) => mergeItem(row, candidate)), byPath],
    // The key is called merge, so Enter should not split.
    index: canSplit && candidates.length > 0 ? 1 : 0,
  });
}

function mergeItem(row: Row, { path, declaration, fit, onlyHere, onlyThere }: MergeCandidate): MenuItem {
  const { form } = row.place;
  const differing = onlyHere.length + onlyThere.length;
  const member = form === 'record' ? 'field' : form === 'enum' ? 'value' : 'variant';
  const difference = `${counted(differing, member)} ${differing === 1 ? 'differs' : 'differ'}`;
  return {
    label: `With ${declaration}`,
    figures: [`fits ${percent(fit)}`, differing ? difference : `same ${member}s`],
    details: [
      `Becomes one type with ${declaration}, at ${path}.`,
      ...(differing && form === 'record' ? ['The fields that differ become optional.'] : []),
      ...(onlyHere.length > 0 ? [`Only here: ${onlyHere.join(', ')}`] : []),
      ...(onlyThere.length > 0 ? [`Only in ${declaration}: ${onlyThere.join(', ')}`] : []),
    ],
    choose: (state) => mergeInto(state, row, path),
  };
}
