// Compiles a copy of the user's Elm project in a temporary folder, so that their own is not touched.
import type { SpawnSyncReturns } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import spawn from 'cross-spawn';
import { temporaryFile } from '../../../corpus/temporary.js';
import { fileProblem, hasCode } from '../../../problem/file-problem.js';
import { fail, type Problem } from '../../../problem/problem.js';
import { badDecoder, type OnRead } from '../decoder.js';

type Versions = Record<string, string>;

type Manifest =
  | { type: 'package' }
  | { type: 'application'; 'source-directories': string[]; dependencies: { direct: Versions; indirect: Versions } };

export type ElmProject = { folder: string; manifest: Manifest; sourceFolders: string[] };

const moduleNamePart = /^\p{Lu}[\p{L}\p{N}_]*$/u;

/** The project that a file is in. */
export function findElmProject(file: string, onRead?: OnRead): ElmProject {
  const folder =
    foldersAbove(path.resolve(file)).find((each) => fs.existsSync(path.join(each, 'elm.json'))) ??
    badDecoder(file, 'There is no elm.json in any folder above this file.', 'Give a module of an Elm project.');
  onRead?.(path.join(folder, 'elm.json'));
  const project = readProject(folder);
  for (const source of project.sourceFolders) onRead?.(source);
  return project;
}

export function moduleNameOf(project: ElmProject, file: string): string {
  const parts = project.sourceFolders
    .map((source) => path.relative(source, file).slice(0, -'.elm'.length).split(path.sep))
    .find((each) => each.every((part) => moduleNamePart.test(part)));
  const manifest = path.relative('.', path.join(project.folder, 'elm.json'));
  return parts?.join('.') ?? badDecoder(file, `This file is no module in the source directories of ${manifest}.`);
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

/** Each of `errors` has the `module` that it is in, if any, and the user's own file of that module. */
export type Compiled = { javascript: string } | { errors: (Problem & { module?: string })[] };

/** Copies the project. The function that it gives writes some modules over the copy, and compiles one of them. */
export function copyProject(project: ElmProject): (main: string, modules: Map<string, string>) => Compiled {
  const folder = temporaryFile();
  const fileOf = (module: string): string => `${path.join('src', ...module.split('.'))}.elm`;
  const originals = new Map(project.sourceFolders.flatMap((source) => modulesIn(source)));
  const write = (module: string, text: string | Buffer): void => {
    const file = path.join(folder, fileOf(module));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  };
  for (const [module, file] of originals) write(module, fs.readFileSync(file));
  fs.writeFileSync(path.join(folder, 'elm.json'), JSON.stringify(manifestFor(project)));
  // In a new folder Elm 0.19.1 writes its cache from two threads, and now and then dies of "file is locked".
  // Asked for a module that is not there, it fills the cache from one, and the next run has nothing to race with.
  elmMake(project, folder, fileOf('ShapescopeAbsent'));

  return (main, modules) => {
    for (const [module, text] of modules) write(module, text);
    const { status, stderr, error } = elmMake(project, folder, fileOf(main));
    if (hasCode(error, 'ENOENT')) {
      fail({
        title: 'No Elm compiler',
        message: "There is no `elm` in the project's node_modules or on the PATH.",
        hint: 'Install Elm 0.19.',
      });
    }
    if (status === 0) return { javascript: fs.readFileSync(path.join(folder, 'program.js'), 'utf8') };
    const errors = compileErrors(stderr || String(error ?? '')).map((problem) => {
      if (!problem.file) return problem;
      const { file } = problem;
      const module = [...modules.keys(), ...originals.keys()].find((each) =>
        path.resolve(folder, file).endsWith(path.sep + fileOf(each)),
      );
      const original = (module && originals.get(module)) ?? path.join(project.folder, path.basename(file));
      return { ...problem, module, file: path.relative('.', original) };
    });
    return { errors };
  };
}

/** Each module's name and file. Only names that a module can have are looked at, which keeps out node_modules. */
function modulesIn(folder: string, prefix = ''): [string, string][] {
  if (!fs.existsSync(folder)) return [];
  return fs.readdirSync(folder).flatMap((name): [string, string][] => {
    const [file, part] = [path.join(folder, name), name.replace(/\.elm$/, '')];
    const stats = moduleNamePart.test(part) ? fs.statSync(file, { throwIfNoEntry: false }) : undefined;
    if (stats?.isDirectory()) return modulesIn(file, `${prefix}${name}.`);
    return stats && part !== name ? [[prefix + part, file]] : [];
  });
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

/** The packages that the added code imports must be direct dependencies. */
function manifestFor({ manifest }: ElmProject): Manifest {
  if (manifest.type === 'package') return manifest;
  const { 'elm/json': json, 'miniBill/elm-codec': codec, ...indirect } = manifest.dependencies?.indirect ?? {};
  const direct = {
    ...manifest.dependencies?.direct,
    ...(json && { 'elm/json': json }),
    ...(codec && { 'miniBill/elm-codec': codec }),
  };
  return { ...manifest, 'source-directories': ['src'], dependencies: { direct, indirect } };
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
