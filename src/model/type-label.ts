import type { Type } from './model.js';

/** A type in no particular language: `Dict Shape`, `List (Int | null)`. */
export function typeLabel(type: Type): string {
  const operand = (inner: Type): string => {
    const label = typeLabel(inner);
    return label.includes(' ') && inner.kind !== 'tuple' ? `(${label})` : label;
  };
  switch (type.kind) {
    case 'any':
      return type.unknown ? 'Unknown' : 'Any';
    case 'null':
      return 'null';
    case 'bool':
      return 'Bool';
    case 'int':
      return type.range === 'safe' ? 'Int' : { int64: 'Int64', uint64: 'UInt64', big: 'BigInt' }[type.range];
    case 'float':
      return 'Float';
    case 'string':
      return 'String';
    case 'numeric-string':
      return type.number === 'int' ? 'Int in a string' : 'Float in a string';
    case 'timestamp':
      return type.spelling === 'date' ? 'Date' : 'Timestamp';
    case 'json-string':
      return `${operand(type.type)} in a string`;
    case 'custom':
      return Object.values(type.types)[0]?.type ?? typeLabel(type.wire);
    case 'nullable':
      return `${typeLabel(type.type)} | null`;
    case 'list':
      return `List ${operand(type.item)}`;
    case 'dict':
      return `Dict ${type.keys ? 'Int ' : ''}${operand(type.value)}${type.emptyAsList ? ' | []' : ''}`;
    case 'tuple':
      return `(${type.items.map(typeLabel).join(', ')})`;
    case 'ref':
    case 'parameter':
      return type.name;
  }
}
