import type { Type, Variant } from '../../model/model.js';
import { type Context, declare, elementNaming, inOwnFile, type Naming, warnLooser } from './context.js';
import { type ArrayShape, arrayShape } from './schema/members.js';
import type { Term } from './schema/term.js';
import { either } from './unions/unions.js';

/** A longer tuple that may stop early is not worth a variant for each length. */
const mostLengths = 5;

export function arrayType(context: Context, term: Term, naming: Naming): Type {
  const shape = arrayShape(context.registry, term);
  if (shape.kind === 'list') {
    const message = 'A tuple whose length varies is a list, and the order of its items is not checked.';
    if (shape.positional) warnLooser(context, shape.positional, { message });
    return listType(context, shape.branches, naming);
  }
  const items = shape.items.map((item) => either(context, [item], elementNaming(item, naming, 'Item')));
  if (shape.kind === 'open-tuple') return openTupleType(context, term, shape, items, naming);
  for (const keyword of shape.honoured) context.honoured.add(keyword);
  return { kind: 'tuple', items };
}

function listType(context: Context, branches: Term[], naming: Naming): Type {
  return { kind: 'list', item: either(context, branches, elementNaming(branches[0], naming, 'Item')) };
}

/** The tuple that the author had in mind, beside the other lengths that the schema allows. */
function openTupleType(
  context: Context,
  term: Term,
  shape: Extract<ArrayShape, { kind: 'open-tuple' }>,
  items: Type[],
  naming: Naming,
): Type {
  const variants: Variant[] = [{ name: 'Tuple', tag: [], payload: { kind: 'tuple', items } }];
  if (shape.mayBeLonger || items.length >= mostLengths) {
    const message =
      'The schema leaves the length of this tuple open. An array that is not this tuple is kept as a list, and the order of its items is not checked.';
    const hint = 'Set "minItems" and "maxItems" to say which lengths you mean.';
    if (shape.positional) warnLooser(context, shape.positional, { message, hint });
    variants.push({ name: 'List', tag: [], payload: listType(context, shape.branches, naming) });
  } else {
    for (const keyword of shape.honoured) context.honoured.add(keyword);
    for (let length = items.length - 1; length >= 0; length--) {
      const name = length === 0 ? 'Empty' : `First${length}`;
      variants.push({ name, tag: [], payload: { kind: 'tuple', items: items.slice(0, length) } });
    }
  }
  const body = { kind: 'union', tagging: { kind: 'untagged' }, variants } as const;
  return declare(context, `lengths ${term.key}`, inOwnFile(term, naming), () => body);
}
