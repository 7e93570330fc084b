import { sum } from '../../model/collections.js';
import { takeName } from '../../model/free-names.js';
import type { Declaration, Model, Type } from '../../model/model.js';
import { mapMemberTypes, typesWithin } from '../../model/walk.js';
import { inCasing } from '../../model/words.js';

/** A declaration with no parameters, and the name of the one in the model that it comes from. */
type Instance = { declaration: Declaration; origin: string };

// A type can hand itself ever larger arguments, and then has no end of instances.
const largestArguments = 24;

/** JSON Schema has no generics, so `Page<User>` becomes a declaration of its own, `PageOfUser`. */
export function expandGenerics(model: Model): { instances: Instance[]; warnings: string[] } {
  const generics = new Map(
    model.declarations.filter((each) => each.parameters?.length).map((each) => [each.name, each]),
  );
  const taken = new Set(model.declarations.map((each) => each.name));
  const names = new Map<string, string>();
  const warnings = new Set<string>();
  const instances: Instance[] = [];
  const sizes = new Map<string, number>();

  const sizeOf = (types: Type[]): number =>
    sum(types.flatMap(typesWithin).map((each) => (each.kind === 'ref' ? (sizes.get(each.name) ?? 1) : 1)));

  function add(source: Declaration, name: string, args: Type[]): void {
    const { parameters = [], ...plain } = source;
    const instance: Instance = { declaration: source, origin: source.name };
    instances.push(instance);
    instance.declaration = mapMemberTypes({ ...plain, name }, (type) => {
      if (type.kind === 'parameter') return args[parameters.indexOf(type.name)] ?? { kind: 'any' };
      const generic = type.kind === 'ref' && generics.get(type.name);
      return generic ? instanceOf(generic, type.args ?? []) : type;
    });
  }

  function instanceOf(generic: Declaration, args: Type[]): Type {
    if (args.every((arg) => arg.kind === 'any')) return { kind: 'ref', name: generic.name };
    const key = JSON.stringify([generic.name, args]);
    const known = names.get(key);
    if (known !== undefined) return { kind: 'ref', name: known };
    if (sizeOf(args) > largestArguments) {
      warnings.add(`The arguments of ${generic.name} grow without end, so the schema stops checking the deepest ones.`);
      return { kind: 'ref', name: generic.name };
    }
    const name = takeName([`${generic.name}Of${args.map(wordFor).join('And')}`], taken);
    names.set(key, name);
    sizes.set(name, 1 + sizeOf(args));
    add(generic, name, args);
    return { kind: 'ref', name };
  }

  for (const declaration of model.declarations) add(declaration, declaration.name, []);
  return { instances, warnings: [...warnings] };
}

function wordFor(type: Type): string {
  switch (type.kind) {
    case 'ref':
      return type.name;
    case 'list':
      return `${wordFor(type.item)}List`;
    case 'dict':
      return `${wordFor(type.value)}Dict`;
    case 'nullable':
      return `Nullable${wordFor(type.type)}`;
    default:
      return inCasing(type.kind, 'pascal');
  }
}
