import type { Annotation } from './guidance.js';

type Key = keyof Annotation;

/** Two keys of one annotation that make no sense together. */
type Conflict = { keys: [Key, Key]; message: string };

// A key may stand without `as` or `tagging`, which inference or another path then supplies.
const companions: [key: Key, other: Key, allowed: unknown[]][] = [
  ['fields', 'as', ['dict']],
  ['tag', 'as', ['union']],
  ['tagging', 'as', ['union']],
  ['markers', 'as', ['union']],
  ['contents', 'as', ['union']],
  ['open', 'as', ['enum', 'union']],
  ['types', 'as', ['custom']],
  ['ignoreCase', 'as', ['record', 'dict', 'union']],
  ['tag', 'tagging', ['field']],
  ['contents', 'tagging', ['field']],
  ['markers', 'tagging', ['untagged']],
  ['default', 'optional', [true]],
];

const rivals: [Key, Key][] = [
  ['markers', 'tag'],
  ['markers', 'contents'],
  ['apart', 'sameAs'],
];

export function conflictsIn(annotation: Annotation): Conflict[] {
  const says = (key: Key): boolean => annotation[key] !== undefined && (annotation[key] !== false || key === 'default');
  const conflicts: Conflict[] = [];
  for (const [key, other, allowed] of companions) {
    const value = annotation[other];
    if (!says(key) || value === undefined || allowed.includes(value)) continue;
    const wanted = allowed.map((each) => JSON.stringify(each)).join(' or ');
    conflicts.push({
      keys: [key, other],
      message: `"${key}" goes with "${other}": ${wanted}, not ${JSON.stringify(value)}.`,
    });
  }
  for (const keys of rivals) {
    if (keys.every(says)) conflicts.push({ keys, message: `"${keys[0]}" and "${keys[1]}" cannot stand together.` });
  }
  if (annotation.contents !== undefined && [annotation.tag].flat().includes(annotation.contents)) {
    conflicts.push({ keys: ['contents', 'tag'], message: 'One field cannot be both the tag and the contents.' });
  }
  return conflicts;
}
