import { formatValue, type Value } from './value.js';

/** The start of a value, to show as an example. */
export function preview(value: Value, length = 60): string {
  return clipped(formatValue(value), length);
}

/** Enum values and tags are told apart by this much of their start. URLs and the like differ only near their end. */
export const longestCase = 256;

export function clipped(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 1)];
  return (characters.length > length ? [...characters.slice(0, length - 1), '…'] : characters).join('');
}

/** A copy to keep. A slice of a sample's text would hold the whole text in memory. */
export function copyOf(text: string): string {
  return structuredClone(text);
}
