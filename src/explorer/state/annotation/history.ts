// Changes to the guidance, each with the edits that undo it.
import { conflictsIn } from '../../../guidance/file/conflicts.js';
import type { Edit } from '../../../guidance/file/edit.js';
import type { Annotation, Guidance } from '../../../guidance/guidance.js';
import { formatPath } from '../../../guidance/path.js';
import { followRow, type Row } from '../navigation/rows.js';
import { reveal } from '../navigation/tree.js';
import { type Change, perform, type State, say } from '../state.js';

export type Annotate = Extract<Edit, { kind: 'annotate' }>;

export function keysOf(annotation: Annotation): (keyof Annotation)[] {
  return Object.keys(annotation) as (keyof Annotation)[];
}

/** What the file says at this very path, as opposed to all that reaches a place. */
export function writtenAt(guidance: Guidance, path: string): Annotation {
  return guidance.nodes.find((node) => node.path === path || formatPath(node.steps) === path)?.annotation ?? {};
}

export function commit(state: State, row: Row, summary: string, edits: Annotate[]): State {
  return commitChange(state, changeOf(state, row, summary, edits));
}

export function changeOf(state: State, row: Row, summary: string, edits: Annotate[]): Change {
  const inverse = edits.map((edit) => invert(edit, writtenAt(state.guidance.current, edit.path))).reverse();
  return { summary, row, edits, inverse };
}

export function commitChange(state: State, change: Change): State {
  return edit(say({ ...state, undo: [...state.undo, change], redo: [] }, `✎ ${change.summary}`, 'good'), change.edits);
}

/** Only the keys that the edit changes, so that undoing it spares what others have written since. */
function invert({ path, set = {}, remove = [] }: Annotate, before: Annotation): Annotate {
  const dropped = conflictsIn({ ...before, ...set }).flatMap(({ keys }) => keys);
  const touched = [...keysOf(set), ...remove, ...dropped];
  const restored = Object.entries(before).filter(([key]) => touched.some((each) => each === key));
  return {
    kind: 'annotate',
    path,
    set: Object.fromEntries(restored),
    remove: keysOf(set).filter((key) => !(key in before)),
  };
}

function edit(state: State, edits: Edit[]): State {
  return perform({ ...state, stale: true, pending: undefined }, { kind: 'edit', edits });
}

export function undo(state: State): State {
  const change = state.undo.at(-1);
  if (!change) return say(state, 'Nothing to undo.');
  const next = { ...state, undo: state.undo.slice(0, -1), redo: [...state.redo, change] };
  return edit(say(returnTo(next, change.row), `Undid ${change.summary}`), change.inverse);
}

export function redo(state: State): State {
  const change = state.redo.at(-1);
  if (!change) return say(state, 'Nothing to redo.');
  const next = { ...state, undo: [...state.undo, change], redo: state.redo.slice(0, -1) };
  return edit(say(returnTo(next, change.row), `Redid ${change.summary}`), change.edits);
}

function returnTo(state: State, row: Row): State {
  return reveal(state, followRow(state.analysis, row));
}
