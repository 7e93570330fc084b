import { clipStart, type Line, lineWidth, spaces, span } from './line.js';

/** `─ title ───── end ─` */
export function rule(width: number, title: Line = [], end: Line = []): Line {
  const padded = (line: Line): Line => (lineWidth(line) > 0 ? [spaces(1), ...line, spaces(1)] : []);
  const right = padded(end);
  const left = padded(clipStart(title, width - lineWidth(right) - 5));
  const stroke = (length: number): Line => [span('─'.repeat(Math.max(0, length)), 'faint')];
  return [...stroke(1), ...left, ...stroke(width - 2 - lineWidth([...left, ...right])), ...right, ...stroke(1)];
}
