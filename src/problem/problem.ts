/** Something wrong with the user's input, guidance or usage. Errors are data; `formatProblem` words them. */
export type Problem = {
  /** A few words, such as "Invalid JSON". */
  title: string;
  /** What is wrong, in a sentence. */
  message: string;
  file?: string;
  /** From 1. */
  line?: number;
  /** From 1, in characters. */
  column?: number;
  /** The JSON path that the problem is about. */
  path?: string;
  /** Part of one line, and the index in it of the character to point at. */
  excerpt?: { text: string; caret: number };
  /** What to try. */
  hint?: string;
};

/** Thrown to end a command with exit code 2. */
export class Failure extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(problems.map((problem) => problem.message).join('\n'));
    this.name = 'Failure';
    this.problems = problems;
  }

  /** The program, the explorer and the API are bundled apart, so each has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): value is Failure {
    return value instanceof Error && value.name === 'Failure' && 'problems' in value;
  }
}

export function fail(problem: Problem): never {
  throw new Failure([problem]);
}

/** The words of whatever was thrown. */
export function messageOf(error: unknown): string {
  return String(typeof error === 'object' && error !== null && 'message' in error ? error.message : error);
}
