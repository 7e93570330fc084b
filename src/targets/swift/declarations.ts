import type { AliasDeclaration, Declaration, Model } from '../../model/model.js';
import { inlineRecord } from '../../model/resolve.js';
import { findPointers, findWrappers } from '../shared/containment.js';
import { callable, customOf } from '../shared/custom-types.js';
import { nameCases, nameParameters, nameTypes } from '../shared/names.js';
import { keysBesidePayload, seesAllKeys } from '../shared/tagging.js';
import { tripleSlashed } from '../shared/text.js';
import { enumCode } from './enums.js';
import { caseRules, typeRules } from './names.js';
import { recordCode } from './records.js';
import { block, type Context, codable, deprecation, encodeMethod, headOf, initializer, typeOf } from './syntax.js';
import { unionCode } from './unions.js';

export function declarationWriter(model: Model, strict: boolean): (declaration: Declaration) => string {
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
  const minding = recordsMindingTags(model, strict);

  const blocks = (declaration: Declaration, context: Context): string[] => {
    if (declaration.kind === 'record') return recordCode(declaration, context);
    if (declaration.kind === 'enum') return enumCode(declaration, context);
    if (declaration.kind === 'union') return unionCode(declaration, context);
    if (isWrapper(declaration)) return wrapperCode(declaration, context);
    return [`typealias ${headOf(context)} = ${typeOf(declaration.type, context)}`];
  };

  return (declaration) => {
    const code = blocks(declaration, {
      model,
      declaration,
      strict,
      typeName,
      caselessTypes,
      caseName: ({ cases }, match) => nameCases(cases, caseRules, caselessTypes).of(match),
      parameter: nameParameters(declaration, rules, typeNames),
      needsPointer: (type) => needsPointer(declaration, type),
      minds: (record) => minding.has(record),
    });
    return [...tripleSlashed(declaration.doc), ...deprecation(declaration, 'soft'), code.join('\n\n')].join('\n');
  };
}

/** A `Decoder` cannot hide a union's tag from the payload, so a record that sees every key is told of it. */
function recordsMindingTags(model: Model, strict: boolean): Set<string> {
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

function wrapperCode(alias: AliasDeclaration, context: Context): string[] {
  const type = typeOf(alias.type, context);
  const { decoder, encoder } = customOf(alias.type, 'swift') ?? {};
  return [
    block(`struct ${headOf(context)}: Equatable`, [
      `${context.needsPointer(alias.type) ? '@Indirect ' : ''}var value: ${type}`,
    ]),
    codable(context, [
      initializer([`value = try ${decoder ? `${callable(decoder)}(decoder)` : `decoder.decodeValue(${type}.self)`}`]),
      encodeMethod([`try ${encoder ? `${callable(encoder)}(value, encoder)` : 'encoder.encodeValue(value)'}`]),
    ]),
  ];
}
