import { isDoubtful } from '../../analysis.js';
import { lastWord } from '../../priors.js';
import type { Evidence } from '../evidence/evidence.js';
import { evidenceOf, type Group, guessOf } from '../graph.js';
import type { GroupIndex } from '../group-index.js';

export type KnownObjects = { kind: 'dict' | 'record'; under: string[]; evidence: Evidence };

/** The other objects met so far that are surely a dict, or surely a record. */
export type SettledObjects = {
  dicts: () => Evidence[];
  /** The records under this key, and the dicts under one that ends in the same word. */
  related: (key: string) => KnownObjects[];
  isField: (key: string) => boolean;
};

/** A type with more places than this shows its keys in the first. */
const mostSites = 200;

export function settledObjects(groups: GroupIndex, own: Group | undefined): SettledObjects {
  const isSettled = (group: Group): boolean => {
    const guess = guessOf(group.choice);
    return group !== own && guess !== undefined && !isDoubtful(guess);
  };
  const related = (group: Group, key: string): KnownObjects[] => {
    const { kind } = group.choice.form;
    if ((kind !== 'dict' && !(kind === 'record' && group.under.keys.has(key))) || !isSettled(group)) return [];
    const under = group.sites.slice(0, mostSites).flatMap(({ step }) => (step?.kind === 'key' ? step.key : []));
    return under.some((other) => lastWord(other) === lastWord(key))
      ? [{ kind, under, evidence: evidenceOf(group) }]
      : [];
  };
  return {
    dicts: () => groups.ofForm('dict').flatMap((group) => (isSettled(group) ? evidenceOf(group) : [])),
    related: (key) => groups.underWordOf(key).flatMap((group) => related(group, key)),
    isField: (key) =>
      groups.someWithField(
        key,
        (group) => group.choice.form.kind === 'record' && isSettled(group) && evidenceOf(group).keys.has(key),
      ),
  };
}
