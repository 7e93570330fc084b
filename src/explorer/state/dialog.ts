import os from 'node:os';
import { clamp } from '../../model/format-numbers.js';
import type { Input } from '../terminal/keys.js';
import type { Mouse } from '../terminal/mouse.js';
import type { Menu, Prompt, State } from './state.js';

export function ask(state: State, prompt: Omit<Prompt, 'kind' | 'text'> & { text?: string }): State {
  return { ...state, dialog: { kind: 'prompt', text: '', ...prompt } };
}

export function offer(state: State, menu: Omit<Menu, 'kind' | 'index'> & { index?: number }): State {
  return { ...state, dialog: { kind: 'menu', index: 0, ...menu } };
}

export function offerWhenFree(state: State, menu: Omit<Menu, 'kind' | 'index'>): State {
  return { ...state, questions: [...state.questions, { kind: 'menu', index: 0, ...menu }] };
}

export function openNextQuestion(state: State): State {
  const [dialog, ...questions] = state.questions;
  return dialog && !state.dialog ? { ...state, dialog, questions } : state;
}

export function typeInto(state: State, prompt: Prompt, input: Input): State {
  const key = input.kind === 'key' ? input.key : '';
  if (key === 'enter') return prompt.answer({ ...state, dialog: undefined }, prompt.text.trim());
  if (key === 'escape') return { ...state, dialog: undefined };
  const text = key === 'tab' || key === 'right' ? prompt.text || prompt.placeholder : editedText(prompt.text, input);
  return { ...state, dialog: { ...prompt, text } };
}

/** A line of text after a key or a paste. */
export function editedText(text: string, input: Input): string {
  if (input.kind === 'paste') return text + input.text.replace(/[\r\n]+/g, ' ');
  switch (input.key) {
    case 'backspace':
      return text.replace(/.$/su, '');
    case 'ctrl-u':
      return '';
    case 'ctrl-w':
      return text.replace(/[^\s/]*[\s/]*$/, '');
    case 'space':
      return `${text} `;
    default:
      return [...input.key].length === 1 ? text + input.key : text;
  }
}

/** No shell reads a prompt, so `~/Api.elm` would otherwise make a folder called `~`. */
export function withHome(typed: string): string {
  return typed.replace(/^~(?=[/\\])/, () => os.homedir());
}

const menuPage = 10;

/** The wheel moves the highlight by one item, and a click chooses the item that it is on, which is `pointedAt`. */
export function mouseInMenu(state: State, menu: Menu, mouse: Mouse, pointedAt: number | undefined): State {
  if (mouse.kind === 'wheel') {
    return {
      ...state,
      dialog: { ...menu, index: clamp(menu.index + Math.sign(mouse.rows), 0, menu.items.length - 1) },
    };
  }
  return pointedAt === undefined ? state : pressInMenu(state, { ...menu, index: pointedAt }, 'enter');
}

/** The highlight lives here, not in the menu component, which would lose keys that arrive together. */
export function pressInMenu(state: State, menu: Menu, key: string): State {
  const { items, index } = menu;
  const closed = { ...state, dialog: undefined };
  const highlight = (wanted: number): State => ({
    ...state,
    dialog: { ...menu, index: clamp(wanted, 0, items.length - 1) },
  });
  switch (key) {
    case 'up':
    case 'k':
      return highlight((index + items.length - 1) % items.length);
    case 'down':
    case 'j':
      return highlight((index + 1) % items.length);
    case 'page-up':
    case 'ctrl-u':
      return highlight(index - menuPage);
    case 'page-down':
    case 'ctrl-d':
      return highlight(index + menuPage);
    case 'home':
    case 'g':
      return highlight(0);
    case 'end':
    case 'G':
      return highlight(items.length);
    case 'enter':
      return items[index]?.choose(closed) ?? closed;
    case 'escape':
    case 'left':
    case 'h':
      return closed;
    default:
      return items.find((item) => item.key === key)?.choose(closed) ?? state;
  }
}
