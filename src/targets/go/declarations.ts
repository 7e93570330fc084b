import type { AliasDeclaration, Declaration, Model } from '../../model/model.js';
import { rootsOf } from '../../model/roots.js';
import { block, type Code, code, paragraphs, use } from '../shared/code.js';
import { findWrappers } from '../shared/containment.js';
import { customOf, hasOwnCoding } from '../shared/custom-types.js';
import { nameParameters } from '../shared/names.js';
import { enumCode } from './enums.js';
import { helperNames } from './helpers/helpers.js';
import { namesOf } from './names.js';
import { recordType, rulesMethod } from './records.js';
import { comment, jsonMethods, shortFunction, squared, struct } from './syntax.js';
import { isSliceOrMap, type Scope, typeCode } from './types.js';
import { unionCode } from './unions.js';

/** What stands after a type's name, and the constants and methods under it. */
type Definition = { type: Code; blocks: Code[]; note?: string };

export function declarationWriter(model: Model): (declaration: Declaration) => Code {
  const names = namesOf(model, helperNames(model));
  const typeNames = model.declarations.map(({ name }) => names.type(name));
  const isWrapper = findWrappers(model, 'go');

  return (declaration) => {
    const scope = { model, names, parameter: nameParameters(declaration, names.rules, typeNames) };
    const name = names.type(declaration.name);
    const parameters = (declaration.parameters ?? []).map(scope.parameter);
    const self = [name, squared(parameters)];
    const { type, blocks, note } = definitionOf(declaration, self, scope, isWrapper(declaration));
    const doc = [declaration.doc ?? '', note ? `${name} ${note}` : ''].join('\n');
    const head = [name, squared(parameters.map((each) => `${each} any`))];
    const isRoot = parameters.length === 0 && rootsOf(model).includes(declaration.name);
    return paragraphs([
      code`${comment({ ...declaration, doc })}type ${head} ${type}`,
      ...blocks,
      ...(isRoot ? entryPoints(name) : []),
    ]);
  };
}

function definitionOf(declaration: Declaration, self: Code, scope: Scope, isWrapper: boolean): Definition {
  switch (declaration.kind) {
    case 'record':
      return {
        type: recordType(declaration, scope),
        blocks: [...rulesMethod(declaration, self), ...jsonMethods(self)],
      };
    case 'enum':
      return enumCode(declaration, self, scope);
    case 'union': {
      const { type, method } = unionCode(declaration, self, scope);
      return { type, blocks: [method, ...jsonMethods(self)], note: 'has exactly one of its fields set.' };
    }
    case 'alias':
      return aliasDefinition(declaration, self, scope, isWrapper);
  }
}

function aliasDefinition(alias: AliasDeclaration, self: Code, scope: Scope, isWrapper: boolean): Definition {
  const type = typeCode(alias.type, scope);
  const isBig = alias.type.kind === 'int' && alias.type.range === 'big';
  if (isSliceOrMap(alias.type) || (alias.distinct && !isBig)) return { type, blocks: jsonMethods(self) };
  // Go has no alias for a bare type parameter.
  if (!isWrapper && !alias.distinct && alias.type.kind !== 'parameter') return { type: ['= ', type], blocks: [] };

  const custom = customOf(alias.type, 'go');
  const coder = hasOwnCoding(custom)
    ? code`${use('foreign')}(&v.Value, ${custom?.decoder ?? 'nil'}, ${custom?.encoder ?? 'nil'})`
    : code`${use('wrapped')}(&v.Value)`;
  const method = block(code`func (v *${self}) coder() coder`, [['return ', coder]]);
  return { type: struct([{ cells: ['Value', type] }]), blocks: [method, ...jsonMethods(self)] };
}

function entryPoints(name: string): Code[] {
  return [
    block(`// Decode${name} reads one JSON text.\nfunc Decode${name}(data []byte) (${name}, error)`, [
      `var v ${name}`,
      'err := unmarshal(data, &v)',
      'return v, err',
    ]),
    [
      `// Encode${name} writes one JSON text.\n`,
      shortFunction(`func Encode${name}(v ${name}) ([]byte, error)`, 'return marshal(&v)'),
    ],
  ];
}
