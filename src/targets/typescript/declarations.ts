import type { AliasDeclaration, Declaration, EnumDeclaration, Type } from '../../model/model.js';
import { declarationNamed, selfOf } from '../../model/resolve.js';
import { openEnumType } from '../../model/variants.js';
import { typesWithin } from '../../model/walk.js';
import { angled, type Code, code, join, paragraphs, type Snippet } from '../shared/code.js';
import { print } from '../shared/printer.js';
import type { Context } from './context.js';
import { helperRef } from './helpers/helpers.js';
import { recordWriter } from './records.js';
import { type Scope, scopeOf, type Writer } from './scope.js';
import { braces, call, choice, comment, literal, pageSize, quoted, returning } from './syntax.js';
import { tagFieldWriter } from './tag-fields.js';
import { decoded, encoded, returningValue, typeCode } from './types.js';
import { untaggedWriter } from './untagged.js';
import { wrapperWriter } from './wrappers.js';

/** A type with its decoder and encoder. */
export function declarationCode(context: Context, declaration: Declaration): Snippet {
  const scope = scopeOf(context, declaration);
  const writer = writerOf(declaration, scope);
  const self = selfOf(declaration);
  const type = typeCode(self, scope);
  const members = context.options.interfaces && writer.members?.();
  const definition = members
    ? [comment(declaration), 'export interface ', type, ' ', members]
    : [comment(declaration), 'export type ', type, ' =', choice(writer.alternatives()), ';'];
  if (context.options.typesOnly) return print(definition, pageSize);

  const { name, parameters = [] } = declaration;
  const generics = angled(parameters.map((each) => scope.parameter('type', each)));
  const functionOf = (role: 'decode' | 'encode', input: Code, output: Code, body: Code[]): Code => {
    const handlers = parameters.map((each) => {
      const handler = helperRef(role === 'decode' ? 'Decoder' : 'Encoder');
      return code`${scope.parameter(role, each)}: ${handler}<${scope.parameter('type', each)}>`;
    });
    const head = call(code`export function ${scope.refer(role, name)}${generics}`, input, ...handlers);
    return [head, ': ', output, ' ', braces(body)];
  };
  const json = helperRef(declaration.kind === 'record' ? 'JsonObject' : 'Json');
  const decoder = functionOf('decode', 'json: unknown', type, writer.decoder());
  const encoder = functionOf(
    'encode',
    ['value: ', type],
    json,
    context.converts(self) ? writer.encoder() : [returningValue(scope)],
  );
  return print(paragraphs([definition, decoder, encoder]), pageSize);
}

function writerOf(declaration: Declaration, scope: Scope): Writer {
  if (declaration.kind === 'record') return recordWriter(declaration, scope);
  if (declaration.kind === 'enum') return enumWriter(declaration, scope);
  if (declaration.kind === 'alias') return aliasWriter(declaration, scope);
  const { tagging } = declaration;
  if (tagging.kind === 'field') return tagFieldWriter(declaration, tagging.keys, scope);
  return tagging.kind === 'untagged' ? untaggedWriter(declaration, scope, bareType) : wrapperWriter(declaration, scope);
}

/** The compiler refuses `type Tree = Page<Tree>` as circular, and takes the same with `Page` spelled out. */
function bareType(type: Type, scope: Scope): Code {
  if (type.kind === 'nullable') return [bareType(type.type, scope), ' | null'];
  const leadsBack = (arg: Type): boolean =>
    typesWithin(arg).some((each) => each.kind === 'ref' && scope.recursion.isCyclic(scope.declaration.name, each.name));
  if (type.kind !== 'ref' || !type.args?.some(leadsBack)) return typeCode(type, scope);
  const generic = declarationNamed(scope.model, type.name);
  const args = new Map(type.args.map((arg, at) => [generic.parameters?.[at], typeCode(arg, scope)]));
  const writer = writerOf(generic, { ...scope, parameter: (_, name) => args.get(name) ?? 'unknown' });
  const members = writer.alternatives().map((each) => each.code);
  return join(' | ', members);
}

function aliasWriter({ name, type, distinct }: AliasDeclaration, scope: Scope): Writer {
  const own = scope.typeName(name);
  return {
    alternatives: () => [{ code: [bareType(type, scope), distinct ? ` & { readonly __brand: ${quoted(own)} }` : ''] }],
    decoder: () => [returning([decoded(type, 'json', scope), distinct ? ` as ${own}` : ''])],
    encoder: () => [returning(encoded(type, 'value', scope))],
  };
}

function enumWriter(declaration: EnumDeclaration, scope: Scope): Writer {
  const { cases, open } = declaration;
  const known = cases.map((each) => ({ ...each, code: literal(each.value) }));
  const type = openEnumType(declaration);
  return {
    alternatives() {
      if (!open) return known;
      // `& {}` keeps the known values among an editor's suggestions.
      return [...known, { code: type ? `(${type} & {})` : typeCode({ kind: 'any' }, scope) }];
    },
    decoder() {
      if (open) return [returning(decoded({ kind: type === 'number' ? 'float' : (type ?? 'any') }, 'json', scope))];
      return [returning([helperRef('oneOf'), '(', literal(cases.map(({ value }) => value)), ')(json)'])];
    },
    encoder: () => ['return value;'],
  };
}
