// One sample as a foldable tree. Its members are fetched as they are unfolded.

import { concretePath } from '../../../check/findings.js';
import type { Key } from '../../../check/values/value.js';
import type { Report } from '../../engine/messages.js';
import type { Member, Outline } from '../../query/outline.js';
import { paragraph, plainText } from '../../text/line.js';
import { ask } from '../dialog.js';
import { memo } from '../memo.js';
import { goBack, goTo } from '../navigation/screens.js';
import { type JsonView, perform, type State, say } from '../state.js';

/** A row is a member, a line of its unfolded string, or members that are not read yet, which are `near` an offset. */
export type JsonRow = { depth: number; member: Member; parent?: JsonRow } & (
  | { kind: 'member' }
  | { kind: 'text'; text: string }
  | { kind: 'more'; count: number; near: number }
);

/** A string that is longer than this can be unfolded. */
const shortString = 30;
export const jsonIndent = 2;

export function openSample(state: State): State {
  const listed = state.samples?.entries[state.entry];
  if (!listed) return say(state, 'There is no sample to open.');
  const { sample, file, value } = listed;
  return fetchPage(
    { ...goTo(state, 'json'), json: { sample, file, wanted: value.offset, open: new Set() } },
    value.offset,
  );
}

function fetchPage(state: State, offset: number): State {
  const { json } = state;
  return json ? perform(state, { kind: 'request', request: { kind: 'outline', sample: json.sample, offset } }) : state;
}

export function askForText(state: State): State {
  return ask(state, {
    question: 'Find in this sample',
    placeholder: state.query ?? '',
    hint: 'part of a key or value, after the cursor',
    answer: (next, typed) => {
      const [text, { json }] = [typed || next.query, next];
      if (!text || !json) return next;
      const after = jsonRows(next)[next.entry]?.member.offset ?? json.wanted;
      const request = { kind: 'outline', sample: json.sample, offset: after, find: text } as const;
      return perform({ ...next, query: text }, { kind: 'request', request });
    },
  });
}

export function receiveOutline(state: State, { sample, outline, found }: Extract<Report, { kind: 'outline' }>): State {
  const { json } = state;
  if (state.screen !== 'json' || json?.sample.file !== sample.file || json.sample.offset !== sample.offset)
    return state;
  if (!outline) return { ...state, json: { ...json, outline: undefined, isGone: true } };
  const pages = new Map(json.outline?.pages);
  for (const [offset, page] of outline.pages) {
    const members = new Map([...(pages.get(offset) ?? []), ...page].map((member) => [member.index, member]));
    pages.set(
      offset,
      [...members.values()].sort((a, b) => a.index - b.index),
    );
  }
  if (found === 'nothing') return say(state, `This sample has no "${state.query}".`, 'bad');
  const wanted = found ?? (json.outline ? undefined : json.wanted);
  const open = wanted === undefined ? json.open : new Set([...json.open, ...openTo(outline, wanted)]);
  const next = { ...state, json: { ...json, open, outline: { top: outline.top, pages } } };
  const row = wanted === undefined ? jsonRows(state)[state.entry] : undefined;
  const offset = row ? (row.kind === 'more' ? row.near : row.member.offset) : wanted;
  const entry = jsonRows(next).findIndex(({ member }) => member.offset === offset);
  // The rows above may have grown, and the cursor keeps its height.
  const entryTop = row ? state.entryTop + entry - state.entry : entry - Math.floor(state.size.rows / 3);
  return { ...next, entry, entryTop };
}

/** The containers on the way to a value, and that value. */
function openTo({ top, pages }: Outline, wanted: number): Set<number> {
  const open = new Set<number>();
  for (let member: Member | undefined = top; member && member.size > 0; ) {
    open.add(member.offset);
    member = pages.get(member.offset)?.findLast(({ offset }) => offset <= wanted);
  }
  return open;
}

export function jsonRows({ json, size }: State): JsonRow[] {
  return json ? rowsOf(json)(size) : [];
}

const rowsOf = memo(({ outline, open }: JsonView) =>
  memo(({ columns }: State['size']): JsonRow[] => {
    const rows: JsonRow[] = [];
    const add = (member: Member, depth: number, parent?: JsonRow): void => {
      const row: JsonRow = { kind: 'member', member, depth, parent };
      rows.push(row);
      if (!open.has(member.offset)) return;
      const inner = { member, depth: depth + 1, parent: row };
      if (member.kind === 'string') {
        const lines = paragraph(member.preview, Math.max(columns / 2, columns - (depth + 1) * jsonIndent - 6));
        rows.push(...lines.map((line): JsonRow => ({ ...inner, kind: 'text', text: plainText(line) })));
      }
      let [next, near] = [0, member.offset];
      for (const each of outline?.pages.get(member.offset) ?? []) {
        if (each.index > next) rows.push({ ...inner, kind: 'more', count: each.index - next, near: each.offset });
        add(each, depth + 1, row);
        [next, near] = [each.index + 1, each.offset];
      }
      if (next < member.size) rows.push({ ...inner, kind: 'more', count: member.size - next, near });
    };
    if (outline) add(outline.top, 0);
    return rows;
  }),
);

export function isFoldable({ kind, size, preview }: Member): boolean {
  return size > 0 || (kind === 'string' && preview.length > shortString);
}

export function toggleJson(state: State): State {
  const { json } = state;
  const row = jsonRows(state)[state.entry];
  if (row?.kind === 'more') return fetchPage(state, row.near);
  if (!json || row?.kind !== 'member' || !isFoldable(row.member)) return state;
  const { offset, size } = row.member;
  const open = new Set(json.open);
  if (!open.delete(offset)) open.add(offset);
  const next = { ...state, json: { ...json, open } };
  return open.has(offset) && size > 0 && !json.outline?.pages.has(offset) ? fetchPage(next, offset) : next;
}

function isUnfolded({ json }: State, row: JsonRow | undefined): boolean {
  return row?.kind === 'member' && json?.open.has(row.member.offset) === true;
}

export function unfoldJson(state: State): State {
  return isUnfolded(state, jsonRows(state)[state.entry]) ? { ...state, entry: state.entry + 1 } : toggleJson(state);
}

export function foldJson(state: State): State {
  const rows = jsonRows(state);
  const row = rows[state.entry];
  if (isUnfolded(state, row)) return toggleJson(state);
  return row?.parent ? { ...state, entry: rows.indexOf(row.parent) } : goBack(state);
}

export function moveToJsonSibling(state: State, direction: 1 | -1): State {
  const rows = jsonRows(state);
  const depth = rows[state.entry]?.depth ?? 0;
  let entry = state.entry + direction;
  while ((rows[entry]?.depth ?? 0) > depth) entry += direction;
  return rows[entry] ? { ...state, entry } : state;
}

/** Opens the next or the previous sample of the list. */
export function stepSample(state: State, direction: 1 | -1): State {
  const list = goBack(state);
  return list.samples?.entries[list.entry + direction] ? openSample({ ...list, entry: list.entry + direction }) : state;
}

export function jsonPath(state: State): string {
  const keys: Key[] = [];
  for (let row = jsonRows(state)[state.entry]; row?.parent; row = row.parent) {
    if (row.kind === 'member') keys.unshift(row.member.key ?? row.member.index);
  }
  return concretePath(keys);
}
