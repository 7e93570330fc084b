import type { Annotation } from '../guidance.js';
import { type AnnotationKey, annotationKeys, namesOf } from '../keys.js';

type Name = keyof Annotation;

/** Two keys of one annotation that make no sense together. */
type Conflict = { keys: [Name, Name]; message: string };

export function conflictsIn(annotation: Annotation): Conflict[] {
  // A flag that is off says nothing, but a default may be `false`.
  const isSet = (name: Name): boolean =>
    annotation[name] !== undefined && (annotation[name] !== false || name === 'default');
  const names = namesOf(annotationKeys);
  const conflicts: Conflict[] = [];
  for (const name of names.filter(isSet)) {
    const { goesWith = {}, excludes = [] }: AnnotationKey = annotationKeys[name];
    for (const other of names) {
      const [allowed, value] = [goesWith[other], annotation[other]];
      if (allowed && value !== undefined && !allowed.includes(value)) {
        const wanted = allowed.map((each) => JSON.stringify(each)).join(' or ');
        const message = `"${name}" goes with "${other}": ${wanted}, not ${JSON.stringify(value)}.`;
        conflicts.push({ keys: [name, other], message });
      }
      if (excludes.includes(other) && isSet(other)) {
        conflicts.push({ keys: [name, other], message: `"${name}" and "${other}" cannot stand together.` });
      }
    }
  }
  if (annotation.contents !== undefined && [annotation.tag].flat().includes(annotation.contents)) {
    conflicts.push({ keys: ['contents', 'tag'], message: 'One field cannot be both the tag and the contents.' });
  }
  return conflicts;
}
