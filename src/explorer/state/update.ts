import type { Edit } from '../../guidance/file/edit.js';
import type { Analysis } from '../../infer/analysis.js';
import { clamp, counted } from '../../model/format-numbers.js';
import type { Problem } from '../../problem/problem.js';
import type { Report, ScanResult } from '../engine/messages.js';
import type { Input } from '../terminal/keys.js';
import type { Size } from '../terminal/terminal.js';
import { areasOf, scrollTo } from './areas.js';
import { commandFor } from './commands/commands.js';
import { finishExport } from './commands/export.js';
import { openNextQuestion, pressInMenu, typeInto } from './dialog.js';
import { carryEntryOver, isList, listLength, problemsIn } from './navigation/lists.js';
import { carryOver, firstTree } from './navigation/tree.js';
import { type GuidanceStatus, perform, type State, say } from './state.js';

export type Event =
  | Input
  | Report
  | { kind: 'resize'; size: Size }
  /** `reanalyzing` is false when nothing that bears on the analysis has changed. */
  | { kind: 'guidance'; status: GuidanceStatus; reanalyzing: boolean; notice?: string }
  /** The edits would make the guidance invalid, so they were not made. */
  | { kind: 'refused'; edits: Edit[]; problem: Problem };

/** These act at once, whatever is open and however many keys are waiting. */
const urgentKeys = ['ctrl-c', 'ctrl-z', 'ctrl-l'];

const helpClosers = ['?', 'escape', 'enter'];

/** Enough for every example of many rows. */
const mostExamples = 500;

/** The whole behaviour of the explorer: a pure function, with its effects left in `effects`. */
export function update(before: State, event: Event): State {
  let state = inRange(handle(before, event));
  for (let [input] = state.queued; input && !mustWait(state, input); [input] = state.queued) {
    state = inRange(press({ ...state, queued: state.queued.slice(1) }, input));
  }
  return state.quitting && state.exporting === 0 ? perform(state, { kind: 'quit' }) : openNextQuestion(state);
}

function handle(state: State, event: Event): State {
  switch (event.kind) {
    case 'key':
      if (urgentKeys.includes(event.key)) return commandFor(event.key)?.run(state, event.key) ?? state;
      return { ...state, queued: [...state.queued, event] };
    case 'paste':
      return { ...state, queued: [...state.queued, event] };
    case 'resize':
      return { ...state, size: event.size };
    case 'progress':
      return { ...state, progress: event.progress };
    case 'analysis':
      return receiveAnalysis(state, event.analysis, event.outcome);
    case 'failed': {
      const next = { ...state, stale: false, progress: undefined, scanProblems: event.problems, invalidCount: 0 };
      return say(next, `The tree is out of date. ${event.problems[0]?.message ?? ''}`, 'bad');
    }
    case 'examples': {
      const examples = new Map([...state.examples, ...event.examples].slice(-mostExamples));
      return { ...state, examples };
    }
    case 'preview':
      return { ...state, preview: { ...event, analysis: state.analysis } };
    case 'exported':
      return finishExport(state, event.request, event.result);
    case 'guidance':
      return receiveGuidance(state, event);
    case 'refused': {
      const undo = state.undo.filter(({ edits }) => edits !== event.edits);
      return say({ ...state, undo, stale: false }, event.problem.message, 'bad');
    }
  }
}

function mustWait(state: State, input: Input): boolean {
  if (state.quitting) return true;
  if (input.kind === 'key' && input.key === 'q' && !state.dialog) return false;
  if (state.phase === 'starting') return true;
  return state.stale && !state.dialog && input.kind === 'key' && commandFor(input.key)?.waits === true;
}

function press(before: State, input: Input): State {
  const state = { ...before, message: undefined };
  const { dialog } = state;
  if (dialog?.kind === 'prompt') return typeInto(state, dialog, input);
  // Pasted text is never a run of commands.
  if (input.kind === 'paste') return before;
  if (dialog && input.key !== 'q') return pressInMenu(state, dialog, input.key);
  const command = commandFor(input.key);
  // Help hides the row, so a key that would act on it unseen first closes help.
  const staysInHelp = command?.help?.[0] === 'Move' || helpClosers.includes(input.key);
  const shown = state.fullScreen === 'help' && !staysInHelp ? { ...state, fullScreen: undefined } : state;
  return command?.run(shown, input.key) ?? before;
}

function receiveAnalysis(before: State, analysis: Analysis, outcome: ScanResult | undefined): State {
  // The first analysis may have seen too little to tell how much will fit.
  const isUntouched = before.phase === 'starting' || (before.tree.isAsOpened && before.tree.cursor === 0);
  const state: State = {
    ...before,
    analysis,
    stale: false,
    phase: outcome ? 'final' : 'provisional',
    tree: isUntouched ? firstTree(analysis, areasOf(before.size).list.height) : carryOver(before.tree, analysis),
    ...(outcome && {
      progress: undefined,
      scanProblems: scanProblemsOf(outcome),
      invalidCount: outcome.invalidCount,
    }),
  };
  if (outcome && analysis.samples === 0 && before.phase !== 'final') return { ...state, screen: 'problems' };
  const next = { ...state, entry: carryEntryOver(before, state) };
  const added = addedProblem(problemsIn(before.analysis), problemsIn(analysis));
  if (!added || before.undo.length === 0) return next;
  return say(
    next,
    `${added.title}${added.path ? ` at ${added.path}` : ''}. Press ! for the details, or u to undo.`,
    'bad',
  );
}

/** A problem counts as added only if the list has grown: otherwise it is an old one in new words. */
function addedProblem(before: Problem[], after: Problem[]): Problem | undefined {
  const key = ({ title, path, message }: Problem): string => JSON.stringify([title, path, message]);
  const known = new Set(before.map(key));
  return after.length > known.size ? after.find((each) => !known.has(key(each))) : undefined;
}

function scanProblemsOf({ invalid, invalidCount, warnings }: ScanResult): Problem[] {
  const unlisted = invalidCount - invalid.length;
  const rest = {
    title: 'More invalid samples',
    message: `The list leaves out ${counted(unlisted, 'invalid sample')}.`,
  };
  return [...invalid, ...(unlisted > 0 ? [rest] : []), ...warnings];
}

function receiveGuidance(before: State, { status, reanalyzing, notice }: Extract<Event, { kind: 'guidance' }>): State {
  const awaitsAnalysis = reanalyzing || before.phase === 'starting';
  const state = { ...before, guidance: status, stale: awaitsAnalysis, ...(reanalyzing && { progress: undefined }) };
  if (!status.failure) return notice ? say(state, notice, 'good') : state;
  const advice = status.unsaved ? ' Your changes are kept: press S to try again, or to save elsewhere.' : '';
  return say(state, `${status.failure.title}: ${status.failure.message}${advice}`, 'bad');
}

function inRange(state: State): State {
  const { tree, screen } = state;
  const top = scrollTo(tree.top, tree.cursor, tree.rows.length, areasOf(state.size).list.height);
  const entry = isList(screen) ? clamp(state.entry, 0, listLength(state, screen) - 1) : 0;
  return { ...state, tree: { ...tree, top }, entry, scroll: Math.max(0, state.scroll) };
}
