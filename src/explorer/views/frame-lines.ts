import { counted, figure, percent } from '../../model/numbers.js';
import { keyLabel } from '../state/command.js';
import { commands } from '../state/commands.js';
import { doubts, focus, problems } from '../state/lists.js';
import type { Prompt, State } from '../state/state.js';
import { clip, clipStart, type Line, lineWidth, paragraph, spaces, span, spread } from '../text/line.js';
import { bar } from '../text/table.js';
import { byteSize, duration, shortCount } from '../text/words.js';

type Part = { line: Line; rank: number };

const mostMessageLines = 4;

/** Leaves out the parts of the highest rank until the others fit. */
function fitting<Each extends Part>(parts: Each[], width: number): Each[] {
  const kept = [...parts];
  while (kept.length > 1 && lineWidth(kept.flatMap(({ line }) => line)) > width) {
    const highest = Math.max(...kept.map(({ rank }) => rank));
    kept.splice(
      kept.findLastIndex(({ rank }) => rank === highest),
      1,
    );
  }
  return kept;
}

/** Each part starts with its own gap. */
function part(rank: number, ...line: Line): Part {
  return { rank, line: [spaces(2), ...line] };
}

export function headerLine(state: State): Line {
  const width = state.size.columns - 2;
  const name = { rank: 0, line: clip([span(state.setup.corpus.name, 'strong')], Math.floor(width / 3)) };
  const status = statusParts(state);
  const kept = fitting(
    [name, ...(state.phase === 'final' && !state.stale ? corpusParts(state) : progressParts(state)), ...status],
    width,
  );
  const side = (isRight: boolean): Line =>
    kept.filter((each) => status.includes(each) === isRight).flatMap(({ line }) => line);
  return [spaces(1), ...spread(side(false), side(true).slice(1), width)];
}

function corpusParts({ setup: { corpus }, analysis }: State): Part[] {
  const samples =
    analysis.samples === corpus.files ? [] : [part(4, span(counted(analysis.samples, 'sample'), 'faint'))];
  return [
    part(3, span(counted(corpus.files, 'file'), 'faint')),
    part(5, span(byteSize(corpus.bytes), 'faint')),
    ...samples,
    part(6, span(`${shortCount(analysis.values)} ${analysis.values === 1 ? 'value' : 'values'}`, 'faint')),
  ];
}

function progressParts(state: State): Part[] {
  if (state.phase === 'starting') return corpusParts(state).filter(({ rank }) => rank === 3 || rank === 5);
  const provisional = part(1, span('provisional', 'doubt'));
  if (!state.progress) return [provisional];
  const { bytes, totalBytes, seconds } = state.progress;
  const filled = bar(bytes / totalBytes, 10);
  const track = span('░'.repeat(filled.width - filled.text.trimEnd().length), 'faint');
  const speed = bytes / seconds;
  const pace = bytes > 0 && seconds > 0.2 && bytes < totalBytes;
  return [
    provisional,
    part(1, span(filled.text.trimEnd(), 'bar'), track, span(percent(bytes, totalBytes).padStart(5))),
    ...(pace
      ? [
          part(4, span(`${byteSize(speed)}/s`, 'faint')),
          part(3, span(`${duration((totalBytes - bytes) / speed)} left`, 'faint')),
        ]
      : []),
  ];
}

function statusParts(state: State): Part[] {
  const { guidance, setup } = state;
  const doubtful = doubts(state.analysis).length;
  const trouble = problems(state).length;
  const annotations = guidance.current.nodes.length;
  const kept = guidance.unsaved
    ? span(`✎ ${figure(annotations)} not saved`, 'bad')
    : span(`✎ ${figure(annotations)} saved`, 'good');
  return [
    ...(trouble > 0 ? [part(1, span(`! ${counted(trouble, 'problem')}`, 'bad'))] : []),
    ...(doubtful > 0 ? [part(2, span(`? ${figure(doubtful)} to review`, 'doubt'))] : []),
    ...(doubtful + trouble === 0 && state.phase === 'final' ? [part(4, span('nothing to review', 'good'))] : []),
    ...(annotations > 0 || guidance.unsaved ? [part(guidance.unsaved ? 0 : 4, kept)] : []),
    ...(setup.readOnly ? [part(2, span('read-only', 'faint'))] : []),
  ];
}

/** `─ title ───── end ─` */
export function rule(width: number, title: Line = [], end: Line = []): Line {
  const padded = (line: Line): Line => (lineWidth(line) > 0 ? [spaces(1), ...line, spaces(1)] : []);
  const right = padded(end);
  const left = padded(clipStart(title, width - lineWidth(right) - 5));
  const stroke = (length: number): Line => [span('─'.repeat(Math.max(0, length)), 'faint')];
  return [...stroke(1), ...left, ...stroke(width - 2 - lineWidth([...left, ...right])), ...right, ...stroke(1)];
}

export function footerLines(state: State): Line[] {
  return footerText(state, state.size.columns - 2).map((line) => [spaces(1), ...line]);
}

function footerText(state: State, width: number): Line[] {
  const { dialog, message } = state;
  if (dialog?.kind === 'prompt') return promptLines(dialog, width);
  if (dialog) return [hints([hint(1, '↑↓', 'move'), hint(0, 'Enter', 'choose'), hint(0, 'Esc', 'back')], width)];
  if (state.held.length > 0 && !state.quitting) {
    return paragraph(
      `${counted(state.held.length, 'key')} will act when the analysis is ready. ^c quits.`,
      width,
      'faint',
    );
  }
  if (message) return paragraph(message.text, width, message.tone).slice(0, mostMessageLines);
  if (state.phase === 'starting') return [hints([hint(0, '^c', 'quit')], width)];
  if (state.screen === 'help')
    return [hints([hint(1, '↑↓', 'scroll'), hint(0, 'Esc', 'back'), hint(1, 'q', 'quit')], width)];
  const row = focus(state);
  const parts = commands.flatMap(({ keys: [key = ''], hint: shown }) => {
    const words = shown?.words(state, row);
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
