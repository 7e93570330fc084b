import type { Type } from '../../model/model.js';
import { figure } from '../../model/numbers.js';

/** `82,519` or `1.2M`: at most seven cells. */
export function shortCount(amount: number): string {
  if (amount < 1e6) return figure(amount);
  return amount < 1e9 ? `${(amount / 1e6).toFixed(1)}M` : `${(amount / 1e9).toFixed(1)}B`;
}

export function byteSize(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const size = bytes / 1000 ** power;
  return `${size.toFixed(power > 0 && size < 10 ? 1 : 0)} ${units[power]}`;
}

export function duration(seconds: number): string {
  return seconds < 90 ? `${Math.max(1, Math.round(seconds))} s` : `${Math.round(seconds / 60)} min`;
}

/** Quotes show only where the text would be hard to see without them. */
export function quoteIfBlank(text: string): string {
  return text && text.trim() === text ? text : JSON.stringify(text);
}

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
      return 'Timestamp';
    case 'custom':
      return Object.values(type.types)[0]?.type ?? typeLabel(type.wire);
    case 'nullable':
      return `${typeLabel(type.type)} | null`;
    case 'list':
      return `List ${operand(type.item)}`;
    case 'dict':
      return `Dict ${operand(type.value)}`;
    case 'tuple':
      return `(${type.items.map(typeLabel).join(', ')})`;
    case 'ref':
    case 'parameter':
      return type.name;
  }
}
