import {
  type Declaration,
  isAbsent,
  type RecordDeclaration,
  type Scalar,
  type Type,
  type UnionDeclaration,
  type Variant,
} from '../../../model/model.js';
import { soleTag, tagOf, untaggedType } from '../../../model/variants.js';

export type Slot = { type: Type | { kind: 'constant'; value: Scalar }; optional: boolean };

/** What decodes an object's keys: a record, or a variant that has a tag field and no record. */
export type Owner = RecordDeclaration | Variant;

/** The outermost layer of some of the JSON values that a type's decoder accepts. */
export type Outline =
  | { kind: 'any' }
  | { kind: 'scalar'; sort: string; values?: Scalar[]; whole?: true }
  /** A tuple has `items`. */
  | { kind: 'array'; item: Type; items?: Slot['type'][] }
  | { kind: 'object'; slots: Map<string, Slot>; rest?: Type; closed: boolean; owner?: Owner };

const anything: Type = { kind: 'any' };

/** Covers the types that a schema can give. */
export function outlinesOf(
  type: Slot['type'],
  declarations: Map<string, Declaration>,
  entered: string[] = [],
): Outline[] {
  switch (type.kind) {
    case 'constant':
      return [scalarOutline(type.value)];
    case 'null':
      return [scalarOutline(null)];
    case 'bool':
      return [{ kind: 'scalar', sort: 'boolean' }];
    case 'int':
      return [{ kind: 'scalar', sort: 'number', whole: true }];
    case 'float':
      return [{ kind: 'scalar', sort: 'number' }];
    case 'string':
      return [{ kind: 'scalar', sort: 'string' }];
    case 'nullable':
      return [scalarOutline(null), ...outlinesOf(type.type, declarations, entered)];
    case 'list':
      return [{ kind: 'array', item: type.item }];
    case 'tuple':
      return [{ kind: 'array', item: anything, items: type.items }];
    case 'dict':
      return [{ kind: 'object', slots: new Map(), rest: type.value, closed: false }];
    case 'ref': {
      const declaration = declarations.get(type.name);
      if (!declaration || entered.includes(type.name)) return [];
      return declarationOutlines(declaration, (inner) => outlinesOf(inner, declarations, [...entered, type.name]));
    }
    default:
      return [{ kind: 'any' }];
  }
}

function scalarOutline(value: Scalar): Outline {
  return { kind: 'scalar', sort: typeof value, values: [value] };
}

function constantSlot(value: Scalar): Slot {
  return { type: { kind: 'constant', value }, optional: false };
}

function declarationOutlines(declaration: Declaration, outlines: (type: Type) => Outline[]): Outline[] {
  switch (declaration.kind) {
    case 'alias':
      return outlines(declaration.type);
    case 'enum':
      return declaration.open ? [{ kind: 'any' }] : declaration.cases.map(({ value }) => scalarOutline(value));
    case 'record': {
      const constants = (declaration.constants ?? []).map(({ key, value }): [string, Slot] => [
        key,
        constantSlot(value),
      ]);
      const slots = new Map([...constants, ...declaration.fields.map((field): [string, Slot] => [field.key, field])]);
      return [
        { kind: 'object', slots, rest: declaration.rest, closed: declaration.closed === true, owner: declaration },
      ];
    }
    case 'union': {
      const known = declaration.variants.flatMap((variant) => variantOutlines(declaration, variant, outlines));
      return declaration.open ? [...known, { kind: 'any' }] : known;
    }
  }
}

function variantOutlines(union: UnionDeclaration, variant: Variant, outlines: (type: Type) => Outline[]): Outline[] {
  const { payload, contents } = variant;
  const label = soleTag(variant);
  const holding = (key: string | undefined): [string, Slot][] =>
    payload && key !== undefined ? [[key, { type: payload, optional: false }]] : [];
  switch (union.tagging.kind) {
    case 'untagged':
      return outlines(untaggedType(variant));
    case 'pair':
      return [{ kind: 'array', item: anything, items: [constantSlot(label).type, ...(payload ? [payload] : [])] }];
    case 'wrapper':
      return [
        payload ? { kind: 'object', slots: new Map(holding(String(label))), closed: true } : scalarOutline(label),
      ];
    case 'field': {
      const tags = tagOf(union, variant).flatMap(([key, value]): [string, Slot][] =>
        isAbsent(value) ? [] : [[key, constantSlot(value)]],
      );
      const [record] = payload && contents === undefined ? outlines(payload) : [];
      if (record?.kind === 'object') return [{ ...record, slots: new Map([...record.slots, ...tags]) }];
      return [{ kind: 'object', slots: new Map([...tags, ...holding(contents)]), closed: false, owner: variant }];
    }
  }
}
