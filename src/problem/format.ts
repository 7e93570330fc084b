import stringWidth from 'string-width';
import { printable } from './printable.js';
import type { Problem } from './problem.js';

/** `file:line:column`, or as much of it as is known. */
export function formatPosition({ file, line, column }: Pick<Problem, 'file' | 'line' | 'column'>): string {
  return printable([file, line, column].filter((part) => part !== undefined).join(':'));
}

export function formatProblem(problem: Problem): string {
  const where = [formatPosition(problem), printable(problem.path ?? '')].filter(Boolean).join(' at ');
  const lines = [where ? `${problem.title}: ${where}` : problem.title, `  ${printable(problem.message)}`];
  if (problem.excerpt) {
    const { text, caret } = problem.excerpt;
    lines.push(`    ${printable(text)}`, `    ${' '.repeat(stringWidth(printable(text.slice(0, caret))))}^`);
  }
  if (problem.hint) lines.push(`  ${printable(problem.hint)}`);
  return lines.join('\n');
}
