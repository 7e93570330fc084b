// Unions of JSON kinds that guidance gives one name are one type, even when a kind has turned up at only one of them.
import { groupBy } from '../../model/collections.js';
import type { UnionDeclaration, Variant } from '../../model/model.js';
import { type Declared, namingNodes } from './declare.js';
import { allParts } from './reach.js';

/** Gives each such union the variants of them all, unless they hold different types under one kind. */
export function withNamesakesWidened(declared: Declared): Declared {
  const named = [...declared.declarations].flatMap(([id, union]) => {
    const node = namingNodes(id, declared).find(({ annotation }) => annotation.name !== undefined);
    const isOfKinds = node?.shape.kind === 'union' && node.shape.isMixed && !node.shape.markers;
    return isOfKinds && union.kind === 'union' && !union.omitted ? [{ id, union, name: node.annotation.name }] : [];
  });
  const widened = [...groupBy(named, ({ name }) => name).values()].flatMap((namesakes) => {
    const variants = namesakes.length > 1 ? variantsOfAll(namesakes.map(({ union }) => union)) : undefined;
    return variants ? namesakes.map(({ id, union }) => [id, { ...union, variants }] as const) : [];
  });
  return widened.length === 0
    ? declared
    : { ...declared, declarations: new Map([...declared.declarations, ...widened]) };
}

function variantsOfAll(unions: UnionDeclaration[]): Variant[] | undefined {
  const distinct = [
    ...new Map(unions.flatMap(({ variants }) => variants.map((each) => [JSON.stringify(each), each]))).values(),
  ];
  const ordered = allParts.flatMap((part) => distinct.find(({ name }) => name === part) ?? []);
  return ordered.length === distinct.length ? ordered : undefined;
}
