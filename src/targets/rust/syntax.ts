import type { Declaration, EnumCase, EnumDeclaration, Model, Remarks, Scalar, Type } from '../../model/model.js';
import { angled, block, type Code, code, commas, need, use } from '../shared/code.js';
import { timeTypes } from '../shared/helpers.js';
import { print } from '../shared/printer.js';
import { tripleSlashed, unicodeLiteral } from '../shared/text.js';
import { longestTuple } from './helper-types.js';
import type { Helper } from './helpers.js';
import { deriveAttribute, enclosed, serdeAttributes, verbatim } from './rustfmt.js';

/** What the code of one declaration is written in. */
export type Scope = {
  model: Model;
  declaration: Declaration;
  strict: boolean;
  typesOnly: boolean;
  /** Those that the user asked for, as far as this declaration can have them. */
  derives: string[];
  typeName: (name: string) => string;
  caseName: (enumeration: EnumDeclaration, match: EnumCase) => string;
  parameter: (name: string) => string;
  needsBox: (type: Type) => boolean;
};

export const helperRef = (name: Helper): Code => ['json::', use(name)];

export function typeOf(type: Type, scope: Scope): Code {
  const onHeap = (inner: Type): Code => typeOf(inner, { ...scope, needsBox: () => false });
  const intKey = scope.typesOnly ? 'i64' : use('IntKey');
  const plain = scope.typesOnly && plainType(type, scope);
  if (plain) return plain;
  switch (type.kind) {
    case 'any':
      return use('Value');
    case 'int':
      if (type.range === 'big') return use('BigInteger');
      return type.range === 'uint64' ? 'u64' : 'i64';
    case 'numeric-string':
      return code`${use('NumericString')}<${type.number === 'int' ? 'i128' : 'f64'}>`;
    case 'timestamp':
      return use(timeTypes[type.spelling]);
    case 'json-string':
      return code`${use('JsonString')}<${typeOf(type.type, scope)}>`;
    case 'custom':
      return type.types.rust ? verbatim(type.types.rust.type) : typeOf(type.wire, scope);
    case 'nullable':
      return code`Option<${typeOf(type.type, scope)}>`;
    case 'list':
      return code`Vec<${onHeap(type.item)}>`;
    case 'tuple': {
      const items = type.items.map((item) => typeOf(item, scope));
      if (items.length > longestTuple) return code`${use(`Tuple${items.length}`)}${angled(items)}`;
      return items.length === 0 ? '[(); 0]' : enclosed('()', ...(items.length === 1 ? [[items, ',']] : items));
    }
    case 'dict':
      if (type.emptyAsList && !scope.typesOnly) return code`${use('MapOrEmptyList')}<${onHeap(type.value)}>`;
      return code`${use('BTreeMap')}<${type.keys ? intKey : 'String'}, ${onHeap(type.value)}>`;
    case 'ref': {
      const name = [scope.typeName(type.name), angled((type.args ?? []).map(onHeap))];
      return scope.needsBox(type) ? code`Box<${name}>` : name;
    }
    case 'parameter':
      return scope.parameter(type.name);
    default:
      return { null: '()', bool: 'bool', float: 'f64', string: 'String' }[type.kind];
  }
}

/** With no JSON to read or write, a value needs no helper type around it. */
function plainType(type: Type, scope: Scope): Code | undefined {
  if (type.kind === 'int' && type.range === 'big') return 'serde_json::Number';
  if (type.kind === 'numeric-string') return type.number === 'int' ? 'i128' : 'f64';
  if (type.kind === 'json-string') return typeOf(type.type, scope);
  if (type.kind !== 'timestamp') return undefined;
  return type.spelling === 'date' ? 'chrono::NaiveDate' : 'chrono::DateTime<chrono::Utc>';
}

/** The declared type with its parameters: `Page<A>`. */
export function headOf({ declaration, typeName, parameter }: Scope): Code {
  return [typeName(declaration.name), angled((declaration.parameters ?? []).map(parameter))];
}

function bounds({ declaration, parameter }: Scope): Code[] {
  return (declaration.parameters ?? []).map(
    (name) => code`${parameter(name)}: ${use('Serialize')} + ${use('DeserializeOwned')}`,
  );
}

/** The attributes of a struct or an enum: its derives, then its serde options. */
export function attributes(scope: Scope, derives: string[], options: (string | false | undefined)[]): Code[] {
  const own = derives.filter((name) => !scope.typesOnly || !/^(Serialize|Deserialize)$/.test(name));
  const all = [...own.map(use), ...scope.derives.filter((name) => !own.includes(name))];
  if (scope.typesOnly) return [deriveAttribute(all)];
  const limits = print(commas(bounds(scope)));
  const derive = [deriveAttribute(all), need(...limits.needs)];
  return [derive, ...serdeAttributes([...options, limits.text !== '' && `bound = "${limits.text}"`])];
}

export function implementation(trait: Code, scope: Scope, members: Code[]): Code {
  return block(code`impl${angled(bounds(scope))} ${trait} for ${headOf(scope)}`, members);
}

/**
 * Reads through a `Value`, which works with any features of serde_json. The derives for `tag`, `untagged` and `flatten`
 * use a buffer of their own, in which `arbitrary_precision` turns a float into an object. Any crate of a build can
 * turn that feature on, so those derives only ever write.
 */
export const fromValue = 'try_from = "Value"';

/** What `fromValue` has the derived `Deserialize` call. */
export function tryFromValue(scope: Scope, body: Code[]): Code {
  return implementation(code`TryFrom<${use('Value')}>`, scope, [
    'type Error = serde_json::Error;',
    '',
    block('fn try_from(value: Value) -> serde_json::Result<Self>', body),
  ]);
}

export function serializeImpl(scope: Scope, body: Code[]): Code {
  const signature = code`fn serialize<S: ${use('Serializer')}>(&self, serializer: S) -> Result<S::Ok, S::Error>`;
  return implementation(use('Serialize'), scope, [block(signature, body)]);
}

export const quote = unicodeLiteral;

export function keyList(keys: string[]): Code {
  return ['&', enclosed('[]', ...keys.map(quote))];
}

export function floatLiteral(value: number): string {
  return /[.e]/.test(String(value)) ? String(value).replace('e+', 'e') : `${value}.0`;
}

/** A literal that serde writes as this value. */
export function scalarLiteral(value: Scalar): string {
  if (value === null) return '()';
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'boolean' || (value | 0) === value) return String(value);
  return Number.isSafeInteger(value) ? `${value}_i64` : floatLiteral(value);
}

/** The doc comment and the deprecation. */
export const remarks = (member: Remarks): Code[] => [...tripleSlashed(member.doc), ...deprecation(member)];

/** The warning is for the code that uses these types, and not for the code that decodes them. */
export function deprecation({ deprecated }: Remarks): Code[] {
  const note = typeof deprecated === 'string' ? ` = ${quote(deprecated)}` : '';
  return deprecated ? [[`#[deprecated${note}]`, need('allow(deprecated)')]] : [];
}
