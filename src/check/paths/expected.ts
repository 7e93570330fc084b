// What a model expects of one JSON value: its types, reduced to what a walk through a sample needs.
import type { Step } from '../../guidance/guidance.js';
import { withDistinctSteps } from '../../guidance/variant-names.js';
import {
  type Declaration,
  type Field,
  isAbsent,
  type Model,
  type RecordDeclaration,
  type Scalar,
  type Type,
  type UnionDeclaration,
  type Variant,
} from '../../model/model.js';
import { inlineRecord, instantiate, resolveAliases } from '../../model/resolve.js';
import { soleTag, tagOf } from '../../model/variants.js';
import type { Key } from '../values/value.js';

export type Expected = { nullable?: boolean } & (
  | { kind: 'any' }
  | { kind: 'scalar'; type: Type }
  | { kind: 'enum'; values: Set<Scalar>; open?: true }
  /** A record or a dict. With `ignoreCase`, the keys of `members` are in lower case. */
  | { kind: 'object'; members: Map<Key, Member>; rest?: Member; ignoreCase?: true; emptyAsList?: true }
  /** A tuple has only `members`, and a list only `rest`. */
  | { kind: 'array'; members: Map<Key, Member>; rest?: Member }
  /** It holds JSON, which is its only member. */
  | { kind: 'string'; members: Map<Key, Member> }
  | { kind: 'union'; union: UnionDeclaration; members: Map<Key, Member> }
);

/** A way down from a value: a field, a position, the other keys or items, or a variant. */
export type Member = {
  /** Absent where a path has no step, as for the payload of a pair. */
  step?: Step;
  type: Type;
  required?: boolean;
  omitted?: boolean;
  field?: Field;
  /** Only this value may stand here. */
  constant?: { value: Scalar };
  /** Set for a variant, whose value is the whole of the union's value, tag and all. */
  variant?: { of: UnionDeclaration; is: Variant };
};

export type ExpectedObject = Extract<Expected, { kind: 'object' }>;

/** A sample's key as `members` spells it. */
export function memberKey({ ignoreCase }: ExpectedObject, key: string): string {
  return ignoreCase ? key.toLowerCase() : key;
}

export const anyType: Type = { kind: 'any' };

export function expectedOf(model: Model, { type, variant, constant }: Member): Expected {
  if (constant) return { kind: 'enum', values: new Set([constant.value]) };
  return variant && variant.of.tagging.kind !== 'untagged'
    ? once(variant.is, () => expectedOfVariant(model, variant.of, variant.is))
    : expectedOfType(model, type);
}

const known = new WeakMap<Declaration | Variant, Expected>();

/** A type may have thousands of members, and as many places. */
function once(source: Declaration | Variant, make: () => Expected): Expected {
  const expected = known.get(source) ?? make();
  known.set(source, expected);
  return expected;
}

function expectedOfType(model: Model, given: Type): Expected {
  const type = resolveAliases(model, given);
  switch (type.kind) {
    case 'any':
    case 'parameter':
      return { kind: 'any' };
    case 'nullable':
      return { ...expectedOfType(model, type.type), nullable: true };
    case 'custom':
      return expectedOfType(model, type.wire);
    case 'list':
      return { kind: 'array', members: new Map(), rest: { step: { kind: 'items' }, type: type.item } };
    case 'tuple':
      return { kind: 'array', members: new Map(type.items.map((item, index) => [index, position(index, item)])) };
    case 'dict': {
      const { value, emptyAsList } = type;
      return { kind: 'object', members: new Map(), rest: { step: { kind: 'values' }, type: value }, emptyAsList };
    }
    case 'json-string':
      return { kind: 'string', members: new Map([[0, { type: type.type }]]) };
    case 'ref': {
      const declaration = instantiate(model, type);
      return once(declaration, () => expectedOfDeclaration(declaration));
    }
    default:
      return { kind: 'scalar', type };
  }
}

function expectedOfDeclaration(declaration: Declaration): Expected {
  switch (declaration.kind) {
    case 'record':
      return expectedObject([], declaration);
    case 'enum':
      return { kind: 'enum', values: new Set(declaration.cases.map(({ value }) => value)), open: declaration.open };
    case 'union': {
      const variants = [...declaration.variants, ...(declaration.omitted ?? [])].map(
        (variant, index): Member => ({
          step: variantStep(declaration, variant),
          type: variant.payload ?? anyType,
          omitted: index >= declaration.variants.length,
          variant: { of: declaration, is: variant },
        }),
      );
      return { kind: 'union', union: declaration, members: new Map(withDistinctSteps(variants).entries()) };
    }
    case 'alias':
      return { kind: 'any' };
  }
}

export function variantStep({ tagging }: UnionDeclaration, { name, tag }: Variant): Step {
  if (tagging.kind !== 'field') return { kind: 'variant', name: tagging.kind === 'untagged' ? name : String(tag[0]) };
  return { kind: 'tag', tag: tagging.keys.map((key, index) => ({ key, value: tag[index] ?? null })) };
}

function expectedOfVariant(model: Model, union: UnionDeclaration, variant: Variant): Expected {
  const { tagging } = union;
  const { payload, contents } = variant;
  const tag = soleTag(variant);
  if (tagging.kind === 'field') {
    const tags = tagOf(union, variant).flatMap(([key, value]) => (isAbsent(value) ? [] : [constantField(key, value)]));
    const held = payload && contents !== undefined ? [field(contents, payload, true)] : [];
    return expectedObject([...tags, ...held], inlineRecord(model, union, variant));
  }
  const held = payload ? [{ type: payload, required: true }] : [];
  if (tagging.kind === 'pair') {
    return {
      kind: 'array',
      members: new Map([{ ...position(0, anyType), constant: { value: tag } }, ...held].entries()),
    };
  }
  return held[0] ? expectedObject([[String(tag), held[0]]]) : { kind: 'enum', values: new Set([tag]) };
}

function expectedObject(own: [string, Member][], record?: RecordDeclaration): Expected {
  const members = [
    ...(record?.constants ?? []).map(({ key, value }) => constantField(key, value)),
    ...own,
    ...(record?.fields ?? []).map(declaredField),
    ...(record?.omitted ?? []).map((key): [string, Member] => [
      key,
      { step: { kind: 'key', key }, type: anyType, omitted: true },
    ]),
  ];
  return {
    kind: 'object',
    members: new Map(members.map(([key, member]) => [record?.ignoreCase ? key.toLowerCase() : key, member])),
    rest: record?.rest && { step: { kind: 'values' }, type: record.rest },
    ignoreCase: record?.ignoreCase,
  };
}

function field(key: string, type: Type, required: boolean): [string, Member] {
  return [key, { step: { kind: 'key', key }, type, required }];
}

function declaredField(declared: Field): [string, Member] {
  const { key, type, optional, default: fallback, nullIsAbsent } = declared;
  const [, member] = field(key, nullIsAbsent ? { kind: 'nullable', type } : type, !optional && fallback === undefined);
  return [key, { ...member, field: declared }];
}

function constantField(key: string, value: Scalar): [string, Member] {
  return [key, { ...field(key, anyType, true)[1], constant: { value } }];
}

function position(index: number, type: Type): Member {
  return { step: { kind: 'index', index }, type, required: true };
}
