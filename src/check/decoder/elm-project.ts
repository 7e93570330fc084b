// Compiles a module against the user's Elm project, in a temporary folder, so that their project is not touched.
import type { SpawnSyncReturns } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import spawn from 'cross-spawn';
import { temporaryFile } from '../../corpus/temporary.js';
import { fileProblem, hasCode } from '../../problem/file-problem.js';
import { Failure, fail, type Problem } from '../../problem/problem.js';

type Versions = Record<string, string>;

type Manifest =
  | { type: 'package' }
  | { type: 'application'; 'source-directories': string[]; dependencies: { direct: Versions; indirect: Versions } };

type ElmProject = { folder: string; manifest: Manifest; sourceFolders: string[] };

const title = 'Bad decoder';

/** The project that a file is in, and the name of the file's module there. */
export function findElmModule(file: string): { project: ElmProject; module: string } {
  const folder =
    foldersAbove(path.resolve(file)).find((each) => fs.existsSync(path.join(each, 'elm.json'))) ??
    fail({
      title,
      file,
      message: 'There is no elm.json in any folder above this file.',
      hint: 'Give a module of an Elm project.',
    });
  const project = readProject(folder);
  const module = project.sourceFolders
    .map((source) => path.relative(source, file).slice(0, -'.elm'.length).split(path.sep))
    .find((parts) => parts.every((part) => /^\p{Lu}[\p{L}\p{N}_]*$/u.test(part)));
  if (!module) fail({ title, file, message: 'This file is no module in the source directories of its elm.json.' });
  return { project, module: module.join('.') };
}

function readProject(folder: string): ElmProject {
  const file = path.join(folder, 'elm.json');
  try {
    const manifest: Manifest = JSON.parse(fs.readFileSync(file, 'utf8'));
    const sources = manifest.type === 'package' ? ['src'] : manifest['source-directories'];
    return { folder, manifest, sourceFolders: sources.map((source) => path.resolve(folder, source)) };
  } catch (error) {
    return fail({ ...fileProblem('Cannot read', file, error), hint: 'Check that `elm make` accepts it.' });
  }
}

function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

/** The JavaScript of a program. `ownFault` rewrites a compile error in `source`, which the user did not write. */
export function compileElm(
  project: ElmProject,
  module: string,
  source: string,
  ownFault: (error: Problem) => Problem,
): string {
  const folder = temporaryFile();
  const sources = path.join(folder, 'src');
  const main = `src/${module}.elm`;
  fs.mkdirSync(sources, { recursive: true });
  // A package has no choice of source directories.
  if (project.manifest.type === 'package')
    fs.cpSync(path.join(project.folder, 'src'), sources, { recursive: true, dereference: true });
  fs.writeFileSync(path.join(folder, 'elm.json'), JSON.stringify(manifestFor(project)));
  fs.writeFileSync(path.join(folder, main), source);

  // In a new folder Elm 0.19.1 writes its cache from two threads, and now and then dies of "file is locked".
  // Asked for a module that is not there, it fills the cache from one, and the next run has nothing to race with.
  elmMake(project, folder, `src/${module}Absent.elm`);
  const { status, stderr, error } = elmMake(project, folder, main);
  if (hasCode(error, 'ENOENT')) {
    fail({
      title: 'No Elm compiler',
      message: "There is no `elm` in the project's node_modules or on the PATH.",
      hint: 'Install Elm 0.19.',
    });
  }
  if (status === 0) return fs.readFileSync(path.join(folder, 'program.js'), 'utf8');
  const shown = (file: string): string => {
    const absolute = path.resolve(folder, file);
    return path.relative(
      '.',
      absolute.startsWith(folder + path.sep) ? path.join(project.folder, path.relative(folder, absolute)) : absolute,
    );
  };
  throw new Failure(
    compileErrors(stderr || String(error ?? '')).map((problem) =>
      problem.file?.endsWith(`${module}.elm`)
        ? ownFault(problem)
        : { ...problem, file: problem.file && shown(problem.file) },
    ),
  );
}

function elmMake(project: ElmProject, folder: string, main: string): SpawnSyncReturns<string> {
  const localTools = foldersAbove(path.join(project.folder, 'elm.json')).map((each) =>
    path.join(each, 'node_modules', '.bin'),
  );
  return spawn.sync('elm', ['make', main, '--output=program.js', '--report=json'], {
    cwd: folder,
    env: { ...process.env, PATH: [...localTools, process.env.PATH].join(path.delimiter) },
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
}

function manifestFor({ manifest, sourceFolders }: ElmProject): Manifest {
  if (manifest.type === 'package') return manifest;
  const { 'elm/json': json, ...indirect } = manifest.dependencies?.indirect ?? {};
  const direct = { ...manifest.dependencies?.direct, ...(json && { 'elm/json': json }) };
  return { ...manifest, 'source-directories': ['src', ...sourceFolders], dependencies: { direct, indirect } };
}

type ElmProblem = {
  title: string;
  message: (string | { string: string })[];
  region?: { start: { line: number; column: number } };
};

type ElmReport = (ElmProblem & { path?: string | null }) | { errors: { path: string; problems: ElmProblem[] }[] };

function compileErrors(stderr: string): Problem[] {
  const problemOf = ({ title: cause, message, region }: ElmProblem, file?: string | null): Problem => ({
    title: `Elm does not compile (${cause.toLowerCase()})`,
    ...(file && { file, ...region?.start }),
    message: message
      .map((part) => (typeof part === 'string' ? part : part.string))
      .join('')
      .replace(/^ *(\d+\|.*|\^+)$/gm, '')
      .replace(/\s+/g, ' ')
      .trim(),
  });
  try {
    const report: ElmReport = JSON.parse(stderr);
    if (!('errors' in report)) return [problemOf(report, report.path)];
    return report.errors.flatMap((error) => error.problems.map((problem) => problemOf(problem, error.path)));
  } catch {
    return [problemOf({ title: 'no report', message: [stderr] })];
  }
}
