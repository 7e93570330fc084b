// The two assertions that yargs makes of itself. Node's module is slow to load.
export function strictEqual(actual, expected) {
  if (!Object.is(actual, expected)) throw new Error(`Expected ${expected}, and got ${actual}.`);
}

export function notStrictEqual(actual, expected) {
  if (Object.is(actual, expected)) throw new Error(`Expected anything but ${expected}.`);
}
