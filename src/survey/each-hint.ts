import { type Corpus, sharedFolder } from '../corpus/corpus.js';
import { entry, shareOf, spread } from '../model/collections.js';
import type { Problem } from '../problem/problem.js';
import type { Specimen, Survey } from './specimen.js';

const mostCompared = 24;
/** Past this many files or folders, they are more likely many samples than so many kinds. */
const mostParts = 60;

function keysIn(value: Specimen): string[] {
  return value.kind === 'object' ? value.keys : value.kind === 'array' ? value.items.slice(0, 8).flatMap(keysIn) : [];
}

/** A warning if most files or sub-folders have few keys in common with each other. */
export function eachHint({ samples }: Survey, { files, roots }: Corpus): Problem[] {
  if (roots || files.length < 2) return [];
  const folder = sharedFolder(files);
  const byPart = new Map<string, Set<string>>();
  for (const { at, value } of samples) {
    const keys = entry(byPart, files[at.file]?.name.slice(folder.length).split('/')[0] ?? '', () => new Set());
    if (byPart.size > mostParts) return [];
    for (const key of keysIn(value)) keys.add(key);
  }
  const parts = spread(
    [...byPart].filter(([, keys]) => keys.size > 1),
    mostCompared,
  );
  const pairs = parts.flatMap(([one, here], index) =>
    parts.slice(index + 1).map(([other, there]) => {
      const shared = [...here].filter((key) => there.has(key)).length;
      return { one, other, areUnrelated: shared <= 0.3 * Math.min(here.size, there.size) };
    }),
  );
  const example = pairs.find(({ areUnrelated }) => areUnrelated);
  if (!example || shareOf(pairs, ({ areUnrelated }) => areUnrelated) < 0.6) return [];
  return [
    {
      title: 'Several kinds of document',
      file: folder || undefined,
      message: `${example.one} and ${example.other} have few keys in common, and are given one type.`,
      hint: 'For a type for each file or sub-folder, add --each.',
    },
  ];
}
