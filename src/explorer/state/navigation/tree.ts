import type { Analysis } from '../../../infer/analysis.js';
import { clamp } from '../../../model/format-numbers.js';
import type { State, Tree } from '../state.js';
import {
  ancestors,
  distinctRows,
  followRow,
  isOpen,
  isShown,
  pathsToDepth,
  type Row,
  rootRow,
  unfold,
} from './rows.js';

export function cursorRow({ rows, cursor, anchor }: Tree): Row {
  return rows[cursor] ?? anchor;
}

export function moveTo(state: State, index: number): State {
  const { tree } = state;
  const cursor = clamp(index, 0, tree.rows.length - 1);
  return { ...state, tree: { ...tree, cursor, anchor: tree.rows[cursor] ?? tree.anchor } };
}

/** Past the last sibling it goes on to whatever follows the parent, and before the first to the parent. */
export function moveToSibling(state: State, direction: 1 | -1): State {
  const { rows, cursor } = state.tree;
  const { depth } = cursorRow(state.tree);
  let index = cursor + direction;
  while ((rows[index]?.depth ?? 0) > depth) index += direction;
  return rows[index] ? moveTo(state, index) : state;
}

export function foldOrLeave(state: State): State {
  const row = cursorRow(state.tree);
  if (isOpen(state.tree.open, row)) return toggle(state);
  return row.parent && isShown(row.parent) ? moveTo(state, state.tree.rows.indexOf(row.parent)) : state;
}

export function unfoldOrEnter(state: State): State {
  const row = cursorRow(state.tree);
  return isOpen(state.tree.open, row) ? moveTo(state, state.tree.cursor + 1) : toggle(state);
}

export function toggle(state: State): State {
  const row = cursorRow(state.tree);
  if (row.place.children.length === 0) return state;
  const open = new Set(state.tree.open);
  if (!open.delete(row.path)) open.add(row.path);
  return { ...state, tree: arrange(state.analysis, open, row, state.tree.top) };
}

export function foldToDepth(state: State, depth: number): State {
  const open = pathsToDepth(state.analysis, depth);
  const tree = arrange(state.analysis, open, cursorRow(state.tree), state.tree.top);
  return moveTo({ ...state, tree }, tree.cursor);
}

/** Puts the cursor on a row, unfolding whatever hides it. */
export function reveal(state: State, row: Row): State {
  const open = new Set([...state.tree.open, ...ancestors(row).map(({ path }) => path)]);
  return { ...state, tree: arrange(state.analysis, open, row, state.tree.top) };
}

/** The tree over a new analysis, with the cursor on the same node and at the same height. */
export function carryOver(tree: Tree, analysis: Analysis): Tree {
  const next = arrange(analysis, tree.open, tree.anchor, 0);
  // A tree that shows its root goes on showing it.
  return { ...next, top: tree.top === 0 ? 0 : next.cursor - (tree.cursor - tree.top) };
}

/** As many whole levels as fit in `height`, and at least one. */
export function firstTree(analysis: Analysis, height: number): Tree {
  const firstUnfitting = distinctRows(analysis)[height];
  const depth = firstUnfitting
    ? Math.max(analysis.model.roots ? 0 : 1, firstUnfitting.depth - 1)
    : Number.POSITIVE_INFINITY;
  return { ...arrange(analysis, pathsToDepth(analysis, depth), rootRow(analysis), 0), isAsOpened: true };
}

function arrange(analysis: Analysis, open: ReadonlySet<string>, anchor: Row, top: number): Tree {
  const rows = unfold(analysis, open);
  const followed = followRow(analysis, anchor);
  const shown = ancestors(followed).findLast(({ path }) => !open.has(path)) ?? followed;
  const cursor = rows.findIndex((row) => row.depth === shown.depth && row.path === shown.path);
  return { open, rows, cursor, anchor, top };
}
