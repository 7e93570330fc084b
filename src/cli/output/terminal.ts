import { once } from 'node:events';
import { formatProblem } from '../../problem/format.js';
import { printable } from '../../problem/printable.js';
import { fail, type Problem } from '../../problem/problem.js';

export const exitCodes = { found: 1, failed: 2 } as const;

/** Writes a result, and waits while the reader is behind, so that long output takes no memory. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** A remark on standard error, which is never part of the result. */
export function tell(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** Names the files that were read without being asked for. */
export function tellAlsoRead(files: string[]): void {
  for (const file of files) tell(`Also read ${printable(file)}`);
}

export function report(problems: Problem[]): void {
  if (problems.length > 0) tell(problems.map(formatProblem).join('\n\n'));
}

export function warn(problems: Problem[]): void {
  report(
    problems.map((problem) =>
      problem.title === 'Warning' ? problem : { ...problem, title: `Warning: ${problem.title}` },
    ),
  );
}

/** Warnings that have no title or place of their own. */
export function warnOf(...messages: string[]): void {
  warn(messages.map((message) => ({ title: 'Warning', message })));
}

export function badUsage(message: string, hint?: string): never {
  return fail({ title: 'Bad usage', message, ...(hint && { hint }) });
}
