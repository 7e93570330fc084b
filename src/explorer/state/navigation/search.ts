import type { Analysis } from '../../../infer/analysis.js';
import { figure } from '../../../model/format-numbers.js';
import type { ValueTable } from '../../../profile/profile.js';
import { entryText } from '../../../profile/value-table.js';
import { ask } from '../dialog.js';
import { rowsOfFinding } from '../findings/finding-rows.js';
import { pooledType } from '../samples/query.js';
import { listThose } from '../samples/sample-list.js';
import { valuesAt } from '../samples/values.js';
import { type State, say } from '../state.js';
import { distinctRows, type Row, rootRow, rowAt } from './rows.js';
import { cursorRow, reveal } from './tree.js';

type Match = { row: Row; what: string; rank: number; isValue?: boolean };

const contextLength = 24;
const valueRemoteness = 7;

/** Whole matches before parts; keys before type names before values; then the shallowest. An unseen variant comes late. */
function findMatches(analysis: Analysis, query: string): Match[] {
  const lowerQuery = query.toLowerCase();
  const closeness = (text: string): number | undefined => {
    const lower = text.toLowerCase();
    if (!lower.includes(lowerQuery)) return undefined;
    return text === query ? 0 : lower === lowerQuery ? 1 : 4;
  };
  const atPath = rowAt(analysis, query) ?? rowOfValue(analysis, query);
  const matches: Match[] = atPath ? [{ row: atPath, what: `path ${atPath.path}`, rank: -1 }] : [];
  for (const row of distinctRows(analysis)) {
    if (row.path === atPath?.path) continue;
    let best: Match | undefined;
    const consider = (kind: string, text: string | undefined, remoteness: number): void => {
      if (text === undefined) return;
      const rank = closeness(text);
      if (rank === undefined || (best && best.rank <= rank + remoteness)) return;
      best = {
        row,
        what: `${kind} ${around(text, lowerQuery)}`,
        rank: rank + remoteness,
        isValue: remoteness === valueRemoteness,
      };
    };
    const { child } = row;
    if (child?.role === 'variant') consider('variant', child.label, child.count > 0 ? 0 : 3);
    else consider('key', child?.label, 0);
    consider('type', row.place.declaration, 2);
    const { slot, layout } = row.place;
    for (const value of [slot.strings?.values, slot.numbers?.values].flatMap(keptTexts))
      consider('value', value, valueRemoteness);
    for (const key of keptTexts(layout?.rest?.keys)) consider('dict key', key, valueRemoteness);
    if (best) matches.push(best);
  }
  return matches.sort((a, b) => a.rank - b.rank);
}

/** A path with real keys and indexes, such as `$.users.ann`, is at the row that stands for them all. */
function rowOfValue(analysis: Analysis, path: string): Row | undefined {
  const found = /^\$[.[]/.test(path) ? rowsOfFinding(analysis, { path }) : undefined;
  return found && !found.isInside ? found.rows[0] : undefined;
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
    // The profile has only some of very many values, and nothing inside free-form JSON.
    if (step !== 0) return listThose(state, { row: rootRow(state.analysis), text: state.query });
    const soFar = state.phase === 'final' ? '' : ' so far';
    const text = `Nothing in the tree${soFar} matches "${state.query}", but it has only some values.`;
    return say(state, state.corpus.isSaved ? text : `${text} Press n to search every sample.`, 'bad');
  }
  const pooled = match.isValue && pooledType(state.analysis, { row: match.row, value: valuesAt(match.row.place)[0] });
  const next = matches.length > 1 ? ' (n for the next)' : '';
  return say(
    reveal({ ...state, screen: 'tree', fullScreen: undefined }, match.row),
    `Match ${figure(index + 1)} of ${figure(matches.length)}${next}: ${match.what}${pooled ? `, at some use of ${pooled}` : ''}`,
  );
}
