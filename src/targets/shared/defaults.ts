import type { EnumCase, EnumDeclaration, Json, Model, Type } from '../../model/model.js';
import { declarationNamed } from '../../model/resolve.js';
import type { Code } from './code.js';

/** How a language writes simple values. */
export type Literals = {
  none: Code;
  some: (value: Code) => Code;
  bool: (value: boolean) => Code;
  number: (value: number, kind: 'int' | 'float') => Code;
  string: (value: string) => Code;
  list: (items: Code[]) => Code;
  emptyDict: Code;
  enumCase: (declaration: EnumDeclaration, match: EnumCase) => Code;
};

/** A default as a literal of its type, if it is simple enough. The generated code decodes any other from JSON. */
export function literalOf(model: Model, type: Type, value: Json, write: Literals): Code | undefined {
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
      return JSON.stringify(value) === '{}' && !type.emptyAsList ? write.emptyDict : undefined;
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
