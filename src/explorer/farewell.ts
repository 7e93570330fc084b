import { formatGuidance } from '../guidance/format.js';
import { counted } from '../model/numbers.js';
import { formatProblem } from '../problem/format.js';
import { printable } from '../problem/printable.js';
import type { GuidanceStatus } from './state/state.js';

/** How the samples were read, and the language last previewed. */
type Invocation = { samples: string[]; flags: string[]; target: string };

/** What stays in the terminal after the explorer: where the guidance is, and what to run next. */
export function farewell(
  { current, file, unsaved, failure }: GuidanceStatus,
  { samples, flags, target }: Invocation,
): string {
  if (unsaved) {
    const why = failure ? `${formatProblem(failure)}\n` : '';
    return `${why}Your changes are not saved. This is the guidance with them:\n${formatGuidance(current)}`;
  }
  const outputs = current.outputs?.length ?? 0;
  const hasOutputs = outputs > 0;
  const hasGuidance = current.nodes.length > 0 || hasOutputs;
  const words = [
    ...(hasOutputs && current.samples && flags.length === 0 ? [] : samples),
    ...flags,
    ...(hasGuidance ? ['-g', file] : []),
    ...(hasOutputs ? [] : ['--to', target]),
  ];
  const contents = [
    ...(current.nodes.length > 0 ? [counted(current.nodes.length, 'annotation')] : []),
    ...(hasOutputs ? [counted(outputs, 'output')] : []),
  ];
  const where = hasGuidance ? `${printable(file)} holds ${contents.join(' and ')}.\n` : '';
  return `${where}To generate code${hasOutputs ? ' again' : ''}, run:\n  npx shapescope generate ${words.map(shellWord).join(' ')}\n`;
}

function shellWord(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  return printable(process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`);
}
