import type { Annotation } from '../../../guidance/guidance.js';
import { groupBy } from '../../../model/collections.js';
import { counted } from '../../../model/format-numbers.js';
import type { Command } from '../commands/command.js';
import { allReviewed, doubts } from '../navigation/lists.js';
import { type State, say } from '../state.js';
import { annotationEdits, rowsToPin } from './annotate.js';
import { commit } from './history.js';

const caveat = 'Accepting can raise new doubts.';

function acceptAll(state: State): State {
  if (state.phase !== 'final') return say(state, 'The doubts are provisional. Press A again when the scan has ended.');
  const all = doubts(state.analysis);
  if (all.length === 0) return say(state, allReviewed, 'good');
  const pins = all.flatMap(({ row, decision }) =>
    rowsToPin(state.analysis, row, decision).map((each) => ({ row: each, decision })),
  );
  // One annotation for each row, since a later `as` would drop the keys that an earlier edit has set.
  const edits = [...groupBy(pins, ({ row }) => row)].flatMap(([row, own]) => {
    const set: Annotation = Object.assign({}, ...own.map(({ decision }) => decision.accept));
    return annotationEdits(state, row, set);
  });
  const summary = `${counted(all.length, 'doubt')} accepted`;
  return say(commit(state, state.tree.anchor, summary, edits), `✎ ${summary}; u takes that back. ${caveat}`, 'good');
}

/** For the end of a scan: if the message about accepting all is still on show, it now says how many doubts remain. */
export function withDoubtsLeft(state: State): State {
  const text = state.message?.text;
  if (!text?.endsWith(caveat)) return state;
  const { length } = doubts(state.analysis);
  const left = length > 0 ? `That raised ${counted(length, 'new doubt')}: press ] to look, or A again.` : allReviewed;
  return say(state, text.slice(0, -caveat.length) + left, 'good');
}

export const acceptAllCommand: Command = {
  keys: ['A'],
  help: ['Annotate', 'accept every doubtful guess'],
  hint: {
    rank: 3,
    words: ({ screen, analysis }) => screen === 'review' && doubts(analysis).length > 1 && 'accept all',
  },
  waits: true,
  run: acceptAll,
};
