// Unions of JSON kinds that guidance gives one name are one type, even when a kind has turned up at only one of them.
import { groupBy } from '../../../model/collections.js';
import type { UnionDeclaration, Variant } from '../../../model/model.js';
import { kindNames } from '../match-guidance.js';
import { type Declared, namingNodes } from './declare.js';

/** Gives each such union the variants of them all, unless they hold different types under one kind. */
export function widenSameNameUnions(declared: Declared): Declared {
  const named = [...declared.declarations].flatMap(([id, union]) => {
    const node = namingNodes(id, declared).find(({ annotation }) => annotation.name !== undefined);
    const isOfKinds = node?.shape.kind === 'union' && node.shape.isMixed && !node.shape.markers;
    return isOfKinds && union.kind === 'union' && !union.omitted ? [{ id, union, name: node.annotation.name }] : [];
  });
  const widened = [...groupBy(named, ({ name }) => name).values()].flatMap((sameKey) => {
    const variants = sameKey.length > 1 ? variantsOfAll(sameKey.map(({ union }) => union)) : undefined;
    return variants ? sameKey.map(({ id, union }) => [id, { ...union, variants }] as const) : [];
  });
  return widened.length === 0
    ? declared
    : { ...declared, declarations: new Map([...declared.declarations, ...widened]) };
}

function variantsOfAll(unions: UnionDeclaration[]): Variant[] | undefined {
  const distinct = [
    ...new Map(unions.flatMap(({ variants }) => variants.map((each) => [JSON.stringify(each), each]))).values(),
  ];
  const ordered = kindNames.flatMap((kindName) => distinct.find(({ name }) => name === kindName) ?? []);
  return ordered.length === distinct.length ? ordered : undefined;
}
