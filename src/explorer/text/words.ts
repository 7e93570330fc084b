import { figure } from '../../model/format-numbers.js';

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
