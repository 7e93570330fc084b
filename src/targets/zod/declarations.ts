import type { Declaration, EnumDeclaration, Type } from '../../model/model.js';
import { instantiate } from '../../model/resolve.js';
import { openEnumType } from '../../model/variants.js';
import { typesWithin, usedParameters } from '../../model/walk.js';
import { angled, type Code, code, lines, type Snippet } from '../shared/code.js';
import { print } from '../shared/printer.js';
import { allStrings } from '../shared/tagging.js';
import { array, braces, call, choice, comment, literal, pageSize, quoted, returning } from '../typescript/syntax.js';
import { type Context, type Scope, scopeOf, type Typed } from './context.js';
import { recordTyped } from './records.js';
import { either, hugged, typed } from './types.js';
import { type Choice, unionChoice } from './unions.js';

/** A schema and its type. The type is inferred, unless it is recursive or generic. */
export function declarationCode(context: Context, declaration: Declaration): Snippet {
  const { name, parameters = [] } = declaration;
  const used = usedParameters(declaration);
  const unused = parameters.filter((each) => !used.includes(each));
  const scope = scopeOf(context, declaration, unused);
  const { schema, members } = choiceOf(declaration, scope);
  const [typeName, schemaName] = [scope.typeName(name), scope.schemaName(name)];
  const given = parameters.map(scope.parameter);
  const generics = angled(given.map(({ type }) => type));

  const inputs = given.map((each) => code`${each.schema}: z.ZodType<${each.type}>`);
  const definition =
    given.length > 0
      ? [call(code`export function ${schemaName}${generics}`, ...inputs), ' ', braces([returning(schema)])]
      : code`export const ${schemaName} = ${schema};`;
  const isInferred = given.length === 0 && !scope.recursion.isRecursive(name);
  const type = isInferred ? ` z.infer<typeof ${schemaName}>` : choice(members);
  const remarks = comment(declaration);
  return print(lines([[remarks, definition], code`${remarks}export type ${typeName}${generics} =${type};`]), pageSize);
}

function choiceOf(declaration: Declaration, scope: Scope): Choice {
  if (declaration.kind === 'enum') return enumChoice(declaration);
  if (declaration.kind === 'union') return unionChoice(declaration, scope, (type) => bare(type, scope));
  if (declaration.kind === 'alias' && declaration.distinct) {
    const brand = quoted(scope.typeName(declaration.name));
    return { schema: code`${typed(declaration.type, scope).schema}.brand<${brand}>()`, members: [] };
  }
  const { schema, type } =
    declaration.kind === 'record' ? recordTyped(declaration, scope, [], true) : bare(declaration.type, scope);
  return { schema, members: [{ code: type }] };
}

/** The compiler refuses `type Tree = Page<Tree>` as circular, and takes the same with `Page` spelled out. */
function bare(type: Type, scope: Scope): Typed {
  const plain = typed(type, scope);
  if (type.kind === 'nullable') return { ...plain, type: either([bare(type.type, scope).type, 'null']) };
  const leadsBack = (arg: Type): boolean =>
    typesWithin(arg).some((each) => each.kind === 'ref' && scope.recursion.isCyclic(scope.declaration.name, each.name));
  if (type.kind !== 'ref' || !type.args?.some(leadsBack)) return plain;
  const { members } = choiceOf(instantiate(scope.model, type), scope);
  return { ...plain, type: either(members.map((member) => member.code)) };
}

function enumChoice(declaration: EnumDeclaration): Choice {
  const { cases, open } = declaration;
  const maker = allStrings(cases.map(({ value }) => value)) ? 'z.enum' : 'z.literal';
  const values = array(cases.map((each) => [comment(each), literal(each.value)]));
  const known = cases.length > 0 ? hugged(maker, values) : 'z.never()';
  const others = openEnumType(declaration);
  // The `& {}` keeps the known cases in the type, for an editor to offer.
  const other: Code = others ? `z.${others}() as z.ZodType<${others} & {}, ${others}>` : 'z.unknown()';
  return { schema: open ? hugged('z.union', array([known, other])) : known, members: [] };
}
