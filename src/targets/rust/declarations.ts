import type { AliasDeclaration, Declaration, Model, Type } from '../../model/model.js';
import { block, type Code, code, lines, paragraphs, use } from '../shared/code.js';
import { findPointers, findWrappers } from '../shared/containment.js';
import { customOf, hasOwnCoding } from '../shared/custom-types.js';
import { nameCases, nameParameters, nameTypes } from '../shared/names.js';
import { tripleSlashed } from '../shared/text.js';
import type { TargetOptions } from '../target.js';
import { extraDerives } from './derives.js';
import { enumCode } from './enums.js';
import { helperTypes } from './helper-types.js';
import { typeRules, variantRules } from './names.js';
import { recordCode } from './records.js';
import { call, printItem, verbatim } from './rustfmt.js';
import { attributes, deprecation, headOf, type Scope, serializeImpl, typeOf } from './syntax.js';
import { unionCode } from './unions.js';

export function declarationWriter(model: Model, options: TargetOptions): (declaration: Declaration) => Code {
  const { strict = false, typesOnly = false, derives = [] } = options;
  const derivesOf = extraDerives(model, derives);
  const rules = typeRules(model, [...helperTypes(model).keys()]);
  const typeName = nameTypes(model, rules);
  const takenByTypes = ['D', 'S', ...model.declarations.map(({ name }) => typeName(name))];
  const isWrapper = findWrappers(model, 'rust');
  const needsBox = findPointers(model, [({ kind }) => kind === 'record', ({ kind }) => kind === 'union', isWrapper]);

  const items = (declaration: Declaration, scope: Scope): Code[] => {
    if (declaration.kind === 'record') return recordCode(declaration, scope);
    if (declaration.kind === 'enum') return enumCode(declaration, scope);
    if (declaration.kind === 'union') return unionCode(declaration, scope);
    if (isWrapper(declaration)) return newtypeCode(declaration, scope);
    return [code`pub type ${headOf(scope)} = ${typeOf(declaration.type, scope)};`];
  };

  return (declaration) => {
    const [definition = '', ...others] = items(declaration, {
      model,
      declaration,
      strict,
      typesOnly,
      derives: derivesOf(declaration),
      typeName,
      caseName: ({ cases }, match) => nameCases(cases, variantRules).of(match),
      parameter: nameParameters(declaration, rules, takenByTypes),
      needsBox: (type) => needsBox(declaration, type),
    });
    const first = printItem(lines([...deprecation(declaration), definition]));
    return paragraphs([lines([...tripleSlashed(declaration.doc), first]), ...(typesOnly ? [] : others.map(printItem))]);
  };
}

/** An id can be the key of a map. */
function idDerives(type: Type): string[] {
  if (type.kind === 'int' && type.range === 'big') return ['Debug', 'Clone', 'PartialEq', 'Eq'];
  return ['Debug', 'Clone', ...(type.kind === 'int' ? ['Copy'] : []), 'PartialEq', 'Eq', 'PartialOrd', 'Ord', 'Hash'];
}

function newtypeCode(alias: AliasDeclaration, scope: Scope): Code[] {
  const struct = code`pub struct ${call(headOf(scope), ['pub ', typeOf(alias.type, scope)])};`;
  const derives = alias.distinct ? idDerives(alias.type) : ['Debug', 'Clone', 'PartialEq'];
  const custom = customOf(alias.type, 'rust');
  if (!hasOwnCoding(custom)) {
    return [lines([...attributes(scope, [...derives, 'Serialize', 'Deserialize'], ['transparent']), struct])];
  }
  const { decoder = 'Deserialize::deserialize', encoder = 'Serialize::serialize' } = custom ?? {};
  const signature = code`fn deserialize<D: ${use('Deserializer')}<'de>>(deserializer: D) -> Result<Self, D::Error>`;
  return [
    lines([...attributes(scope, derives, []), struct]),
    serializeImpl(scope, [code`${verbatim(encoder)}(&self.0, serializer)`]),
    block(code`impl<'de> ${use('Deserialize')}<'de> for ${headOf(scope)}`, [
      block(signature, [code`${verbatim(decoder)}(deserializer).map(Self)`]),
    ]),
  ];
}
