import { setImmediate } from 'node:timers/promises';

/** Milliseconds on a clock that never goes back. Unlike `performance`, it makes Node load nothing. */
export function now(): number {
  return 1000 * process.uptime();
}

export const millisecondsBetweenBreaks = 40;

/** A function to call often, which now and then lets the event loop run and then calls `act`. */
export function pacer<Arguments extends unknown[]>(
  act: (...given: Arguments) => void,
): (...given: Arguments) => Promise<void> | undefined {
  let last = now();
  return (...given) => {
    if (now() - last < millisecondsBetweenBreaks) return undefined;
    return setImmediate().then(() => {
      act(...given);
      last = now();
    });
  };
}
