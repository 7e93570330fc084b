import type { Annotation } from '../../../guidance/guidance.js';
import { groupBy } from '../../../model/collections.js';
import { counted } from '../../../model/format-numbers.js';
import type { Model } from '../../../model/model.js';
import type { Command } from '../commands/command.js';
import { allReviewed, doubts } from '../navigation/lists.js';
import { type Change, type State, say } from '../state.js';
import { annotationEdits, rowsToPin } from './annotate.js';
import { changeOf, commitChange } from './history.js';

/** It keeps the types as they were, to tell which have changed since. */
type Acceptance = Change & { accepted: Model };

const caveat = 'Accepting can shift other guesses, and raise new doubts.';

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
  const change: Acceptance = { ...changeOf(state, state.tree.anchor, summary, edits), accepted: state.analysis.model };
  return say(commitChange(state, change), `✎ ${summary}; u takes that back. ${caveat}`, 'good');
}

const isAcceptance = (change: Change | undefined): change is Acceptance => change !== undefined && 'accepted' in change;

/** For the end of a scan: if the message about accepting all is still on show, it now says what came of that. */
export function withDoubtsLeft(state: State): State {
  const [text, change] = [state.message?.text, state.undo.at(-1)];
  if (!text?.endsWith(caveat) || !isAcceptance(change)) return state;
  const { length } = doubts(state.analysis);
  const left = length > 0 ? `That raised ${counted(length, 'new doubt')}: press ] to look, or A again.` : allReviewed;
  const now = new Set(state.analysis.model.declarations.map((each) => JSON.stringify(each)));
  const changed = change.accepted.declarations.filter((each) => !now.has(JSON.stringify(each))).map(({ name }) => name);
  const tipped = changed.length > 0 ? ` Other guesses have shifted, which changes ${changed.join(', ')}.` : '';
  return say(state, text.slice(0, -caveat.length) + left + tipped, tipped ? 'plain' : 'good');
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
