import type { Edit } from '../../guidance/file/edit.js';
import type { Analysis } from '../../infer/analysis.js';
import { clamp, counted } from '../../model/format-numbers.js';
import type { Problem } from '../../problem/problem.js';
import type { Report, ScanResult } from '../engine/messages.js';
import type { CurrentEvent } from '../keep-current.js';
import type { Input } from '../terminal/keys.js';
import type { Mouse } from '../terminal/mouse.js';
import type { Size } from '../terminal/terminal.js';
import { withDoubtsLeft } from './annotation/accept-all.js';
import { type Area, areasOf, listAreaOf, marginOf, scrollTo } from './areas.js';
import { commandFor } from './commands/commands.js';
import { finishExport } from './commands/export.js';
import { openNextQuestion, pressInMenu, typeInto } from './dialog.js';
import { checkingAgain, receiveCheck } from './findings/step.js';
import { carryEntryOver, isList, listLength, problemsIn } from './navigation/lists.js';
import { type Pointed, receiveMouse } from './navigation/mouse.js';
import { goBack, isVisiting } from './navigation/screens.js';
import { carryOver, firstTree } from './navigation/tree.js';
import { receiveFiltered, renewFilters } from './samples/filters.js';
import { receiveOutline } from './samples/json-view.js';
import { receiveSamples, renewSamples, stopSearch } from './samples/sample-list.js';
import { type CorpusSummary, type GuidanceStatus, perform, type State, say } from './state.js';

export type Event =
  | Input
  | Report
  | CurrentEvent
  | { kind: 'mouse'; mouse: Mouse; pointed: Pointed }
  /** The samples have been listed again, and their analysis has begun. */
  | { kind: 'corpus'; corpus: CorpusSummary }
  | { kind: 'notice'; text: string; isBad: boolean }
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
      if (urgentKeys.includes(event.key)) return commandFor(event.key, state)?.run(state, event.key) ?? state;
      return { ...state, queued: [...state.queued, event] };
    case 'paste':
      return { ...state, queued: [...state.queued, event] };
    case 'mouse':
      return receiveMouse(state, event.mouse, event.pointed);
    case 'notice':
      return say(state, event.text, event.isBad ? 'bad' : 'plain');
    case 'corpus':
      return receiveCorpus(state, event.corpus);
    case 'out-of-date': {
      const { file, message } = event.problems[0] ?? {};
      const text = `The tree may be out of date. ${file === undefined ? '' : `${file}: `}${message}`;
      return say({ ...state, outOfDate: event.problems }, text, 'bad');
    }
    case 'checking':
    case 'checked':
      return receiveCheck(state, event);
    case 'samples':
      return receiveSamples(state, event.id, event.progress);
    case 'outline':
      return receiveOutline(state, event);
    case 'filtering':
      return event.id === state.filterRun.id
        ? { ...state, filterRun: { ...state.filterRun, done: event.done } }
        : state;
    case 'contrasts':
      return event.id === state.filterRun.id ? { ...state, contrasts: event.contrasts } : state;
    case 'filtered':
      return receiveFiltered(state, event.id, event.analysis);
    case 'resize':
      return { ...state, size: event.size };
    case 'progress':
      return { ...state, progress: event.progress };
    case 'analysis': {
      const next = renewFilters(receiveAnalysis(state, event.analysis, event.outcome));
      return event.outcome ? renewSamples(next, false) : next;
    }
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
  return state.stale && !state.dialog && input.kind === 'key' && commandFor(input.key, state)?.waits === true;
}

function press(before: State, input: Input): State {
  const state = { ...before, message: undefined, isPointing: false, scroll: before.fullScreen ? before.scroll : 0 };
  const { dialog } = state;
  if (dialog?.kind === 'prompt') return typeInto(state, dialog, input);
  // Pasted text is never a run of commands.
  if (input.kind === 'paste') return before;
  if (dialog && input.key !== 'q') return pressInMenu(state, dialog, input.key);
  const command = commandFor(input.key, state);
  // Help hides the row, so a key that would act on it unseen first closes help.
  const staysInHelp = command?.help?.[0] === 'Move' || helpClosers.includes(input.key);
  const shown = state.fullScreen === 'help' && !staysInHelp ? { ...state, fullScreen: undefined, scroll: 0 } : state;
  return commandFor(input.key, shown)?.run(shown, input.key) ?? before;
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
  if (!added || before.undo.length === 0) return outcome ? withDoubtsLeft(next) : next;
  return say(
    next,
    `${added.title}${added.path ? ` at ${added.path}` : ''}. Press ! for the details, or u to undo.`,
    'bad',
  );
}

/** Offsets in the old files mean nothing in the new ones, so all that has some is dropped or searched for again. */
function receiveCorpus(before: State, corpus: CorpusSummary): State {
  const state: State = {
    ...(before.screen === 'json' ? say(goBack(before), 'The samples have changed.') : before),
    corpus,
    stale: true,
    progress: undefined,
    outOfDate: [],
    examples: new Map(),
  };
  return renewSamples(renewFilters(checkingAgain(state)), true);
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

function inRange(given: State): State {
  const state = given.screen === 'tree' && given.trail.length > 0 ? { ...given, trail: [] } : given;
  const { tree, screen } = state;
  const scrolled = (top: number, cursor: number, length: number, { height }: Area): number =>
    scrollTo(top, cursor, length, height, state.isPointing ? 0 : marginOf(height));
  const top = scrolled(tree.top, tree.cursor, tree.rows.length, areasOf(state.size).list);
  const length = isList(screen) ? listLength(state, screen) : 0;
  const entry = clamp(state.entry, 0, length - 1);
  const entryTop = scrolled(state.entryTop, entry, length, listAreaOf(state));
  const next = { ...state, tree: { ...tree, top }, entry, entryTop, scroll: Math.max(0, state.scroll) };
  return isVisiting(next, 'samples') ? next : stopSearch(next);
}
