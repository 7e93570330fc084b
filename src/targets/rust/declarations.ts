import type { AliasDeclaration, Declaration, Model } from '../../model/model.js';
import { block, type Code, code, lines, paragraphs, use } from '../shared/code.js';
import { findPointers, findWrappers } from '../shared/containment.js';
import { customOf, hasOwnCoding } from '../shared/custom-types.js';
import { tupleLengths } from '../shared/helpers.js';
import { nameCases, nameParameters, nameTypes } from '../shared/names.js';
import { tripleSlashed } from '../shared/text.js';
import { enumCode } from './enums.js';
import { helperTypes } from './helper-types.js';
import { typeRules, variantRules } from './names.js';
import { recordCode } from './records.js';
import { call, printItem, verbatim } from './rustfmt.js';
import { attributes, deprecation, headOf, type Scope, serializeImpl, typeOf } from './syntax.js';
import { unionCode } from './unions.js';

export function declarationWriter(model: Model, strict: boolean): (declaration: Declaration) => Code {
  const rules = typeRules(model, [...helperTypes(tupleLengths(model)).keys()]);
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
      typeName,
      caseName: ({ cases }, match) => nameCases(cases, variantRules).of(match),
      parameter: nameParameters(declaration, rules, takenByTypes),
      needsBox: (type) => needsBox(declaration, type),
    });
    const first = printItem(lines([...deprecation(declaration), definition]));
    return paragraphs([lines([...tripleSlashed(declaration.doc), first]), ...others.map(printItem)]);
  };
}

function newtypeCode(alias: AliasDeclaration, scope: Scope): Code[] {
  const struct = code`pub struct ${call(headOf(scope), ['pub ', typeOf(alias.type, scope)])};`;
  const derives = ['Debug', 'Clone', 'PartialEq'];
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
