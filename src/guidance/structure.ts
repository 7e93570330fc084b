import type { Annotation, Guidance, Step } from './guidance.js';
import { type AnnotationKey, annotationKeys, namesOf } from './keys.js';
import { formatPath } from './path.js';

/**
 * The part of the guidance that bears on the plan, as text. While it stays the same, so do the plan and the counts.
 * Saved profiles hold its hash, so the same guidance must give the same text in every release.
 */
export function structureOf({ nodes }: Guidance): string {
  const records = nodes
    .filter(({ annotation }) => annotation.as === 'record' && !annotation.apart)
    .map(({ steps }) => formatPath(steps));
  // In a very wide record, a key has counts of its own only if some path names it.
  const isInRecord = (steps: Step[]): boolean => records.includes(formatPath(steps.slice(0, -1)));
  const lines = nodes.flatMap(({ steps, annotation }) => {
    const structural = JSON.stringify(structuralPartOf(annotation));
    return structural === '{}' && !isInRecord(steps) ? [] : [formatPath(steps) + structural];
  });
  return lines.sort().join('\n');
}

function structuralPartOf(annotation: Annotation): Annotation {
  const names = namesOf(annotationKeys).filter((name) => {
    const { structural }: AnnotationKey = annotationKeys[name];
    return typeof structural === 'boolean' ? structural : !structural.except.includes(annotation[name]);
  });
  return Object.fromEntries(names.map((name) => [name, annotation[name]]));
}
