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

export type ShapeField = { type: Type | { kind: 'constant'; value: Scalar }; optional: boolean };

/** What decodes an object's keys: a record, or a variant that has a tag field and no record. */
export type KeyHolder = RecordDeclaration | Variant;

/** The outermost layer of some of the JSON values that a type's decoder accepts. */
export type OuterShape =
  | { kind: 'any' }
  | { kind: 'scalar'; jsonType: string; values?: Scalar[]; whole?: true }
  /** A tuple has `items`. */
  | { kind: 'array'; item: Type; items?: ShapeField['type'][] }
  | { kind: 'object'; fields: Map<string, ShapeField>; rest?: Type; closed: boolean; keyHolder?: KeyHolder };

const anything: Type = { kind: 'any' };

/** Covers the types that a schema can give. */
export function outerShapesOf(
  type: ShapeField['type'],
  declarations: Map<string, Declaration>,
  entered: string[] = [],
): OuterShape[] {
  switch (type.kind) {
    case 'constant':
      return [scalarShape(type.value)];
    case 'null':
      return [scalarShape(null)];
    case 'bool':
      return [{ kind: 'scalar', jsonType: 'boolean' }];
    case 'int':
      return [{ kind: 'scalar', jsonType: 'number', whole: true }];
    case 'float':
      return [{ kind: 'scalar', jsonType: 'number' }];
    case 'string':
      return [{ kind: 'scalar', jsonType: 'string' }];
    case 'nullable':
      return [scalarShape(null), ...outerShapesOf(type.type, declarations, entered)];
    case 'list':
      return [{ kind: 'array', item: type.item }];
    case 'tuple':
      return [{ kind: 'array', item: anything, items: type.items }];
    case 'dict':
      return [{ kind: 'object', fields: new Map(), rest: type.value, closed: false }];
    case 'ref': {
      const declaration = declarations.get(type.name);
      if (!declaration || entered.includes(type.name)) return [];
      return declarationShapes(declaration, (inner) => outerShapesOf(inner, declarations, [...entered, type.name]));
    }
    default:
      return [{ kind: 'any' }];
  }
}

function scalarShape(value: Scalar): OuterShape {
  return { kind: 'scalar', jsonType: typeof value, values: [value] };
}

function constantField(value: Scalar): ShapeField {
  return { type: { kind: 'constant', value }, optional: false };
}

function declarationShapes(declaration: Declaration, shapes: (type: Type) => OuterShape[]): OuterShape[] {
  switch (declaration.kind) {
    case 'alias':
      return shapes(declaration.type);
    case 'enum':
      return declaration.open ? [{ kind: 'any' }] : declaration.cases.map(({ value }) => scalarShape(value));
    case 'record': {
      const constants = (declaration.constants ?? []).map(({ key, value }): [string, ShapeField] => [
        key,
        constantField(value),
      ]);
      const fields = new Map([
        ...constants,
        ...declaration.fields.map((field): [string, ShapeField] => [field.key, field]),
      ]);
      return [
        { kind: 'object', fields, rest: declaration.rest, closed: declaration.closed === true, keyHolder: declaration },
      ];
    }
    case 'union': {
      const known = declaration.variants.flatMap((variant) => variantShapes(declaration, variant, shapes));
      return declaration.open ? [...known, { kind: 'any' }] : known;
    }
  }
}

function variantShapes(union: UnionDeclaration, variant: Variant, shapes: (type: Type) => OuterShape[]): OuterShape[] {
  const { payload, contents } = variant;
  const label = soleTag(variant);
  const holding = (key: string | undefined): [string, ShapeField][] =>
    payload && key !== undefined ? [[key, { type: payload, optional: false }]] : [];
  switch (union.tagging.kind) {
    case 'untagged':
      return shapes(untaggedType(variant));
    case 'pair':
      return [{ kind: 'array', item: anything, items: [constantField(label).type, ...(payload ? [payload] : [])] }];
    case 'wrapper':
      return [payload ? { kind: 'object', fields: new Map(holding(String(label))), closed: true } : scalarShape(label)];
    case 'field': {
      const tags = tagOf(union, variant).flatMap(([key, value]): [string, ShapeField][] =>
        isAbsent(value) ? [] : [[key, constantField(value)]],
      );
      const [record] = payload && contents === undefined ? shapes(payload) : [];
      if (record?.kind === 'object') return [{ ...record, fields: new Map([...record.fields, ...tags]) }];
      return [{ kind: 'object', fields: new Map([...tags, ...holding(contents)]), closed: false, keyHolder: variant }];
    }
  }
}
