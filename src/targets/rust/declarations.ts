import type { AliasDeclaration, Declaration, Model } from '../../model/model.js';
import { findPointers, findWrappers } from '../shared/containment.js';
import { customOf, hasOwnCoding } from '../shared/custom-types.js';
import { hasBigIntegers } from '../shared/limits.js';
import { nameCases, nameParameters, nameTypes } from '../shared/names.js';
import { tupleLengths } from '../shared/support.js';
import { enumCode } from './enums.js';
import { block, settled } from './layout.js';
import { typeRules, variantRules } from './names.js';
import { recordCode } from './records.js';
import { publicTypes } from './support.js';
import { attributes, type Context, headOf, remarks, serializeImpl, typeOf } from './syntax.js';
import { unionCode } from './unions.js';

/** The names that some code needs: `imports` in its own scope, and `helpers` in the module `json`. */
export type Needs = { imports: Set<string>; helpers: Set<string> };

/** Gives a function that writes one declaration, and adds to `needs` as it goes. */
export function declarationWriter(model: Model, strict: boolean): (declaration: Declaration, needs: Needs) => string {
  const rules = typeRules(
    model,
    publicTypes(tupleLengths(model)).map(([name]) => name),
  );
  const typeName = nameTypes(model, rules);
  const takenByTypes = ['D', 'S', ...model.declarations.map(({ name }) => typeName(name))];
  const mayBuffer = !hasBigIntegers(model);
  const isWrapper = findWrappers(model, 'rust');
  const needsBox = findPointers(model, [({ kind }) => kind === 'record', ({ kind }) => kind === 'union', isWrapper]);

  const items = (declaration: Declaration, context: Context): string[] => {
    if (declaration.kind === 'record') return recordCode(declaration, context);
    if (declaration.kind === 'enum') return enumCode(declaration, context);
    if (declaration.kind === 'union') return unionCode(declaration, context);
    if (isWrapper(declaration)) return newtypeCode(declaration, context);
    return [`pub type ${headOf(context)} = ${typeOf(declaration.type, context)};`];
  };

  return (declaration, { imports, helpers }) => {
    const [definition, ...others] = items(declaration, {
      model,
      declaration,
      strict,
      mayBuffer,
      typeName,
      caseName: ({ cases }, match) => nameCases(cases, variantRules).of(match),
      parameter: nameParameters(declaration, rules, takenByTypes),
      needsBox: (type) => needsBox(declaration, type),
      use(name) {
        imports.add(name);
        return name;
      },
      helper(name) {
        helpers.add(name);
        return `json::${name}`;
      },
    });
    return [[...remarks(declaration), definition].join('\n'), ...others].map(settled).join('\n\n');
  };
}

function newtypeCode(alias: AliasDeclaration, context: Context): string[] {
  const { use } = context;
  const struct = `pub struct ${headOf(context)}(pub ${typeOf(alias.type, context)});`;
  const derives = ['Debug', 'Clone', 'PartialEq'];
  const custom = customOf(alias.type, 'rust');
  if (!hasOwnCoding(custom)) {
    return [[...attributes(context, [...derives, 'Serialize', 'Deserialize'], ['transparent']), struct].join('\n')];
  }
  const { decoder = 'Deserialize::deserialize', encoder = 'Serialize::serialize' } = custom ?? {};
  const signature = `fn deserialize<D: ${use('Deserializer')}<'de>>(deserializer: D) -> Result<Self, D::Error>`;
  return [
    [...attributes(context, derives, []), struct].join('\n'),
    serializeImpl(context, [`${encoder}(&self.0, serializer)`]),
    block(`impl<'de> ${use('Deserialize')}<'de> for ${headOf(context)}`, [
      block(signature, [`${decoder}(deserializer).map(Self)`]),
    ]),
  ];
}
