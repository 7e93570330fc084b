import { type Line, lineWidth, spaces } from './line.js';

/** A piece of a line that can be left out for want of room. */
export type Part = { line: Line; rank: number };

/** Leaves out the parts of the highest rank until the others fit. */
export function fitting<Each extends Part>(parts: Each[], width: number): Each[] {
  const kept = [...parts];
  while (kept.length > 1 && lineWidth(kept.flatMap(({ line }) => line)) > width) {
    const highest = Math.max(...kept.map(({ rank }) => rank));
    const last = kept.findLastIndex(({ rank }) => rank === highest);
    kept.splice(last, 1);
  }
  return kept;
}

/** Each part starts with its own gap. */
export function part(rank: number, ...line: Line): Part {
  return { rank, line: [spaces(2), ...line] };
}
