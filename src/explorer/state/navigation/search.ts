import type { Analysis } from '../../../infer/analysis.js';
import { figure } from '../../../model/format-numbers.js';
import type { ValueTable } from '../../../profile/profile.js';
import { entryText } from '../../../profile/value-table.js';
import { ask } from '../dialog.js';
import { type State, say } from '../state.js';
import { distinctRows, type Row, rowAt } from './rows.js';
import { cursorRow, reveal } from './tree.js';

type Match = { row: Row; what: string; rank: number };

const contextLength = 24;

/** Whole matches before parts; keys before type names before values; then the shallowest. An unseen variant comes late. */
function findMatches(analysis: Analysis, query: string): Match[] {
  const lowerQuery = query.toLowerCase();
  const closeness = (text: string): number | undefined => {
    const lower = text.toLowerCase();
    if (!lower.includes(lowerQuery)) return undefined;
    return text === query ? 0 : lower === lowerQuery ? 1 : 4;
  };
  const atPath = rowAt(analysis, query);
  const matches: Match[] = atPath ? [{ row: atPath, what: `path ${query}`, rank: -1 }] : [];
  for (const row of distinctRows(analysis)) {
    if (row.path === atPath?.path) continue;
    let best: Match | undefined;
    const consider = (kind: string, text: string | undefined, remoteness: number): void => {
      if (text === undefined) return;
      const rank = closeness(text);
      if (rank === undefined || (best && best.rank <= rank + remoteness)) return;
      best = { row, what: `${kind} ${around(text, lowerQuery)}`, rank: rank + remoteness };
    };
    const { child } = row;
    if (child?.role === 'variant') consider('variant', child.label, child.count > 0 ? 0 : 3);
    else consider('key', child?.label, 0);
    consider('type', row.place.declaration, 2);
    const { slot, layout } = row.place;
    for (const value of [slot.strings?.values, slot.numbers?.values].flatMap(keptTexts)) consider('value', value, 7);
    for (const key of keptTexts(layout?.rest?.keys)) consider('dict key', key, 7);
    if (best) matches.push(best);
  }
  return matches.sort((a, b) => a.rank - b.rank);
}

/** Of a long text, the part that matches. */
function around(text: string, lowerQuery: string): string {
  if (text.length <= lowerQuery.length + 3 * contextLength) return text;
  const at = text.toLowerCase().indexOf(lowerQuery);
  const [start, end] = [Math.max(0, at - contextLength), at + lowerQuery.length + contextLength];
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

function keptTexts(table: ValueTable | undefined): string[] {
  return table ? Array.from(table.entries, ([key, tally]) => entryText(key, tally)) : [];
}

export function askForSearch(state: State): State {
  return ask(state, {
    question: 'Search',
    placeholder: state.query ?? '',
    hint: 'a key, a type name, a value or a path',
    answer: (next, text) => goToMatch({ ...next, query: text || next.query }, 0),
  });
}

/** `step` is 0 for the best match, or else the way to go from the match under the cursor. */
export function goToMatch(state: State, step: -1 | 0 | 1): State {
  if (!state.query) return say(state, 'Press / to search.');
  const matches = findMatches(state.analysis, state.query);
  const { path } = cursorRow(state.tree);
  const at = step === 0 ? -1 : matches.findIndex(({ row }) => row.path === path);
  const index = at < 0 ? 0 : (at + step + matches.length) % matches.length;
  const match = matches[index];
  if (!match) {
    const soFar = state.phase === 'final' ? '' : ' so far';
    return say(
      state,
      `Nothing${soFar} matches "${state.query}". Where a field has very many values, only some are searched.`,
      'bad',
    );
  }
  const next = matches.length > 1 ? ' (n for the next)' : '';
  return say(
    reveal({ ...state, screen: 'tree', fullScreen: undefined }, match.row),
    `Match ${figure(index + 1)} of ${figure(matches.length)}${next}: ${match.what}`,
  );
}
