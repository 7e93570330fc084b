import type { EnumCase, EnumDeclaration, Json, Model, Type } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';

/** How a language writes simple values. */
export type Literals = {
  none: string;
  some: (value: string) => string;
  bool: (value: boolean) => string;
  number: (value: number, kind: 'int' | 'float') => string;
  string: (value: string) => string;
  list: (items: string[]) => string;
  emptyDict: () => string;
  enumCase: (declaration: EnumDeclaration, match: EnumCase) => string;
};

/** A default as a literal of its type, if it is simple enough. The generated code decodes any other from JSON. */
export function literalOf(model: Model, type: Type, value: Json, write: Literals): string | undefined {
  switch (type.kind) {
    case 'nullable': {
      if (value === null) return write.none;
      const inner = literalOf(model, type.type, value, write);
      return inner === undefined ? undefined : write.some(inner);
    }
    case 'bool':
      return typeof value === 'boolean' ? write.bool(value) : undefined;
    case 'int':
      return type.range !== 'big' && Number.isSafeInteger(value) ? write.number(Number(value), 'int') : undefined;
    case 'float':
      return typeof value === 'number' ? write.number(value, 'float') : undefined;
    case 'string':
      return typeof value === 'string' ? write.string(value) : undefined;
    case 'list': {
      const items = Array.isArray(value) ? value.map((item) => literalOf(model, type.item, item, write)) : [undefined];
      return items.every((item) => item !== undefined) ? write.list(items) : undefined;
    }
    case 'dict':
      return JSON.stringify(value) === '{}' ? write.emptyDict() : undefined;
    case 'ref': {
      const declaration = declarationNamed(model, type.name);
      if (declaration.kind !== 'enum') return undefined;
      const match = declaration.cases.find((each) => each.value === value);
      // Naming a deprecated case would draw a warning.
      return match && !match.deprecated ? write.enumCase(declaration, match) : undefined;
    }
    default:
      return undefined;
  }
}
