import path from 'node:path';
import { formatGuidance } from '../guidance/file/format.js';
import type { Guidance, Source } from '../guidance/guidance.js';
import { namesOf, sourceKeys } from '../guidance/keys.js';
import { sourceFor, withPaths } from '../guidance/which-samples.js';
import { counted } from '../model/format-numbers.js';
import { formatProblem } from '../problem/format.js';
import { printable } from '../problem/printable.js';
import type { GuidanceStatus } from './state/state.js';

/** The samples and flags that were given, and the language last previewed. */
type Invocation = { source: Source; flags: string[]; target: string };

/** What stays in the terminal after the explorer: where the guidance is, and what to run next. */
export function exitMessage(status: GuidanceStatus, { source, flags, target }: Invocation): string {
  if (status.unsaved) return unsavedMessage(status);
  const { current, file } = status;
  const outputs = current.outputs?.length ?? 0;
  const hasOutputs = outputs > 0;
  const hasContents = current.nodes.length > 0 || hasOutputs;
  const hasGuidance = hasContents || namesOf(sourceKeys).some((key) => current[key]);
  const words = [
    ...sourceWords(source, current),
    ...flags,
    ...(hasGuidance ? ['-g', file] : []),
    ...(hasOutputs ? [] : ['--to', target]),
  ];
  const contents = [
    ...(current.nodes.length > 0 ? [counted(current.nodes.length, 'annotation')] : []),
    ...(hasOutputs ? [counted(outputs, 'output')] : []),
  ];
  const where = hasContents ? `${printable(file)} holds ${contents.join(' and ')}.\n` : '';
  return `${where}To generate code${hasOutputs ? ' again' : ''}, run:\n  npx shapescope generate ${words.map(shellWord).join(' ')}\n`;
}

export function unsavedMessage({ current, failure, recoveryFile }: GuidanceStatus): string {
  const why = failure ? `${formatProblem(failure)}\n` : '';
  const kept = recoveryFile && `It is also kept in ${printable(recoveryFile)}.\n`;
  return `${why}Your changes are not saved. This is the guidance with them:\n${formatGuidance(current)}${kept ?? ''}`;
}

/** The arguments for what the guidance does not say already. */
function sourceWords(given: Source, guidance: Guidance): string[] {
  const files = ({ samples = [], roots = {}, include = [], exclude = [] }: Source): string[] => [
    ...samples,
    ...Object.entries(roots).flatMap(([name, inputs]) => inputs.flatMap((input) => ['--root', `${name}=${input}`])),
    ...include.flatMap((glob) => ['--include', glob]),
    ...exclude.flatMap((glob) => ['--exclude', glob]),
  ];
  const plain = (source: Source): string =>
    files({ ...source, ...withPaths(source, (each) => path.resolve(each)) }).join('\0');
  const [read, listed] = [sourceFor({ ...given, at: undefined }, guidance), sourceFor({}, guidance)];
  return [
    ...(plain(read) === plain(listed) ? [] : files(read)),
    ...(given.at && !guidance.at ? ['--at', given.at] : []),
    ...(given.each && !guidance.each ? ['--each'] : []),
    ...(given.log && !guidance.log ? ['--log'] : []),
    ...(given.allowNan && !guidance.allowNan ? ['--allow-nan'] : []),
  ];
}

function shellWord(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  return printable(process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`);
}
