// A menu item for a key of the guidance that is no annotation. The key's rule says how it is edited.
import { parseTree } from 'jsonc-parser';
import type { Key } from '../../../guidance/rules.js';
import type { Json } from '../../../model/model.js';
import { ask, offer } from '../dialog.js';
import { type MenuItem, type State, say } from '../state.js';

/** With no value, the key is to be removed. */
type Change = (state: State, value: Json | undefined) => State;

export function settingItem(name: string, key: Key, value: Json | undefined, change: Change): MenuItem {
  const { schema } = key.rule;
  const choose = (state: State): State => {
    if (schema.type === 'boolean') return change(state, value ? undefined : true);
    if (!Array.isArray(schema.enum)) return askForValue(state, name, key, value, change);
    const choices = [undefined, ...schema.enum];
    const items = choices.map((choice) => ({
      label: choice === undefined ? 'The default' : textOf(choice),
      choose: (next: State) => change(next, choice),
    }));
    return offer(state, { title: name, intro: key.description, items, index: choices.indexOf(value) });
  };
  const label =
    schema.type === 'boolean' ? `[${value ? 'x' : ' '}] ${name}` : `    ${name}${value ? `: ${textOf(value)}` : '…'}`;
  return { label, details: key.description ? [key.description] : [], choose };
}

const hints = new Map([
  ['array', 'with commas between them; empty for none'],
  ['object', 'Name=PATH, with commas between them; empty for none'],
]);

function askForValue(state: State, name: string, { rule }: Key, present: Json | undefined, change: Change): State {
  const type = String(rule.schema.type);
  return ask(state, {
    question: name,
    text: present === undefined ? '' : textOf(present),
    placeholder: '',
    hint: hints.get(type) ?? 'empty for none',
    answer: (next, text) => {
      if (!text) return change(next, undefined);
      const value = type === 'array' ? itemsIn(text) : type === 'object' ? groupsIn(text) : text;
      if (value === undefined) return say(next, `Give each of the ${name} as Name=PATH.`, 'bad');
      const node = parseTree(JSON.stringify(value));
      const [mistake] = node ? rule.check(node, `"${name}"`) : [];
      return mistake ? say(next, [mistake.message, mistake.hint ?? []].flat().join(' '), 'bad') : change(next, value);
    },
  });
}

/** A comma in braces is part of a glob, and `\,` is part of a name. */
const listItem = /(?:\\,|\{[^{}]*\}|[^,])+/g;

function itemsIn(text: string): string[] {
  return (text.match(listItem) ?? []).flatMap((item) => item.trim().replaceAll('\\,', ',') || []);
}

/** `A=x, A=y` is `{A: [x, y]}`. */
function groupsIn(text: string): Json | undefined {
  const groups = new Map<string, string[]>();
  for (const item of itemsIn(text)) {
    const [, name, value] = /^([^=]+?)\s*=\s*(.+)$/s.exec(item) ?? [];
    if (!name || !value) return undefined;
    groups.set(name, [...(groups.get(name) ?? []), value]);
  }
  return Object.fromEntries(groups);
}

function textOf(value: Json): string {
  if (typeof value !== 'object' || value === null) return String(value);
  const items = Array.isArray(value)
    ? value.map(String)
    : Object.entries(value).flatMap(([name, own]) => [own].flat().map((each) => `${name}=${each}`));
  return items.map((item) => (item.match(listItem) ?? []).join('\\,')).join(', ');
}
