// Declarations that say the same thing become one: payloads within a union, equal enums, and unions with no tag.

import { entry } from '../../../model/collections.js';
import type { Declaration, Type } from '../../../model/model.js';
import { mapMemberTypes, mapType } from '../../../model/walk.js';
import { mergeValueTables } from '../../../profile/value-table.js';
import { declarationIdOf, type Node } from '../node.js';
import { type Declared, namingNodes } from './declare.js';
import { widenSameNameUnions } from './same-name-unions.js';

/** Only declarations of one scope are compared. Undefined for those that stay as they are. */
function scopeOf(declaration: Declaration, users: Node[], naming: Node[]): string | undefined {
  const name = naming.find(({ annotation }) => annotation.name !== undefined)?.annotation.name;
  if (declaration.kind === 'alias') return name && `alias ${name}`;
  if (declaration.kind === 'enum') return users.some(({ annotation }) => annotation.apart) ? undefined : `enum ${name}`;
  if (declaration.kind === 'union' && ['untagged', 'pair'].includes(declaration.tagging.kind)) return `union ${name}`;
  const union = users[0]?.from?.parent;
  const isPayload = ({ from, annotation }: Node): boolean => from?.edge.step.kind === 'tag' && !annotation.apart;
  return declaration.kind === 'record' && union && users.every(isPayload) ? declarationIdOf(union) : undefined;
}

export function withoutDuplicates(given: Declared): Declared {
  const declared = widenSameNameUnions(given);
  const firsts = new Map<string, string>();
  const replacements = new Map<string, string>();
  for (const [id, declaration] of declared.declarations) {
    const scope = scopeOf(declaration, declared.users.get(id) ?? [], namingNodes(id, declared));
    const first = scope && entry(firsts, JSON.stringify([scope, signatureOf(declaration)]), () => id);
    if (first && first !== id) replacements.set(id, first);
  }
  if (replacements.size === 0) return declared;

  const users = new Map<string, Node[]>();
  for (const [id, nodes] of declared.users) entry(users, replacements.get(id) ?? id, () => []).push(...nodes);
  const joined = new Set(replacements.values());
  const kept = [...declared.declarations]
    .filter(([id]) => !replacements.has(id))
    .map(
      ([id, declaration]) =>
        [id, joined.has(id) ? inCorpusOrder(declaration, users.get(id) ?? []) : declaration] as const,
    );
  const redirect = renaming(replacements);
  // Making two types one can make the types that hold them alike in turn.
  return withoutDuplicates({
    declarations: new Map(kept.map(([id, declaration]) => [id, mapMemberTypes(declaration, redirect)])),
    users,
    types: new Map([...declared.types].map(([node, type]) => [node, mapType(type, redirect)])),
    root: replacements.get(declared.root) ?? declared.root,
  });
}

/** The cases of enums that became one take the order that they would have if guidance had made them one. */
function inCorpusOrder(declaration: Declaration, users: Node[]): Declaration {
  const tables = users.flatMap(({ slot }) => slot.strings?.values ?? []);
  if (declaration.kind !== 'enum' || tables.length === 0) return declaration;
  const order = [...tables.reduce(mergeValueTables).entries.keys()];
  const rank = ({ value }: { value: unknown }): number => order.indexOf(String(value));
  return { ...declaration, cases: declaration.cases.toSorted((a, b) => rank(a) - rank(b)) };
}

function signatureOf(declaration: Declaration): unknown {
  if (declaration.kind === 'enum')
    return { ...declaration, name: '', cases: declaration.cases.map((each) => JSON.stringify(each)).sort() };
  if (declaration.kind !== 'record') return { ...declaration, name: '' };
  return { ...declaration, name: '', fields: declaration.fields.map((field) => JSON.stringify(field)).sort() };
}

export function renaming(names: Map<string, string>): (type: Type) => Type {
  return (type) => (type.kind === 'ref' ? { ...type, name: names.get(type.name) ?? type.name } : type);
}
