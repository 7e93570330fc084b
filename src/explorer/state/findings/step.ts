// Taking in a check's result, and stepping through its findings.
import { figure } from '../../../model/format-numbers.js';
import type { CheckEvent, CheckFinding } from '../../check-process.js';
import { focus } from '../navigation/lists.js';
import { isShown } from '../navigation/rows.js';
import { goTo } from '../navigation/screens.js';
import { reveal } from '../navigation/tree.js';
import { type State, say } from '../state.js';
import { countsInWords, nothingFound, type ShownFinding, shownFindings } from './findings.js';

/** What was said of the last result no longer holds. */
export function checkingAgain(state: State): State {
  const { check, message } = state;
  if (!check) return state;
  const isAboutCheck = message?.text.startsWith(check.subject);
  return { ...state, check: { ...check, isRunning: true }, message: isAboutCheck ? undefined : message };
}

export function receiveCheck(state: State, event: CheckEvent): State {
  const { check } = state;
  if (!check) return state;
  if (event.kind === 'checking') return checkingAgain(state);
  const next = { ...state, check: { ...check, isRunning: false, result: event.result } };
  if (!event.result.findings) return say(next, `${check.subject} could not be checked. Press F for the reason.`, 'bad');
  const idOf = ({ kind, path, detail }: CheckFinding): string => JSON.stringify([kind, path, detail]);
  const [before, after] = [state, next].map((each) => shownFindings(each).map(idOf)) as [string[], string[]];
  const kept = after.indexOf(before[state.entry] ?? '');
  const moved = state.screen === 'findings' && kept >= 0 ? { ...next, entry: kept } : next;
  if (after.length === 0) {
    const { text, isSure } = nothingFound(next);
    return say(
      moved,
      `${check.subject}: ${text}.${isSure ? '' : ' Press F for what was not checked.'}`,
      isSure ? 'good' : 'plain',
    );
  }
  const summary = `${check.subject}: ${countsInWords(shownFindings(next))}.`;
  if (!check.result?.findings) return say(moved, `${summary} Press } to step through them, or F for the list.`);
  const known = new Set(before);
  const added = after.filter((id) => !known.has(id)).length;
  const removed = before.length + added - after.length;
  if (added + removed === 0) return moved;
  return say(
    moved,
    `${summary} That is ${[removed && `${figure(removed)} fewer`, added && `${figure(added)} more`].filter(Boolean).join(' and ')}.`,
    added > 0 ? 'bad' : 'good',
  );
}

export const noCheck = 'Start the explorer with --decoder, --against or --compare to have findings.';

/** From a finding to its neighbour, and from elsewhere to the one last visited. */
export function goToFinding(state: State, direction: 1 | -1): State {
  const all = shownFindings(state);
  if (!state.check) return say(state, noCheck);
  if (all.length === 0) return goTo(state, 'findings');
  const here = focus(state)?.path;
  const isHere = (finding: ShownFinding | undefined): boolean => finding?.rows[0]?.path === here;
  const at = state.screen === 'findings' ? state.entry : isHere(all[state.finding ?? -1]) ? state.finding : undefined;
  const wanted = at === undefined ? (state.finding ?? 0) + Math.min(0, direction) : at + direction;
  const index = ((wanted % all.length) + all.length) % all.length;
  const {
    rows: [row],
    word,
    path,
    detail,
  } = all[index] as ShownFinding;
  if (state.screen === 'findings') return { ...state, finding: index, entry: index };
  const next: State = { ...goTo(state, 'tree'), finding: index, pane: 'stats' };
  const text = `${figure(index + 1)} of ${figure(all.length)}, ${word}: ${path}${detail ? ` (${detail})` : ''}`;
  return say(row && isShown(row) ? reveal(next, row) : next, text);
}
