// From a model and an output's settings to files on disk. `generate` and the explorer's export both come here.
import fs from 'node:fs';
import path from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { fromGuidanceFolder } from '../guidance/file.js';
import type { Output } from '../guidance/guidance.js';
import type { Model } from '../model/model.js';
import { fileProblem } from '../problem/file-problem.js';
import { fail } from '../problem/problem.js';
import { loadTarget, targets } from './registry.js';
import type { Generated, Target, TargetOptions } from './target.js';

/** With no `out` the code is for standard output. With no `to` the target follows from `out`. */
type OutputSettings = Partial<Output> & TargetOptions;

/** Settings that have been checked, so that a mistake in them shows before a long scan. */
export type Destination = { target: Target; options: TargetOptions; out?: { path: string; isFolder: boolean } };

export type OutputFile = Generated['files'][number];

const ownOptions = [
  { option: 'typesOnly', flag: '--types-only', target: 'typescript' },
  { option: 'style', flag: '--style', target: 'elm' },
  { option: 'tests', flag: '--tests', target: 'elm' },
  { option: 'project', flag: '--project', target: 'elm' },
] as const;

/** If the settings are one of a guidance file's `outputs`, their paths are relative to `guidanceFile`. */
export async function destinationOf(settings: OutputSettings, guidanceFile?: string): Promise<Destination> {
  const { to, out, name: _rootName, ...options } = settings;
  const resolve = (given: string): string => (guidanceFile ? fromGuidanceFolder(guidanceFile, given) : given);
  const isFile = to !== undefined && /[\\/.]/.test(to);
  const target = to === undefined ? targetForFile(out) : await loadTarget(isFile ? resolve(to) : to);

  const foreign = ownOptions.find((each) => options[each.option] && each.target !== target.name);
  if (foreign && targets.includes(target)) {
    const option = guidanceFile ? `"${foreign.option}"` : foreign.flag;
    const message = `${option} is an option of the ${foreign.target} target, not of ${target.name}.`;
    fail({ title: 'Bad output', message, ...(guidanceFile && { file: guidanceFile }) });
  }
  if (out === undefined) return { target, options };
  const isFolder = statOf(resolve(out))?.isDirectory() ?? (/[\\/]$/.test(out) || path.extname(out) === '');
  const module = options.module ?? (isFolder ? undefined : moduleForFile(out));
  return { target, options: { ...options, module }, out: { path: resolve(out), isFolder } };
}

function targetForFile(out: string | undefined): Target {
  return (
    targets.find(({ extension }) => out?.toLowerCase().endsWith(extension)) ??
    fail({
      title: 'No target',
      message:
        out === undefined
          ? 'Say which language to generate.'
          : `The name ${out} does not say which language to generate.`,
      hint: `Add --to and one of: ${targets.map(({ name }) => name).join(', ')}.`,
    })
  );
}

/** Elm and Haskell find a module by its path, so `src/Api/Service.elm` must hold `Api.Service`. */
function moduleForFile(out: string): string | undefined {
  const given = path.normalize(out).replaceAll(path.sep, '/');
  // Outside the project, a capitalised folder may be anything, such as a user's home.
  const root = path.isAbsolute(out) || given.startsWith('../') ? '/src/' : '^|/';
  const nested = new RegExp(`(?:${root})((?:[A-Z]\\w*/)*[A-Z]\\w*)\\.(?:elm|hs)$`).exec(given);
  return (nested ?? /\/([A-Z]\w*)\.(?:elm|hs)$/.exec(given))?.[1]?.replaceAll('/', '.');
}

/** The files of an output, each with its path on disk. Nothing is written. */
export function render(model: Model, { target, options, out }: Destination): Generated {
  const { files, warnings } = target.generate(model, options);
  if (!out?.isFolder) {
    if (files.length > 1) {
      const message = `This output has ${files.length} files: ${files.map((file) => file.path).join(', ')}.`;
      fail({ title: 'Bad output', message, hint: 'Write it to a folder, as in --out generated/' });
    }
    return { files: files.map((file) => ({ ...file, path: out?.path ?? file.path })), warnings };
  }
  const placed = files.map((file) => ({ ...file, path: path.join(out.path, file.path) }));
  // A project's elm.json is the user's once it exists: it may list their other dependencies.
  const kept = placed.filter((file) => path.basename(file.path) === 'elm.json' && statOf(file.path) && isStale(file));
  return {
    files: placed.filter((file) => !kept.includes(file)),
    warnings: [...warnings, ...kept.map((file) => `${file.path} exists, and is left as it is.`)],
  };
}

/** Line ends aside, since Git may have changed them on checkout. */
export function isStale(file: OutputFile): boolean {
  const plain = (text: string): string => text.replaceAll('\r\n', '\n');
  try {
    return !statOf(file.path)?.isFile() || plain(fs.readFileSync(file.path, 'utf8')) !== plain(file.text);
  } catch {
    return true;
  }
}

/** Writes each file atomically. One that is up to date is left alone, so that no build is set off. */
export function writeFiles(files: OutputFile[]): void {
  for (const file of files.filter(isStale)) writeFile(file.path, file.text);
}

export function writeFile(file: string, content: string | Buffer): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
    if (statOf(file)?.isFile() === false) fs.writeFileSync(file, content);
    else writeFileAtomic.sync(file, content);
  } catch (error) {
    fail(fileProblem('Cannot write', file, error));
  }
}

/** Refuses files that would replace one of the inputs. */
export function protectInputs(files: { path: string }[], inputs: string[]): void {
  for (const file of files) {
    if (!statOf(file.path)?.isFile()) continue;
    const real = fs.realpathSync(file.path);
    const isInput = (input: string): boolean =>
      path.basename(input) === path.basename(real) && fs.existsSync(input) && fs.realpathSync(input) === real;
    if (!inputs.some(isInput)) continue;
    const hint = 'Write it somewhere else. If it is no sample, leave it out with --exclude.';
    fail({
      title: 'Bad output',
      file: file.path,
      message: 'This file is one of the inputs, so it is not replaced.',
      hint,
    });
  }
}

function statOf(file: string): fs.Stats | undefined {
  return fs.existsSync(file) ? fs.statSync(file) : undefined;
}
