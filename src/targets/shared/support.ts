import type { Model } from '../../model/model.js';
import { typesIn } from '../../model/walk.js';

/** The words of some code, outside its strings and its comments that start with `comment`. */
export function wordsInCode(code: string, comment: '--' | '//'): Set<string> {
  const bare = code.replace(new RegExp(`"(?:[^"\\\\\\n]|\\\\.)*"|${comment}.*`, 'g'), ' ');
  return new Set(bare.match(/[\p{L}_][\p{L}\p{M}\p{Nd}_]*/gu));
}

/** The helpers that are `wanted`, and those that they mention in turn, in the order of the table. */
export function neededHelpers(
  helpers: Map<string, string>,
  wanted: Iterable<string>,
  comment: '--' | '//',
): Map<string, string> {
  const needed = new Set(wanted);
  for (const name of needed) {
    for (const word of wordsInCode(helpers.get(name) ?? '', comment)) needed.add(word);
  }
  return new Map([...helpers].filter(([name]) => needed.has(name)));
}

/** The lengths of the model's tuples, in order. */
export function tupleLengths(model: Model): number[] {
  const lengths = model.declarations
    .flatMap(typesIn)
    .flatMap((type) => (type.kind === 'tuple' ? [type.items.length] : []));
  return [...new Set(lengths)].sort((a, b) => a - b);
}
