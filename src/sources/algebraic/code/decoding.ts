// Running a decoder on unknown input: its results, and the choices that lead to each.
import {
  argsOf,
  type Callable,
  call,
  data,
  deferred,
  items,
  needs,
  Stuck,
  type Unknown,
  type Value,
} from './values.js';

/** That the input has this value, or is of this kind, at a path. */
export type Assumption = { path: string[]; of: 'value' | 'kind'; is: string | number | boolean };

export type Decisions = {
  /** Whether to go on as though this held. Both answers are tried, each in a run of its own. */
  assume: (path: string[], of: Assumption['of'], is: Assumption['is']) => boolean;
  /** Whether to take the first of two alternatives. */
  choose: () => boolean;
  /** Ends a run whose answers no value could give. */
  abandon: () => never;
};

const undecided = (): never => {
  throw new Stuck('What this gives depends on the value.');
};

export const noDecisions: Decisions = { assume: undecided, choose: undecided, abandon: undecided };

const mostRuns = 600;

/** Runs once for each way through the decisions. */
export function explore(run: (decisions: Decisions) => Value): { result: Value; assumptions: Assumption[] }[] {
  const outcomes = [];
  const pending: boolean[][] = [[]];
  for (let answers = pending.pop(), runs = 0; answers; answers = pending.pop(), runs++) {
    if (runs >= mostRuns) throw new Stuck('This has too many branches.');
    const script = [...answers];
    const assumptions: Assumption[] = [];
    const denied = new Set<string>();
    let asked = 0;
    const choose = (): boolean => {
      if (asked === script.length) {
        pending.push([...script, false]);
        script.push(true);
      }
      return script[asked++] === true;
    };
    const assume: Decisions['assume'] = (path, of, is) => {
      const known = assumptions.find((each) => each.of === of && samePath(each.path, path));
      if (known) return known.is === is;
      const key = JSON.stringify([path, of, is]);
      const holds = !denied.has(key) && choose();
      if (holds) assumptions.push({ path, of, is });
      else denied.add(key);
      return holds;
    };
    let isPossible = true;
    const abandon = (): never => {
      isPossible = false;
      return undecided();
    };
    const result = deferred(() => run({ assume, choose, abandon }));
    if (isPossible) outcomes.push({ result, assumptions });
  }
  return outcomes;
}

export function samePath(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((key, at) => key === b[at]);
}

export const input: Unknown = { kind: 'unknown', path: [], isInput: true };

/** A decoder's success, with the places that it has read. Template Haskell's actions give these too. */
export const success = (value: Value, reads: Value[] = []): Value => data('Success', value, reads);

export const rejection = data('Rejection');

export function andThen(result: Value, next: Callable): Value {
  if (argsOf(result, 'Rejection')) return result;
  const [value, reads] = argsOf(result, 'Success') ?? [];
  if (value === undefined || reads === undefined) return needs('a decoder', result);
  const after = next(value);
  const [last, more] = argsOf(after, 'Success') ?? [];
  return last === undefined || more === undefined ? after : success(last, [...items(reads), ...items(more)]);
}

export const mapped = (result: Value, change: Value): Value => andThen(result, (value) => success(call(change, value)));

export const applied = (change: Value, result: Value): Value => andThen(change, (each) => mapped(result, each));

/** One of two results. The second counts only if the first could fail, as one that reads the input can. */
export function either(first: Value, second: () => Value, decisions: Decisions): Value {
  if (argsOf(first, 'Rejection')) return second();
  const [, reads] = argsOf(first, 'Success') ?? needs('a decoder', first);
  return items(reads ?? []).length === 0 || decisions.choose() ? first : second();
}
