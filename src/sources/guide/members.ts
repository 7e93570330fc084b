// Guidance on the fields, variants and cases of one declaration.
import type { DeclarationAnnotation } from '../../guidance/guidance.js';
import type { Declaration, Field, RecordDeclaration, Type, UnionDeclaration } from '../../model/model.js';
import type { Lookup } from './lookup.js';

export type Guide = {
  lookup: Lookup;
  target?: string;
  /** The code imports the user's types, so their names and members cannot change. */
  importing: boolean;
  /** Fields have their declared names only for guidance to find them by. In code they are named after their keys. */
  dropsFieldNames: boolean;
  /** Whether a type needs no declaration that cannot be read. */
  isReadable: (type: Type) => boolean;
};

/** The type that `as` gives. `declared` serves the targets that a custom type has no decoder and encoder for. */
export function typeSaid(
  { as, types = {} }: DeclarationAnnotation,
  declared: Type | undefined,
  target = '',
): Type | undefined {
  if (as === undefined) return undefined;
  if (as !== 'custom') return as === 'int' ? { kind: 'int', range: 'safe' } : { kind: as };
  const own = Object.hasOwn(types, target) ? types[target] : undefined;
  return { kind: 'custom', types, wire: declared && !(own?.decoder && own.encoder) ? declared : { kind: 'any' } };
}

/** `owners` are the names that may stand before the dot. */
export function guideMembers(declaration: Declaration, owners: string[], guide: Guide): Declaration {
  const { lookup, importing } = guide;
  const namesOf = (...members: unknown[]): string[] =>
    owners.flatMap((owner) => members.flatMap((member) => (typeof member === 'string' ? `${owner}.${member}` : [])));
  if (declaration.kind === 'alias') return declaration;
  if (declaration.kind === 'record') return guideFields(declaration, namesOf, guide);

  const alternatives = <Each extends { name: string }>(
    all: Each[],
    tagOf: (each: Each) => unknown[],
    retag: (each: Each, key: string) => Each,
  ): Each[] => {
    const guided = all.flatMap((each) => {
      const tag = tagOf(each);
      const names = namesOf(each.name, ...(tag.length === 1 ? tag : []));
      const said = lookup.at(names, [
        ...(tag.length === 1 ? (['key'] as const) : []),
        ...(importing ? [] : (['name', 'omit'] as const)),
      ]);
      const renamed = { ...each, name: said.name ?? each.name };
      return said.omit ? [] : [{ names, said, member: said.key === undefined ? renamed : retag(renamed, said.key) }];
    });
    if (guided.length === 0 && all.length > 0) {
      lookup.refuse(namesOf(all[0]?.name), `This leaves ${declaration.name} with no values. Omit the type itself.`);
    }
    refuseClash(guided, 'name', ({ name }) => name, lookup);
    refuseClash(guided, 'key', (each) => tagOf(each)[0], lookup);
    return guided.map(({ member }) => member);
  };
  if (declaration.kind === 'enum') {
    const cases = alternatives(
      declaration.cases,
      ({ value }) => [value],
      (each, value) => ({ ...each, value }),
    );
    return { ...declaration, cases };
  }
  const variants: UnionDeclaration['variants'] = alternatives(
    declaration.variants,
    ({ tag }) => tag,
    (each, key) => ({ ...each, tag: [key] }),
  );
  return { ...declaration, variants };
}

function guideFields(
  record: RecordDeclaration,
  namesOf: (...members: unknown[]) => string[],
  guide: Guide,
): Declaration {
  const { lookup, importing } = guide;
  const omitted = [...(record.omitted ?? [])];
  const guided = record.fields.flatMap(({ name: declared, ...field }) => {
    // A key is a second name for a field, unless it is another field's first.
    const names = namesOf(declared, record.fields.some(({ name }) => name === field.key) ? undefined : field.key);
    const said = lookup.at(names, ['key', 'as', 'types', ...(importing ? [] : (['field', 'omit'] as const))]);
    const key = said.key ?? field.key;
    if (said.omit) {
      omitted.push(key);
      return [];
    }
    const name = said.field ?? (guide.dropsFieldNames ? undefined : declared);
    return [{ names, said, member: { ...retyped(field, said, guide), key, ...(name !== undefined && { name }) } }];
  });
  refuseClash(guided, 'field', ({ name }) => name, lookup);
  const constants = (record.constants ?? []).map((member) => ({ names: [], said: {}, member }));
  refuseClash<{ key: string }>([...constants, ...guided], 'key', ({ key }) => key, lookup);
  return { ...record, fields: guided.map(({ member }) => member), ...(omitted.length > 0 && { omitted }) };
}

/** A field that may be null or absent stays so. */
function retyped(field: Field, said: DeclarationAnnotation, { target, isReadable }: Guide): Field {
  const inner = field.type.kind === 'nullable' ? field.type.type : field.type;
  const type = typeSaid(said, isReadable(inner) ? inner : undefined, target);
  if (!type) return field;
  const { default: fallback, ...rest } = field;
  const isNullable = field.type.kind === 'nullable' && type.kind !== 'any';
  // Any other default is a value of the type that was replaced.
  const keepsDefault = fallback === null && field.type.kind === 'nullable';
  return { ...rest, type: isNullable ? { kind: 'nullable', type } : type, ...(keepsDefault && { default: null }) };
}

/** Refuses guidance that gives a member the name or the key that another has. */
export function refuseClash<Member>(
  guided: { names: string[]; said: DeclarationAnnotation; member: Member }[],
  key: 'name' | 'field' | 'key',
  valueIn: (member: Member) => unknown,
  lookup: Lookup,
): void {
  for (const { names, said, member } of guided) {
    if (said[key] === undefined) continue;
    if (guided.some((other) => other.member !== member && valueIn(other.member) === said[key])) {
      lookup.refuse(names, `The ${key === 'key' ? 'key' : 'name'} ${JSON.stringify(said[key])} is already in use.`);
    }
  }
}
