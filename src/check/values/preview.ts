import { formatValue, isContainer, type Value } from './value.js';

/** The start of a value, to show as an example. */
export function preview(value: Value, length = 60): string {
  let text = '';
  const write = (part: Value): void => {
    if (!isContainer(part)) {
      text += formatValue(typeof part === 'string' ? part.slice(0, 2 * length + 2) : part);
      return;
    }
    const start = text.length + 1;
    text += Array.isArray(part) ? '[' : '{';
    for (const [key, member] of part.entries()) {
      if (text.length > 2 * length) break;
      text += `${text.length > start ? ',' : ''}${typeof key === 'string' ? `${formatValue(key)}:` : ''}`;
      write(member);
    }
    text += Array.isArray(part) ? ']' : '}';
  };
  write(value);
  return clipped(text, length);
}

/** Enum values and tags are told apart by this much of their start. URLs and the like differ only near their end. */
export const longestCase = 256;

export function clipped(text: string, length: number): string {
  if (text.length <= length) return text;
  const characters = [...text.slice(0, 2 * length + 1)];
  return (characters.length > length ? [...characters.slice(0, length - 1), '…'] : characters).join('');
}
