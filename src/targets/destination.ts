// What an output's settings stand for: a target, its options, and a place on disk.
import fs from 'node:fs';
import path from 'node:path';
import { kebabCase } from 'change-case';
import { fromGuidanceFolder } from '../guidance/file/read.js';
import type { Output } from '../guidance/guidance.js';
import { namesOf, type OptionKey, optionKeys } from '../guidance/keys.js';
import { isTargetFile } from '../guidance/which-samples.js';
import { fail } from '../problem/problem.js';
import { loadTarget, targetNames, targetOfFile } from './registry.js';
import { refuseConflicts } from './run-target.js';
import { listInWords } from './shared/text.js';
import type { Target, TargetOptions } from './target.js';

/** Settings that have been checked, so that a mistake in them shows before a long scan. */
export type Destination = { target: Target; options: TargetOptions; out?: { path: string; isFolder: boolean } };

/**
 * With no `out` the code is for standard output, and with no `to` the target follows from `out`. If the settings are
 * one of a guidance file's `outputs`, their paths are relative to `guidanceFile`.
 */
export async function destinationOf(settings: Partial<Output>, guidanceFile?: string): Promise<Destination> {
  const { to, out, name: _rootName, ...options } = settings;
  const resolve = (given: string): string => (guidanceFile ? fromGuidanceFolder(guidanceFile, given) : given);
  const isFile = to !== undefined && isTargetFile(to);
  const target = await loadTarget(to === undefined ? targetForFile(out) : isFile ? resolve(to) : to, guidanceFile);

  if (!isFile) refuseForeignOptions(options, target.name, guidanceFile);
  refuseConflicts(options, guidanceFile);
  if (out === undefined) return { target, options };
  const isFolder = fs.existsSync(resolve(out))
    ? fs.statSync(resolve(out)).isDirectory()
    : /[\\/]$/.test(out) || path.extname(out) === '';
  const isGo = !isFile && target.name === 'go';
  const module = options.module ?? (isGo ? packageFor(out, isFolder) : isFolder ? undefined : moduleForFile(out));
  return { target, options: { ...options, module }, out: { path: resolve(out), isFolder } };
}

/** The options of one language that have a flag. Any other is given with `--option`. */
const flags = ['typesOnly', 'style', 'tests', 'project'];

function refuseForeignOptions(options: TargetOptions, target: string, guidanceFile?: string): void {
  for (const name of namesOf(optionKeys)) {
    const { targets: owners = [target] }: OptionKey = optionKeys[name];
    if (!options[name] || owners.includes(target)) continue;
    const option = guidanceFile || !flags.includes(name) ? `"${name}"` : `--${kebabCase(name)}`;
    const whose = `the ${listInWords(owners)} target${owners.length > 1 ? 's' : ''}`;
    const message = `${option} is an option of ${whose}, not of ${target}.`;
    fail({ title: 'Bad output', message, ...(guidanceFile && { file: guidanceFile }) });
  }
}

function targetForFile(out: string | undefined): string {
  return (
    targetOfFile(out ?? '') ??
    fail({
      title: 'No target',
      message:
        out === undefined
          ? 'Say which language to generate.'
          : `The name ${out} does not say which language to generate.`,
      hint: `Add --to and one of: ${targetNames.join(', ')}.`,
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

/** A Go package is called after its folder. */
function packageFor(out: string, isFolder: boolean): string | undefined {
  const folder = path.basename(isFolder ? out : path.dirname(out));
  return /^\.*$/.test(folder) ? undefined : folder;
}
