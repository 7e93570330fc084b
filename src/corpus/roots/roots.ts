// Which root each file belongs to.
import fs from 'node:fs';
import path from 'node:path';
import { figure } from '../../model/format-numbers.js';
import { inCasing } from '../../model/words.js';
import { fail } from '../../problem/problem.js';
import { byName, type Corpus, type CorpusFile, type Root, sharedFolder } from '../corpus.js';
import { splitRecordings } from './har.js';

/** More than this are surely samples of a few kinds, and would be too wide a record for the planner. */
const mostRoots = 500;

/** The corpora of several roots as one. */
export function joinRoots(parts: [name: string, corpus: Corpus][]): Corpus {
  const saved = parts.flatMap(([, corpus]) => corpus.saved ?? [])[0];
  if (saved) {
    const hint = 'Give --root when making the profile, and then name the profile alone.';
    fail({ title: 'Bad usage', file: saved.name, message: 'A saved profile cannot be made a root.', hint });
  }
  return {
    name: 'api',
    files: parts.flatMap(([root, { files }]) => files.map((file) => ({ ...file, root }))).sort(byName),
    problems: parts.flatMap(([, { problems }]) => problems),
    warnings: parts.flatMap(([, { warnings = [] }]) => warnings),
    roots: withinLimit(parts.map(([name]) => ({ name }))),
  };
}

/** A root for each file or sub-folder of one input, for each of several inputs, and for each endpoint of a HAR. */
export async function withRootForEach(corpus: Corpus, inputs: string[]): Promise<Corpus> {
  const isRecording = ({ name }: CorpusFile): boolean => /\.har(\.\w+)?$/i.test(name);
  const others = corpus.files.filter((file) => !isRecording(file));
  const partOf = partsOf(others, inputs);
  const files = others.map((file) => ({ ...file, root: rootName(partOf(file.name)) }));
  const names = new Set(files.map(({ root }) => root));
  const recorded = await splitRecordings(corpus.files.filter(isRecording), new Set(names));
  return {
    ...corpus,
    name: inputs.length > 1 ? 'api' : corpus.name,
    files: [...files, ...recorded.files].sort(byName),
    problems: [...corpus.problems, ...recorded.problems],
    warnings: [...(corpus.warnings ?? []), ...recorded.warnings],
    roots: withinLimit([...Array.from(names, (name) => ({ name })), ...recorded.roots]),
  };
}

/** The file or folder that a file is counted under. */
function partsOf(files: CorpusFile[], inputs: string[]): (name: string) => string {
  const prefixes = inputs.map((input) =>
    path
      .join(input, '/')
      .replaceAll(path.sep, '/')
      .replace(/^\.\/$/, ''),
  );
  if (inputs.length > 1) {
    const longestFirst = prefixes.toSorted((a, b) => b.length - a.length);
    return (name) => path.basename(longestFirst.find((prefix) => prefix && name.startsWith(prefix)) ?? name);
  }
  const [input] = inputs;
  const isFolder = input !== undefined && fs.statSync(input, { throwIfNoEntry: false })?.isDirectory();
  const shared = (isFolder ? (prefixes[0] ?? '') : sharedFolder(files)).length;
  return (name) => name.slice(shared).split('/')[0] ?? name;
}

function rootName(part: string): string {
  const stem = part.replace(/\.(gz|zstd?)$/i, '').replace(/\.(\w*json[\w-]*|ya?ml|log(\.\d+)?|txt|zip|tar|tgz)$/i, '');
  return inCasing(stem, 'pascal') || 'Root';
}

function withinLimit(roots: Root[]): Root[] {
  if (roots.length <= mostRoots) return roots;
  return fail({
    title: 'Too many roots',
    message: `There would be ${figure(roots.length)}, and the limit is ${mostRoots}.`,
    hint: 'Put the samples of one kind in one sub-folder, or name the roots with --root.',
  });
}
