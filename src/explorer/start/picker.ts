// The screen that asks what to explore, as a state and the lines that show it.
import { clamp, figure } from '../../model/format-numbers.js';
import { editedText } from '../state/dialog.js';
import type { Input } from '../terminal/keys.js';
import type { Size } from '../terminal/terminal.js';
import { clip, clipMiddle, clipStart, exactly, type Line, spaces, span } from '../text/line.js';
import { rule } from '../text/rule.js';
import { depthOf, type Found, type Offer } from './find-offers.js';

/** `shown` is what `text` leaves of the offers. */
export type Picker = { found: Found; text: string; shown: Offer[]; index: number; outcome?: Offer | 'quit' };

/** The header, two rules, the prompt and its keys. */
const frameRows = 5;
const page = 10;

/** Every word that is typed must be in the name. The text itself is offered last, for a path or glob that was not found. */
export function pickerFor(found: Found, text = ''): Picker {
  const name = text.trim();
  const words = name.toLowerCase().split(/\s+/);
  const matches = (offer: Offer): boolean => words.every((word) => offer.name.toLowerCase().includes(word));
  const shown = found.offers.filter((offer) => (name ? matches(offer) : !offer.isDeep));
  if (name) shown.sort((a, b) => depthOf(a.name) - depthOf(b.name));
  const index = shown.findIndex((offer) => offer.name === name || offer.name === `${name}/`);
  if (name && index < 0) shown.push({ kind: 'file', name, note: 'as typed' });
  return { found, text, shown, index: Math.max(0, index) };
}

const moves = new Map([
  ['up', -1],
  ['down', 1],
  ['page-up', -page],
  ['page-down', page],
  ['home', Number.NEGATIVE_INFINITY],
  ['end', Number.POSITIVE_INFINITY],
]);

export function pressInPicker(picker: Picker, input: Input): Picker {
  const { found, shown, index, text, outcome } = picker;
  const key = input.kind === 'key' ? input.key : '';
  if (outcome) return picker;
  if (key === 'enter') return { ...picker, outcome: shown[index] };
  if (key === 'ctrl-c' || (key === 'escape' && !text)) return { ...picker, outcome: 'quit' };
  const rows = moves.get(key);
  if (rows) return { ...picker, index: clamp(index + rows, 0, shown.length - 1) };
  const next = key === 'escape' ? '' : key === 'tab' ? (shown[index]?.name ?? text) : editedText(text, input);
  return next === text ? picker : pickerFor(found, next);
}

export function pickerLines({ found, shown, index, text }: Picker, folder: string, { columns, rows }: Size): Line[] {
  const width = columns - 2;
  const height = Math.max(1, rows - frameRows);
  const top = clamp(index - Math.floor(height / 2), 0, shown.length - height);
  const widest = shown.reduce((most, { name }) => Math.max(most, name.length), 20);
  const nameWidth = Math.min(widest, Math.floor(width * 0.6));
  const list = Array.from({ length: height }, (_, row): Line => {
    const offer = shown[top + row];
    if (!offer) return [];
    const isCursor = top + row === index;
    const tone = isCursor
      ? 'selected'
      : offer.kind === 'folder'
        ? 'type'
        : offer.kind === 'guidance'
          ? 'good'
          : 'plain';
    const room = offer.note ? nameWidth : width - 3;
    const name = exactly(clipMiddle([span(offer.name, tone)], room), room);
    return [span(isCursor ? ' ❯ ' : '   ', 'strong'), ...name, spaces(2), span(offer.note, 'faint')];
  });
  const caveat = found.isWhole ? '' : 'too much to search it all';
  const prompt = text ? clipStart([span(text)], width - 1) : [];
  const keys = [
    ['↑↓', 'move'],
    ['Enter', 'explore'],
    ['Esc', text ? 'clear' : 'quit'],
  ].flatMap(([key = '', words]) => [span(` ${key}`, 'strong'), span(` ${words} `, 'faint')]);
  const lines = [
    [span(' shapescope  ', 'strong'), ...clipStart([span(folder, 'faint')], width - 12)],
    rule(columns, [span('What would you like to explore?', 'strong')]),
    ...list,
    rule(columns, [span(caveat, 'faint')], [span(`${figure(index + 1)} of ${figure(shown.length)}`, 'faint')]),
    [
      spaces(1),
      ...prompt,
      span('▏', 'strong'),
      span(text ? '' : 'type to search deeper, or give any path or glob', 'faint'),
    ],
    keys,
  ];
  return lines.map((line) => clip(line, columns));
}
