// Which samples a run reads: those that its arguments name, or else those of its guidance file.
import path from 'node:path';
import { fail } from '../problem/problem.js';
import { fromGuidanceFolder, toGuidanceFolder } from './file/read.js';
import type { Guidance, Source } from './guidance.js';
import { outFor } from './outputs.js';
import { usualSpelling } from './path.js';

/**
 * The file's `include` and `exclude` apply only when one of its own `samples` is read. Its `at` always applies, since
 * every path in the file starts there. The samples that are returned are relative to the working directory.
 */
export function sourceFor(given: Source, guidance: Guidance): Source {
  const { file = '' } = guidance;
  const own = withPaths(guidance, (sample) => fromGuidanceFolder(file, sample));
  const { samples, roots } = inputsOf(given).length > 0 ? given : own;
  const isOwn = (sample: string): boolean => inputsOf(own).some((each) => path.relative(each, sample) === '');
  const filters: Source = inputsOf({ samples, roots }).some(isOwn) ? guidance : {};
  if (
    (given.each || given.roots) &&
    guidance.samples &&
    !guidance.each &&
    !guidance.roots &&
    guidance.nodes.length > 0
  ) {
    fail({
      title: 'Guidance for other samples',
      file,
      message: 'It speaks of samples of one kind, and several roots are asked for.',
      hint: 'Name another guidance file, or use none. To convert it, add "each": true, and start its paths as $.Name.',
    });
  }
  if (given.at && guidance.at && usualSpelling(given.at) !== usualSpelling(guidance.at)) {
    fail({
      title: 'Guidance for other samples',
      file,
      message: `It speaks of the values at ${guidance.at}, and those at ${given.at} are asked for.`,
      hint: 'Name another guidance file, or use none.',
    });
  }
  return {
    samples,
    roots,
    each: roots ? undefined : (given.each ?? guidance.each),
    include: given.include ?? filters.include,
    exclude: given.exclude ?? filters.exclude,
    at: given.at ?? guidance.at,
    log: given.log ?? guidance.log,
    allowNan: given.allowNan ?? guidance.allowNan,
  };
}

/** The files, folders and globs of a source, whatever roots they are for. */
export function inputsOf({ samples = [], roots }: Source): string[] {
  return roots ? Object.values(roots).flat() : samples;
}

/** Its `samples` and `roots`, with each path changed. */
export function withPaths({ samples, roots }: Source, change: (given: string) => string): Source {
  const changed = Object.entries(roots ?? {}).map(([name, inputs]) => [name, inputs.map(change)]);
  return changed.length > 0 ? { roots: Object.fromEntries(changed) } : { samples: samples?.map(change) };
}

/** Whether the value of `--to`, or of an output's `to`, is the path of a user's own target. */
export function isTargetFile(nameOrFile: string): boolean {
  return /[\\/]|.\.[cm]?[jt]s$/.test(nameOrFile);
}

/** The `to` for a user's own target, which starts with a dot so that it cannot be taken for a built-in one. */
export function targetFileFor(guidanceFile: string, target: string): string {
  return toGuidanceFolder(guidanceFile, target).replace(/^(?!\.\.\/)/, './');
}

/** The same guidance for another file, with its paths on disk leading to the same places from there. */
export function movedTo(file: string, guidance: Guidance): Guidance {
  const placeOf = (given: string): string => fromGuidanceFolder(guidance.file ?? file, given);
  const move = (given: string): string => toGuidanceFolder(file, placeOf(given));
  return {
    ...guidance,
    file,
    ...withPaths(guidance, move),
    outputs: guidance.outputs?.map(({ to, out, ...options }) => ({
      ...options,
      to: isTargetFile(to) ? targetFileFor(file, placeOf(to)) : to,
      out: outFor(file, [], placeOf(out)),
    })),
  };
}

/** A source as a guidance file should give it. Standard input cannot be read again, so then only how to read it is left. */
export function sourceToRecord(file: string, source: Source): Source {
  const { include, exclude, each, at, log, allowNan } = source;
  const [inputs, reading] = [inputsOf(source), { each, at, log, allowNan }];
  if (inputs.length === 0 || inputs.includes('-')) return reading;
  return { ...withPaths(source, (input) => toGuidanceFolder(file, input)), include, exclude, ...reading };
}
