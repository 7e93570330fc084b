import type { Declaration, EnumCase, EnumDeclaration, Model, Remarks, Scalar, Type } from '../../model/model.js';
import { customOf } from '../shared/custom-types.js';
import { angled, scalarValue, stringLiteral, tripleSlashed } from '../shared/text.js';
import { block, serdeAttributes } from './layout.js';
import type { Helper } from './support.js';
import { longestTuple } from './support-types.js';

/** What the code of one declaration is written in. */
export type Context = {
  model: Model;
  declaration: Declaration;
  strict: boolean;
  /** With serde_json's `arbitrary_precision`, the derives that buffer their input cannot read floats. */
  mayBuffer: boolean;
  typeName: (name: string) => string;
  caseName: (enumeration: EnumDeclaration, match: EnumCase) => string;
  parameter: (name: string) => string;
  needsBox: (type: Type) => boolean;
  /** Notes that the file needs this import or support type. */
  use: (name: string) => string;
  /** Notes that the file needs this helper, and gives its path. */
  helper: (name: Helper) => string;
};

const timestamps = {
  iso8601: 'IsoTime',
  'epoch-seconds': 'EpochSeconds',
  'epoch-millis': 'EpochMillis',
  dotnet: 'DotNetDate',
};

export function typeOf(type: Type, context: Context): string {
  const { use } = context;
  const onHeap = (inner: Type): string => typeOf(inner, { ...context, needsBox: () => false });
  switch (type.kind) {
    case 'any':
      return use('Value');
    case 'null':
      return '()';
    case 'bool':
      return 'bool';
    case 'int':
      if (type.range === 'big') return use('BigInteger');
      return type.range === 'uint64' ? 'u64' : 'i64';
    case 'float':
      return 'f64';
    case 'string':
      return 'String';
    case 'numeric-string':
      return `${use('NumericString')}<${type.number === 'int' ? 'i128' : 'f64'}>`;
    case 'timestamp':
      return use(timestamps[type.spelling]);
    case 'custom':
      return customOf(type, 'rust')?.type ?? typeOf(type.wire, context);
    case 'nullable':
      return `Option<${typeOf(type.type, context)}>`;
    case 'list':
      return `Vec<${onHeap(type.item)}>`;
    case 'tuple': {
      const items = type.items.map((item) => typeOf(item, context));
      if (items.length > longestTuple) return `${use(`Tuple${items.length}`)}${angled(items)}`;
      return items.length === 0 ? '[(); 0]' : `(${items.join(', ')}${items.length === 1 ? ',' : ''})`;
    }
    case 'dict':
      return `${use('BTreeMap')}<String, ${onHeap(type.value)}>`;
    case 'ref': {
      const name = context.typeName(type.name) + angled((type.args ?? []).map(onHeap));
      return context.needsBox(type) ? `Box<${name}>` : name;
    }
    case 'parameter':
      return context.parameter(type.name);
  }
}

/** The declared type with its parameters: `Page<A>`. */
export function headOf({ declaration, typeName, parameter }: Context): string {
  return typeName(declaration.name) + angled((declaration.parameters ?? []).map(parameter));
}

function bounds({ declaration, parameter, use }: Context): string[] {
  return (declaration.parameters ?? []).map(
    (name) => `${parameter(name)}: ${use('Serialize')} + ${use('DeserializeOwned')}`,
  );
}

/** The attributes of a struct or an enum: its derives, then its serde options. */
export function attributes(context: Context, derives: string[], options: (string | false | undefined)[]): string[] {
  const bound = bounds(context).length > 0 && `bound = "${bounds(context).join(', ')}"`;
  return [`#[derive(${derives.map(context.use).join(', ')})]`, ...serdeAttributes([...options, bound])];
}

export function implementation(trait: string, context: Context, lines: string[]): string {
  return block(`impl${angled(bounds(context))} ${trait} for ${headOf(context)}`, lines);
}

export const fromValue = 'try_from = "Value"';

/** What `fromValue` has the derived `Deserialize` call. */
export function tryFromValue(context: Context, body: string[]): string {
  return implementation(`TryFrom<${context.use('Value')}>`, context, [
    'type Error = serde_json::Error;',
    '',
    block('fn try_from(value: Value) -> serde_json::Result<Self>', body),
  ]);
}

export function serializeImpl(context: Context, body: string[]): string {
  const signature = `fn serialize<S: ${context.use('Serializer')}>(&self, serializer: S) -> Result<S::Ok, S::Error>`;
  return implementation(context.use('Serialize'), context, [block(signature, body)]);
}

export function quote(text: string): string {
  return stringLiteral(text, (codePoint) => `\\u{${scalarValue(codePoint).toString(16)}}`);
}

export function keyList(keys: string[]): string {
  return `&[${keys.map(quote).join(', ')}]`;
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
export function remarks({ doc, deprecated }: Remarks): string[] {
  const note = typeof deprecated === 'string' ? ` = ${quote(deprecated)}` : '';
  return [...tripleSlashed(doc), ...(deprecated ? [`#[deprecated${note}]`] : [])];
}
