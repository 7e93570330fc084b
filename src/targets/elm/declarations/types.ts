import type { Declaration, EnumDeclaration, RecordDeclaration, Remarks, Type } from '../../../model/model.js';
import { declarationNamed, instantiate, selfOf } from '../../../model/resolve.js';
import { typesWithin, usedParameters } from '../../../model/walk.js';
import { wordsOf } from '../../../model/words.js';
import { align, type Code, code, indented, lines, use } from '../../shared/code.js';
import { commentLines } from '../../shared/text.js';
import { tupleType } from '../helpers/tuples.js';
import {
  argumentsOf,
  fieldNamesIn,
  fromTypeModule,
  hasOwnTypes,
  presenceIn,
  type Scope,
  typeVariable,
} from '../scope.js';
import { applied, verbatim, withLeadingCommas } from '../syntax.js';
import { docComment, lineComments } from './comments.js';

/** A field as Elm sees it. `hint` goes at the end of its line. */
type Member = { name: string; type: Code; remarks: Remarks; hint?: string };

const scalarTypes = {
  any: 'Value',
  null: '()',
  bool: 'Bool',
  int: 'Int',
  float: 'Float',
  string: 'String',
  timestamp: 'Time.Posix',
};

function typeOf(type: Type, scope: Scope): Code {
  const inner = (each: Type): Code => typeOf(each, scope);
  const of = (name: Code, ...args: Type[]): Code => applied(name, args.map(inner));
  switch (type.kind) {
    case 'numeric-string':
      return scalarTypes[type.number];
    case 'custom':
      return verbatim(type.types.elm?.type ?? '', type.types.elm?.imports);
    case 'json-string':
      return inner(type.type);
    case 'nullable':
      return of('Maybe', type.type);
    case 'list':
      if (type.collection === 'map' && type.item.kind === 'tuple') return of('Dict', ...type.item.items);
      return of(type.collection === 'set' ? 'Set' : type.collection === 'array' ? 'Array' : 'List', type.item);
    case 'tuple':
      return tupleType(type.items.map(inner));
    case 'dict':
      return of('Dict', type.keys ? { kind: 'int', range: 'safe' } : { kind: 'string' }, type.value);
    case 'parameter':
      return typeVariable(scope, type.name);
    case 'ref': {
      if (!isAnonymous(declarationNamed(scope.model, type.name), scope)) {
        return of(fromTypeModule(scope, type.name), ...(type.args ?? []));
      }
      const record = instantiate(scope.model, type);
      const fields = record.kind === 'record' ? fieldsOf(record, scope) : [];
      const members = fields.map((field) => code`${field.name} : ${field.type}`);
      return withLeadingCommas('{}', members);
    }
    default:
      return use(scalarTypes[type.kind]);
  }
}

/** The type that the scope's declaration declares, with its parameters. */
export function ownType(scope: Scope): Code {
  return typeOf(selfOf(scope.declaration), scope);
}

/** The user's own declarations spell such a record out, so it has no name to use. */
export function isAnonymous(declaration: Declaration, scope: Scope): boolean {
  return declaration.kind === 'record' && declaration.anonymous === true && !hasOwnTypes(scope);
}

export function fieldsOf(record: RecordDeclaration, scope: Scope): Member[] {
  const names = fieldNamesIn(scope, record);
  const fields = record.fields.map((field): Member => {
    const { kind, type } = presenceIn(scope, field);
    const holder = kind === 'optional' ? 'Maybe' : kind === 'three-state' ? 'Tristate' : undefined;
    const inner = typeOf(type, scope);
    return {
      name: names.of(field),
      type: holder ? applied(holder, [inner]) : inner,
      remarks: field,
      hint: hintFor(field.key, type),
    };
  });
  if (!record.rest) return fields;
  const type = typeOf({ kind: 'dict', value: record.rest }, scope);
  return [...fields, { name: names.rest, type, remarks: {}, hint: 'all other keys' }];
}

/** What an open enum keeps of a value that it does not list. */
export function otherValueType({ cases }: EnumDeclaration): Type {
  if (cases.every(({ value }) => typeof value === 'string')) return { kind: 'string' };
  return cases.every(({ value }) => Number.isSafeInteger(value)) ? { kind: 'int', range: 'safe' } : { kind: 'any' };
}

/** The `type` and `type alias` blocks of the scope's declaration. */
export function typeDeclarations(scope: Scope): Code[] {
  const { declaration, names } = scope;
  const head = ownType(scope);
  const doc = docComment(declaration);
  const custom = (constructors: [Code, Remarks][]): Code =>
    code`${doc}type ${head}${indented(constructorLines(constructors))}`;
  const alias = (name: Code, type: Code): Code => code`type alias ${name} =${indented([type])}`;
  const wrapper = (inner: Code): Code => custom([[applied(names.type(declaration.name), [inner]), {}]]);
  const isWrapped = scope.wrapped.has(declaration.name);

  if (declaration.kind === 'alias') {
    const type = typeOf(declaration.type, scope);
    return [isWrapped ? wrapper(type) : [doc, alias(head, type)]];
  }
  if (declaration.kind === 'record') {
    const body = recordLines(fieldsOf(declaration, scope));
    if (!isWrapped) return [[doc, alias(head, body)]];
    const parameters = usedParameters(declaration).map((each) => typeVariable(scope, each));
    const fields = applied(names.fields(declaration.name), parameters);
    return [wrapper(fields), [docComment({}), alias(fields, body)]];
  }

  const constructorFor = (member: string | undefined, args: Code[]): Code =>
    applied(names.constructor(declaration.name, member), args);
  const constructors: [Code, Remarks][] =
    declaration.kind === 'enum'
      ? declaration.cases.map((each) => [constructorFor(each.name, []), each])
      : declaration.variants.map((each) => {
          const args = argumentsOf(scope, each).map((arg) => typeOf(arg, scope));
          return [constructorFor(each.name, args), each];
        });
  if (declaration.open) {
    const other = declaration.kind === 'enum' ? typeOf(otherValueType(declaration), scope) : use('Value');
    constructors.push([constructorFor(undefined, [other]), {}]);
  }
  return [custom(constructors.length > 0 ? constructors : [[constructorFor(undefined, ['Never']), {}]])];
}

function hintFor(key: string, type: Type): string | undefined {
  for (const inner of typesWithin(type)) {
    if (inner.kind === 'any' && inner.unknown) return 'no sample shows what goes here';
    if (inner.kind === 'string' && inner.format) {
      const isObvious = wordsOf(key).some((word) => word.replace('url', 'uri') === inner.format);
      return isObvious ? undefined : commentLines(inner.format)[0];
    }
    if (inner.kind === 'int' && inner.range !== 'safe') return 'rounded past 2^53';
  }
  return type.kind === 'null' ? 'always null' : undefined;
}

function recordLines(fields: Member[]): Code {
  const members = fields.map(({ name, type, remarks, hint }, index) => {
    const member = code`${name} : ${type}${hint ? ` -- ${hint}` : ''}`;
    const comments = lineComments(remarks);
    if (index === 0) return ['{ ', align(2, lines([...comments, member]))];
    return lines([...(comments.length > 0 ? ['', ...comments] : []), [', ', member]]);
  });
  return fields.length === 0 ? '{}' : lines([...members, '}']);
}

function constructorLines(constructors: [Code, Remarks][]): Code[] {
  return constructors.map(([member, remarks], index) => {
    const comments = lineComments(remarks);
    if (index === 0) return ['= ', align(2, lines([...comments, member]))];
    return lines([...comments.map((comment) => `  ${comment}`), ['| ', member]]);
  });
}
