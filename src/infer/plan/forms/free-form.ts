import { annotationAt } from '../../../guidance/matchers.js';
import { counted, figure } from '../../../model/format-numbers.js';
import { choices, guided, inferred } from '../../choices.js';
import { type ArrayGroup, type Group, isVariant, type Site } from '../graph.js';

/** Past these, data is taken to be free-form. */
export const limits = { types: 5000, listDepth: 8, depth: 64 };

export function whyOpaque(site: Site, types: number): Site['opaque'] {
  const { as, sameAs } = annotationAt(site.matchers);
  if (isVariant(site)) return undefined;
  if (as === 'any') return guided('evidence', choices.any);
  if (as !== undefined || sameAs !== undefined) return undefined;
  const freeForm = (reason: string): Site['opaque'] =>
    inferred('evidence', choices.any, { confidence: 0.75, reason }, [
      site.objects.length > 0 ? choices.record : choices.list,
    ]);
  const form = site.parent?.choice.form;
  if (site.step?.kind === 'values' && form?.kind === 'dict' && form.freeForm) {
    return freeForm('Both the keys and the kinds of their values keep changing.');
  }
  if (types >= limits.types) return freeForm(`The corpus has ${figure(limits.types)} types already.`);
  // After merges the way up can run in a circle, which is recursion and no depth.
  const passed = new Set<Group | ArrayGroup>();
  let lists = 0;
  for (
    let above = site.parent;
    above && !passed.has(above) && passed.size <= limits.depth;
    above = above.sites[0]?.parent
  ) {
    if (above.kind === 'arrayGroup' && lists === passed.size) lists++;
    passed.add(above);
  }
  if (lists >= limits.listDepth) return freeForm(`Lists nest more than ${lists} deep here.`);
  return passed.size > limits.depth
    ? freeForm(`No shape has recurred in ${counted(limits.depth, 'level')}.`)
    : undefined;
}
