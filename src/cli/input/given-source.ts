import { defaultGuidanceFile } from '../../guidance/file/read.js';
import type { Source } from '../../guidance/guidance.js';
import { groupBy } from '../../model/collections.js';
import type { SampleArguments } from '../arguments/options.js';
import { badUsage } from '../output/terminal.js';

/** What the arguments say of where the samples are, and how to read them. */
export function givenSource({
  samples,
  root = [],
  each,
  include,
  exclude,
  at,
  log,
  allowNan,
}: SampleArguments): Source {
  const named = root.flatMap((given) => {
    const [, name, input] = /^([^=]*)=(.*)$/s.exec(given) ?? [];
    if (name === '' || input === '') badUsage(`--root takes Name=PATH, and is given ${given}.`);
    return name && input ? { name, input } : [];
  });
  if (named.length === 0) return { samples, each, include, exclude, at, log, allowNan };
  if (samples?.length || each) {
    badUsage(`--root Name=PATH cannot stand beside ${each ? '--each' : 'other samples'}.`, 'Give each input a --root.');
  }
  if (named.filter(({ input }) => input === '-').length > 1) badUsage('Standard input can be only one of the roots.');
  const roots = [...groupBy(named, ({ name }) => name)].map(([name, all]) => [name, all.map(({ input }) => input)]);
  return { roots: Object.fromEntries(roots), include, exclude, at, log, allowNan };
}

/** The root that `--root Name` asks for. */
export function pickedRoot({ root = [] }: SampleArguments): string | undefined {
  const names = root.filter((given) => !given.includes('='));
  if (names.length > 1) badUsage('Only one --root can be a name alone.', 'Give the others as Name=PATH.');
  return names[0];
}

/** Roots that are named one by one have no input to be called after. */
export function guidanceFileFor({ samples = [], roots }: Source): string | undefined {
  return roots ? defaultGuidanceFile(['api']) : samples.length > 0 ? defaultGuidanceFile(samples) : undefined;
}
