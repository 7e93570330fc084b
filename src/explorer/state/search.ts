import type { Analysis } from '../../infer/analysis.js';
import { figure } from '../../model/numbers.js';
import type { ValueTable } from '../../profile/profile.js';
import { entryText } from '../../profile/value-table.js';
import { ask } from './dialog.js';
import { outline, type Row } from './rows.js';
import { type State, say } from './state.js';
import { cursorRow, reveal } from './tree.js';

type Match = { row: Row; what: string; rank: number };

/** Whole matches before parts; keys before type names before values; then the shallowest. */
function findMatches(analysis: Analysis, query: string): Match[] {
  const lowerQuery = query.toLowerCase();
  const closeness = (text: string): number | undefined => {
    const lower = text.toLowerCase();
    if (!lower.includes(lowerQuery)) return undefined;
    return text === query ? 0 : lower === lowerQuery ? 1 : 4;
  };
  const matches: Match[] = [];
  for (const row of outline(analysis)) {
    let best: Match | undefined;
    const consider = (kind: string, text: string | undefined, remoteness: number): void => {
      const rank = text === undefined ? undefined : closeness(text);
      if (rank === undefined || (best && best.rank <= rank + remoteness)) return;
      best = { row, what: `${kind} ${text}`, rank: rank + remoteness };
    };
    consider(row.child?.role === 'variant' ? 'variant' : 'key', row.child?.label, 0);
    consider('type', row.place.declaration, 2);
    const { slot, layout } = row.place;
    for (const value of [slot.strings?.values, slot.numbers?.values].flatMap(keptTexts)) consider('value', value, 7);
    for (const key of keptTexts(layout?.rest?.keys)) consider('dict key', key, 7);
    if (query.startsWith('$') && row.path === query) consider('path', query, -1);
    if (best) matches.push(best);
  }
  return matches.sort((a, b) => a.rank - b.rank);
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
    return say(state, `Nothing${soFar} matches "${state.query}". Of many distinct values only some are kept.`, 'bad');
  }
  const next = matches.length > 1 ? ' (n next, N previous)' : '';
  return say(
    reveal({ ...state, screen: 'tree', reading: undefined }, match.row),
    `Match ${figure(index + 1)} of ${figure(matches.length)}${next}: ${match.what.slice(0, 60)}`,
  );
}
