import { sum } from '../../model/collections.js';
import type { Declaration, Model, Type } from '../../model/model.js';
import { innerTypes, mapMemberTypes, memberTypes } from '../../model/walk.js';

/** Rust refuses a type parameter that no value holds, so this drops them, and their arguments. */
export function withoutPhantoms(model: Model): Model {
  const generic = model.declarations.filter(({ parameters }) => parameters?.length);
  const held = new Map(generic.map(({ name }) => [name, new Set<number>()]));
  const kept = <Item>(name: string, items: Item[] = []): Item[] => items.filter((_, at) => held.get(name)?.has(at));
  const parametersIn = (type: Type): string[] => {
    if (type.kind === 'parameter') return [type.name];
    return (type.kind === 'ref' ? kept(type.name, type.args) : innerTypes(type)).flatMap(parametersIn);
  };

  const count = (): number => sum([...held.values()].map(({ size }) => size));
  for (let before = -1; before < count(); ) {
    before = count();
    for (const declaration of generic) {
      for (const name of memberTypes(declaration).flatMap(parametersIn)) {
        held.get(declaration.name)?.add(declaration.parameters?.indexOf(name) ?? -1);
      }
    }
  }

  const declarations = model.declarations.map(
    (declaration): Declaration => ({
      ...mapMemberTypes(declaration, (type) =>
        type.kind === 'ref' ? { ...type, args: kept(type.name, type.args) } : type,
      ),
      parameters: kept(declaration.name, declaration.parameters),
    }),
  );
  return { ...model, declarations };
}
