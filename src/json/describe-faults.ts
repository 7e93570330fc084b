import type { Location } from '../corpus/corpus.js';
import { type Corpus, type CorpusFile, unreadable } from '../corpus/corpus.js';
import { nanWording } from '../corpus/formats/nan.js';
import { groupBy } from '../model/collections.js';
import { figure } from '../model/format-numbers.js';
import type { Problem } from '../problem/problem.js';
import type { Irregularities } from './documents/documents.js';
import type { Cause, Fault } from './fault.js';
import { type LineAndColumn, LineCounter } from './line-numbers.js';
import { deepestNesting, longestKey, usualSizes } from './options.js';

type Words = { message: string; hint?: string; title?: string };

const truncated = 'If the file is a download or a log, check that it was written to its end.';
const tooLarge = 'Too large';
const binary: Words = {
  message: 'This is binary data, or text in UTF-32.',
  hint: 'Leave the file out with --exclude, or save it as UTF-8.',
};

const byCause: Record<Cause, Words> = {
  value: { message: 'A value should come here.' },
  key: { message: 'A key in double quotes, or }, should come here.' },
  colon: { message: 'A colon should follow the key.' },
  'after-member': { message: 'A comma or } should come here.' },
  'after-item': { message: 'A comma or ] should come here.' },
  'after-document': {
    message: 'The document has ended, but more follows it.',
    hint: 'Put each document on a line of its own with no comma, or put them all in [ and ].',
  },
  control: { message: 'A string has a control character in it.', hint: 'Write it as an escape, such as \\t.' },
  escape: {
    message: 'JSON has no such escape.',
    hint: 'Write a backslash itself as \\\\. If the file is in Shift JIS, GBK or Big5, convert it to UTF-8.',
  },
  number: { message: 'A number is misspelled: it needs digits after a sign, a point or an e, and no leading zero.' },
  'open-comment': { message: 'This comment is never closed.', hint: 'End it with */.' },
  'cut-short': { message: 'The text ends in the middle of a document: it is cut short.', hint: truncated },
  'cut-line': { message: 'The line ends in the middle of a document: it is cut short.', hint: truncated },
  empty: { message: 'The file is empty: it holds no JSON document.' },
  binary,
  depth: { title: tooLarge, message: `Values are nested more than ${deepestNesting} deep, which is the limit.` },
  'long-key': { title: tooLarge, message: `This key is longer than ${longestKey / 1024} KiB, which is the limit.` },
  'long-value': {
    title: tooLarge,
    message: `A string, number or comment here is longer than ${usualSizes.window / 2 ** 20} MiB, which is the limit.`,
  },
  'long-sample': {
    title: tooLarge,
    message: 'This sample is too long to be held as one text.',
    hint: 'Take smaller samples from it with --at.',
  },
  duplicate: {
    title: 'Duplicate key',
    message: 'The object has this key already.',
    hint: 'Leave out --duplicate-keys error to count every value of such a key.',
  },
  'not-in-string': {
    title: 'Guidance contradicts a sample',
    message: 'The guidance says "as": "json", but this value is not inside a string.',
    hint: 'Change the guidance, or give it a path that reaches only the strings.',
  },
  unreadable: { message: 'It cannot be read.' },
};

const grammar: Cause[] = ['value', 'key', 'colon', 'after-member', 'after-item', 'after-document', 'number', 'binary'];

/** What people write that is not JSON, by the text where the grammar fails. */
const byText: [RegExp, Words][] = [
  [/^[-+]?(nan|inf(inity)?)\b/i, nanWording],
  [/^```/, { message: 'This is a Markdown fence, not JSON.', hint: 'Remove the lines of backticks.' }],
  [/^'/, { message: 'Single quotes are not JSON.', hint: 'Put keys and strings in double quotes.' }],
  [/^[“”‘’]/, { message: 'Curly quotes are not JSON.', hint: 'Put keys and strings in straight double quotes.' }],
  [/^<[!?a-z]/i, { message: 'This is HTML or XML, not JSON.', hint: 'A server may have sent an error page.' }],
  [/^HTTP\/\d/, { message: 'These are HTTP headers, not JSON.', hint: 'Save the body alone: leave -i out of curl.' }],
  [
    /^(data|event): /,
    { message: 'This is a stream of server-sent events, not JSON.', hint: 'Add --log to take what follows "data:".' },
  ],
  [
    /^(ý7zXZ|BZh\d)/,
    { message: 'This is compressed, and not with gzip or zstd.', hint: 'Unpack it, or pipe it in as -.' },
  ],
  [
    /^(\(µ\/ý|PK\W\W)/,
    { message: 'This is zstd or zip, which is not opened here.', hint: 'Name it .zst or .zip, outside any archive.' },
  ],
  [/^(True|False|None|TRUE|FALSE|NULL|Null|undefined)\b/, { message: 'JSON spells its words true, false and null.' }],
  [/^(ÿþ|þÿ)?\0/, binary],
  [
    /^[\u00a0\u2000-\u200b\u3000]/,
    { message: 'This is a special space, which JSON does not allow.', hint: 'Use a plain space.' },
  ],
];

/** Other formats, by a line that starts with no value. */
const byLine: [RegExp, Words][] = [
  [
    /^(---$|[\w-]+:( |$))/,
    { message: 'This looks like YAML, not JSON.', hint: 'To have it read, name the file .yaml or start it with ---.' },
  ],
  [
    /^[a-z][\w ]*([,;\t][a-z][\w ]*)+[,;\t]?$/i,
    { message: 'This looks like CSV, not JSON.', hint: 'Convert it to JSON first.' },
  ],
];

/** Words faults, which are in corpus order, with their lines and excerpts. */
export async function describeFaults(corpus: Corpus, faults: Fault[]): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [index, group] of groupBy(faults, ({ at }) => at.file)) {
    const file = corpus.files[index] as CorpusFile;
    const lines = new LineCounter(file);
    for (const fault of group) problems.push(describeFault(fault, file.name, await lines.find(fault.at.offset)));
    lines.close();
  }
  return problems;
}

export function describeFault(
  { cause, detail }: Omit<Fault, 'at'>,
  file: string,
  position: LineAndColumn | undefined,
): Problem {
  if (cause === 'unreadable') return unreadable(file, detail ?? byCause.unreadable.message);
  const { after = '', before = '' } = position ?? {};
  const patterns = [...(grammar.includes(cause) ? byText : []), ...(cause === 'value' && before === '' ? byLine : [])];
  const matched = patterns.find(([pattern]) => pattern.test(after));
  const known = matched && byText.includes(matched) ? matched[1] : undefined;
  const seen = known ?? (grammar.includes(cause) ? logWords(position) : undefined) ?? matched?.[1];
  const unclosed =
    cause === 'control' && after === '' ? { message: 'The line ends inside a string.', hint: truncated } : undefined;
  const problem: Problem = { title: 'Invalid JSON', ...(seen ?? unclosed ?? byCause[cause]), file };
  return placed(problem, position, cause !== 'binary');
}

/** For a line with a fault before the start of its JSON, and so in a prefix. */
function logWords(position: LineAndColumn | undefined): Words | undefined {
  const [, prefix = '', rest] = /^(.+?)\[?\{\s*"(.*)/.exec(position?.longLine ?? '') ?? [];
  const isPrefix = rest !== undefined && /^[^\s{"]/.test(prefix) && !/^\[\s*[["{]|^\[[^\]]*$|^[\]},]/.test(prefix);
  if (!isPrefix || (position?.column ?? 0) > prefix.length + 1) return undefined;
  return { message: `The JSON of this line comes after the prefix "${prefix.trimEnd()}".`, hint: logHint };
}

export const logHint = 'Add --log to take the JSON of each line, after any prefix.';

function placed(problem: Problem, position: LineAndColumn | undefined, isText = true): Problem {
  if (!position) return problem;
  const { line, column, before, after } = position;
  const excerpt = isText && before + after !== '' ? { excerpt: { text: before + after, caret: before.length } } : {};
  return { ...problem, line, column, ...excerpt };
}

/** How often each irregularity was met in a corpus, and where first. */
type IrregularityCounts = Partial<Record<keyof Irregularities, { count: number; first: Location }>>;

export async function problemAtLocation(corpus: Corpus, at: Location, words: Required<Words>): Promise<Problem> {
  const file = corpus.files[at.file] as CorpusFile;
  const lines = new LineCounter(file);
  const position = await lines.find(at.offset);
  lines.close();
  return placed({ ...words, file: file.name }, position);
}

export async function describeIrregularities(
  corpus: Corpus,
  { duplicates, nonUtf8 }: IrregularityCounts,
): Promise<Problem[]> {
  const warnings: Problem[] = [];
  const warn = async (at: Location, words: Required<Words>): Promise<void> => {
    warnings.push(await problemAtLocation(corpus, at, words));
  };
  const others = (count: number, what: string): string =>
    count > 1 ? ` It is the first of ${figure(count)} ${what}.` : '';
  if (duplicates) {
    await warn(duplicates.first, {
      title: 'Duplicate key',
      message: `The object has this key already, and the type covers each of its values.${others(duplicates.count, 'such keys')}`,
      hint: 'To refuse such documents, add --duplicate-keys error.',
    });
  }
  if (nonUtf8) {
    await warn(nonUtf8.first, {
      title: 'Not UTF-8',
      message: `This document has text that is not UTF-8, so it was read as Windows-1252.${others(nonUtf8.count, 'such documents')}`,
      hint: 'If it is in another encoding, convert it to UTF-8.',
    });
  }
  return warnings;
}
