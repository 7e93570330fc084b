import type { AliasDeclaration, Declaration, Model } from '../../model/model.js';
import { inlineRecord } from '../../model/resolve.js';
import { findLacking } from '../shared/capabilities.js';
import { block, type Code, code, lines, paragraphs } from '../shared/code.js';
import { findPointers, findWrappers } from '../shared/containment.js';
import { callable, customOf } from '../shared/custom-types.js';
import { nameCases, nameParameters, nameTypes } from '../shared/names.js';
import { keysBesidePayload, seesAllKeys } from '../shared/tagging.js';
import { tripleSlashed } from '../shared/text.js';
import { enumCode } from './enums.js';
import { conditionalConformances } from './helper-types.js';
import { caseRules, typeRules } from './names.js';
import { recordCode, storage } from './records.js';
import {
  codable,
  decodeValue,
  deprecation,
  encodeMethod,
  encodeValue,
  headOf,
  initializer,
  type Scope,
  typeOf,
  verbatim,
} from './syntax.js';
import { unionCode } from './unions.js';

export function declarationWriter(model: Model, strict: boolean): (declaration: Declaration) => Code {
  const rules = typeRules(model);
  const typeName = nameTypes(model, rules);
  const typeNames = model.declarations.map(({ name }) => typeName(name));
  const caselessTypes = typeNames.filter((name) => !/^\p{Lu}/u.test(name));
  const isWrapper = findWrappers(model, 'swift');
  const needsPointer = findPointers(model, [
    ({ kind }) => kind === 'union',
    ({ kind }) => kind === 'record',
    isWrapper,
  ]);
  // Of the user's own types it is only known that they are `Equatable`.
  const unhashable = findLacking(model, { type: ({ kind }) => kind === 'custom' });
  const toldOfTags = recordsToldOfTags(model, strict);

  const blocks = (declaration: Declaration, scope: Scope): Code[] => {
    if (declaration.kind === 'record') return recordCode(declaration, scope);
    if (declaration.kind === 'enum') return enumCode(declaration, scope);
    if (declaration.kind === 'union') return unionCode(declaration, scope);
    if (isWrapper(declaration)) return wrapperCode(declaration, scope);
    return [code`typealias ${headOf(scope)} = ${typeOf(declaration.type, scope)}`];
  };

  return (declaration) => {
    const { name, kind, parameters = [] } = declaration;
    const parameter = nameParameters(declaration, rules, typeNames);
    const isConditional = parameters.length > 0 && (kind === 'record' || kind === 'union' || isWrapper(declaration));
    const [definition = '', ...others] = blocks(declaration, {
      protocols: isConditional || unhashable.has(name) ? 'Equatable' : 'Hashable, Sendable',
      model,
      declaration,
      strict,
      typeName,
      caselessTypes,
      caseName: ({ cases }, match) => nameCases(cases, caseRules, caselessTypes).of(match),
      parameter,
      needsPointer: (type) => needsPointer(declaration, type),
      isToldOfTags: (record) => toldOfTags.has(record),
    });
    const conformances =
      isConditional && !unhashable.has(name) ? conditionalConformances(typeName(name), parameters.map(parameter)) : '';
    const parts = [definition, conformances, ...others];
    return lines([...tripleSlashed(declaration.doc), ...deprecation(declaration, 'soft'), paragraphs(parts)]);
  };
}

/** A `Decoder` cannot hide a union's tag from the payload, so a record that sees every key is told of it. */
function recordsToldOfTags(model: Model, strict: boolean): Set<string> {
  const unions = model.declarations.filter((declaration) => declaration.kind === 'union');
  const names = unions.flatMap((union) =>
    union.variants.flatMap((variant) => {
      const record = inlineRecord(model, union, variant);
      const seesAll = record && seesAllKeys(record, strict);
      return seesAll && keysBesidePayload(model, union, variant).length > 0 ? [record.name] : [];
    }),
  );
  return new Set(names);
}

function wrapperCode(alias: AliasDeclaration, scope: Scope): Code[] {
  const type = typeOf(alias.type, scope);
  const { decoder, encoder } = customOf(alias.type, 'swift') ?? {};
  return [
    block(code`struct ${headOf(scope)}: ${scope.protocols}`, [[storage(alias.type, scope), 'value: ', type]]),
    codable(scope, [
      initializer([code`value = try ${decoder ? code`${verbatim(callable(decoder))}(decoder)` : decodeValue(type)}`]),
      encodeMethod([encoder ? code`try ${verbatim(callable(encoder))}(value, encoder)` : encodeValue('value')]),
    ]),
  ];
}
