// Opens a file in the user's editor, at a line.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import spawn from 'cross-spawn';
import type { Corpus, CorpusFile, Location } from '../corpus/corpus.js';
import { temporaryFile } from '../corpus/temporary.js';
import { textChunks } from '../corpus/text-source.js';
import { locate } from '../json/samples/examples.js';
import { fail, messageOf } from '../problem/problem.js';

/** A value of a sample, or a line of any file. */
export type EditorPlace = Location | { name: string; line?: number };

type Position = { file: string; line: number; column: number };

/** Gives what the user should know afterwards. `lend` runs a program with the terminal. */
export async function edit(
  corpus: Corpus,
  at: EditorPlace,
  lend: (run: (stdin: number) => Promise<void>) => Promise<void>,
): Promise<string | undefined> {
  const sample = 'name' in at ? corpus.files.find(({ name }) => name === at.name) : corpus.files[at.file];
  const { line = 1, column = 1 } = 'name' in at ? { line: at.line } : await locate(corpus, at);
  const copy = sample && !isPlainText(sample) ? await unpacked(sample) : undefined;
  const file = copy ?? sample?.path ?? path.resolve('name' in at ? at.name : '');
  if (!fs.existsSync(file)) fail({ title: 'Cannot open', message: `${sample?.name ?? file} is no file on disk.` });
  const editor = process.env.VISUAL || process.env.EDITOR || (process.platform === 'win32' ? 'notepad' : 'vi');
  await lend((stdin) => run(editor, editorArguments(editor, { file, line, column }), stdin));
  if (copy) return `That was a read-only copy of ${sample?.name}, which is not plain text on disk.`;
  return undefined;
}

/** Editors that are not named here take `+LINE`. */
export function editorArguments(editor: string, { file, line, column }: Position): string[] {
  const is = (names: string): boolean => new RegExp(`(^|[\\\\/"'])(${names})(\\.\\w+)?(["'\\s]|$)`, 'i').test(editor);
  if (is('code|code-insiders|codium|cursor')) return ['--goto', `${file}:${line}:${column}`];
  if (is('subl|zed|hx|helix')) return [`${file}:${line}:${column}`];
  if (is('idea|webstorm|pycharm|kate|mate')) return ['--line', String(line), file];
  if (is('[gmn]?vim')) return [`+call setcursorcharpos(${line}, ${column})`, file];
  if (is('emacs|emacsclient|micro|kak')) return [`+${line}:${column}`, file];
  if (is('nano')) return [`+${line},${column}`, file];
  return is('notepad') ? [file] : [`+${line}`, file];
}

/** The variable may hold flags, so a shell reads it, as for git. The file's name never passes through that shell's parser. */
async function run(editor: string, args: string[], stdin: number): Promise<void> {
  const [program = '', ...flags] =
    process.platform === 'win32'
      ? Array.from(editor.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word)
      : ['sh', '-c', `${editor} "$@"`, editor];
  const child = spawn(program, [...flags, ...args], { stdio: [stdin, 'inherit', 'inherit'] });
  const [code] = await once(child, 'close').catch((error: unknown) => [messageOf(error)]);
  if (code === 0) return;
  const why = code === 127 || typeof code === 'string' ? 'could not be started' : `ended with ${code ?? 'a signal'}`;
  fail({ title: 'Cannot open', message: `"${editor}" ${why}. $VISUAL or $EDITOR names the editor.` });
}

/** YAML and logs are read from a copy with the same lines, but what is packed has no lines on disk. */
function isPlainText(file: CorpusFile): boolean {
  if (file.copy && !(file.isRewritten && fs.existsSync(file.name))) return false;
  return !/\.(gz|zst)$/i.test(file.path);
}

async function unpacked(file: CorpusFile): Promise<string> {
  const copy = `${temporaryFile()}.json`;
  await pipeline(textChunks(file), fs.createWriteStream(copy, { mode: 0o400 }));
  return copy;
}
