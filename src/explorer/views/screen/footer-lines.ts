import { counted } from '../../../model/format-numbers.js';
import { keyLabel } from '../../state/commands/command.js';
import { commandFor, commands } from '../../state/commands/commands.js';
import { focus } from '../../state/navigation/lists.js';
import type { Prompt, State } from '../../state/state.js';
import { fitting, type Part, part } from '../../text/fit-line.js';
import { abridged, clip, clipStart, type Line, lineWidth, paragraph, spaces, span } from '../../text/line.js';

const mostMessageLines = 4;

export function footerLines(state: State): Line[] {
  return footerText(state, state.size.columns - 2).map((line) => [spaces(1), ...line]);
}

function footerText(state: State, width: number): Line[] {
  const { dialog, message } = state;
  if (dialog?.kind === 'prompt') return promptLines(dialog, width);
  if (dialog) return [hints([hint(1, '↑↓', 'move'), hint(0, 'Enter', 'choose'), hint(0, 'Esc', 'back')], width)];
  if (state.queued.length > 0 && !state.quitting) {
    return paragraph(
      `${counted(state.queued.length, 'key')} will act when the analysis is ready. Press ^c to quit.`,
      width,
      'faint',
    );
  }
  if (message) return abridged(paragraph(message.text, width, message.tone), mostMessageLines, width);
  if (state.phase === 'starting') return [hints([hint(0, '^c', 'quit')], width)];
  if (state.fullScreen === 'help')
    return [hints([hint(1, '↑↓', 'scroll'), hint(0, 'Esc', 'back'), hint(1, 'q', 'quit')], width)];
  const row = focus(state);
  const parts = commands.flatMap((command) => {
    const {
      keys: [key = ''],
      hint: shown,
    } = command;
    // Among samples the annotation keys work, but are not what one is after.
    const isAside = command.waits && state.screen === 'samples';
    const words = shown && !isAside && commandFor(key, state) === command && shown.words(state, row);
    return shown && words ? [hint(shown.rank, key === 'down' ? '↑↓' : keyLabel(key), words)] : [];
  });
  return [hints(parts, width)];
}

function hint(rank: number, key: string, words: string): Part {
  return part(rank, span(key, 'strong'), span(` ${words}`, 'faint'));
}

function hints(parts: Part[], width: number): Line {
  return clip(
    fitting(parts, width + 2)
      .flatMap(({ line }) => line)
      .slice(1),
    width,
  );
}

function promptLines({ question, text, placeholder, hint: about }: Prompt, width: number): Line[] {
  const label = clip([span(`${question}: `, 'strong')], Math.floor(width * 0.6));
  const room = width - lineWidth(label) - 1;
  const caret = span('▏', 'strong');
  const input = text ? [...clipStart([span(text)], room), caret] : [caret, ...clip([span(placeholder, 'faint')], room)];
  const complete = placeholder && !text ? [hint(1, 'Tab', 'fill in')] : [];
  const parts = [hint(0, 'Enter', 'done'), hint(0, 'Esc', 'cancel'), ...complete, part(2, span(`(${about})`, 'faint'))];
  return [[...label, ...input], hints(parts, width)];
}
