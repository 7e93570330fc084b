import type { Declaration } from '../../../model/model.js';
import { usedParameters } from '../../../model/walk.js';
import { upperFirst } from '../../../model/words.js';
import { type Code, code, type Snippet, use } from '../../shared/code.js';
import { print } from '../../shared/printer.js';
import type { Context } from '../context.js';
import type { Role } from '../naming/names.js';
import { constructorOf, hasOwnTypes, parameterOf, type Scope, subjectOf, typeVariable } from '../scope.js';
import { applied, type Branch, call, caseOf, definition, parenthesized, pipeline, topLevel } from '../syntax.js';
import { codecOf, decoderOf, encoderOf } from './coder-expressions.js';
import { codeDoc } from './comments.js';
import { enumBranches, enumCodec, enumDecoder, enumFunctions, spelledEncoder } from './enums.js';
import { recordCodec, recordDecoder, recordEncoder, wrappingCodec } from './records.js';
import { isAnonymous, ownType, typeDeclarations } from './types.js';
import { unionDecoder } from './union-decoders.js';
import { unionBranches, variablesOf } from './union-encoders.js';

/** A declaration's type and functions, and how the module's `exposing` list names them. */
type Section = { body: Snippet; exposed: string[] };

export function sectionOf(declaration: Declaration, context: Context): Section {
  const isCodec = context.options.style === 'codec';
  const module = context.homes.get(declaration.name)?.functions ?? '';
  const scope: Scope = { ...context, module, declaration, ...(isCodec && { codecOf }) };
  const extras = new Map(declaration.kind === 'enum' ? enumFunctions(declaration, scope) : []);
  const functions = isCodec ? codecDefinitions(scope) : [decoderDefinition(scope), encoderDefinition(scope)];
  const body = print(
    topLevel([...(hasOwnTypes(scope) ? typeDeclarations(scope) : []), ...extras.values(), ...functions]),
  );
  const roles: Role[] = isCodec ? ['codec'] : ['decoder', 'encoder'];
  const exposed = [
    ...exposedTypes(scope),
    ...extras.keys(),
    ...roles.map((role) => scope.names.function(declaration.name, role)),
  ];
  return { body, exposed: isAnonymous(declaration, scope) ? [] : exposed };
}

function exposedTypes(scope: Scope): string[] {
  if (!hasOwnTypes(scope)) return [];
  const { name, kind } = scope.declaration;
  const type = scope.names.type(name);
  if (kind === 'enum' || kind === 'union') return [`${type}(..)`];
  if (!scope.wrapped.has(name)) return [type];
  return [`${type}(..)`, ...(kind === 'record' ? [scope.names.fields(name)] : [])];
}

const docs = {
  decoder: (type: string) => `Decodes ${type} from JSON.`,
  encoder: (type: string) => `Encodes ${type} as JSON.`,
  codec: (type: string) => `Decodes and encodes ${type}.`,
};

/** A generic declaration's functions take a decoder, an encoder or a codec for each parameter. */
function define(
  scope: Scope,
  role: keyof typeof docs,
  signature: Code[],
  parameters: Code[],
  body: Code,
  passesOn = false,
): Code {
  const { name, parameters: generics = [] } = scope.declaration;
  const kind = scope.codecOf ? 'codec' : role;
  const used = passesOn ? generics : usedParameters(scope.declaration);
  const types = generics.map((each) => {
    const variable = typeVariable(scope, each);
    return kind === 'encoder' ? code`(${variable} -> ${use('Value')})` : applied(upperFirst(kind), [variable]);
  });
  const names = generics.map((each) => (used.includes(each) ? parameterOf(scope, each, kind) : '_'));
  const isExposed = role === kind && !isAnonymous(scope.declaration, scope);
  const doc = isExposed ? codeDoc(docs[role](`\`${scope.names.type(name)}\``)) : '';
  return [doc, definition(scope.names.function(name, role), [...types, ...signature], [...names, ...parameters], body)];
}

function decoderDefinition(scope: Scope): Code {
  return define(scope, 'decoder', [applied('Decoder', [ownType(scope)])], [], decoderBody(scope));
}

function decoderBody(scope: Scope): Code {
  const { declaration } = scope;
  switch (declaration.kind) {
    case 'record':
      return recordDecoder(declaration, scope);
    case 'enum':
      return enumDecoder(declaration, scope);
    case 'union':
      return unionDecoder(declaration, scope);
    case 'alias': {
      const decoder = decoderOf(declaration.type, scope);
      if (!scope.wrapped.has(declaration.name)) return decoder;
      return call('Decode.map', scope.names.type(declaration.name), decoder);
    }
  }
}

function encoderDefinition(scope: Scope): Code {
  const [pattern, body] = encoderParts({ ...scope, delayed: true });
  return define(scope, 'encoder', [ownType(scope), use('Value')], [pattern], body);
}

/** The pattern for the encoder's argument, and its body. */
function encoderParts(scope: Scope): Branch {
  const { declaration } = scope;
  const variables =
    declaration.kind === 'union' ? declaration.variants.flatMap((each) => variablesOf(each, scope)) : [];
  const subject = subjectOf(scope, variables);
  if (declaration.kind === 'record' || declaration.kind === 'alias') {
    const isEmpty = declaration.kind === 'record' && declaration.fields.length === 0 && !declaration.rest;
    const pattern = scope.wrapped.has(declaration.name)
      ? `(${scope.names.type(declaration.name)} ${subject})`
      : subject;
    if (declaration.kind === 'alias') return [pattern, call(encoderOf(declaration.type, scope), subject)];
    return [isEmpty ? '_' : pattern, recordEncoder(declaration, subject, scope)];
  }
  const spelled = declaration.kind === 'enum' && spelledEncoder(declaration, subject, scope);
  if (spelled) return [subject, spelled];
  const branches = declaration.kind === 'enum' ? enumBranches(declaration, scope) : unionBranches(declaration, scope);
  if (branches.length > 1) return [subject, caseOf(subject, branches)];
  const [pattern, body] = branches[0] ?? [
    applied(constructorOf(scope, declaration.name), ['other']),
    call('never', 'other'),
  ];
  return [parenthesized(pattern), body];
}

function directCodec(scope: Scope): Code | undefined {
  const { declaration } = scope;
  if (declaration.kind === 'alias') return pipeline(codecOf(declaration.type, scope), wrappingCodec(scope));
  if (declaration.kind === 'enum') return enumCodec(declaration, scope);
  return declaration.kind === 'record' ? recordCodec(declaration, scope) : undefined;
}

/** elm-codec's own tagging is fixed, so what it cannot say is built from a private decoder and encoder. */
function codecDefinitions(scope: Scope): Code[] {
  const { declaration, names } = scope;
  const signature = [applied('Codec', [ownType(scope)])];
  const direct = directCodec(scope);
  if (direct) return [define(scope, 'codec', signature, [], direct)];
  const args = (declaration.parameters ?? []).map((each) => parameterOf(scope, each, 'codec'));
  const part = (role: Role): Code => call(names.function(declaration.name, role), ...args);
  const built = call('Codec.build', part('encoder'), part('decoder'));
  return [define(scope, 'codec', signature, [], built, true), decoderDefinition(scope), encoderDefinition(scope)];
}
