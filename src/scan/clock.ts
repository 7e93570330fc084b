/** Milliseconds on a clock that never goes back. Unlike `performance`, it makes Node load nothing. */
export function now(): number {
  return 1000 * process.uptime();
}
