/** A number past 2^53, where a double no longer holds every integer. */
class Huge {
  constructor(text) {
    this.text = text;
  }

  toJSON() {
    return this.text;
  }
}

const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const mark = '\u0000huge ';

function parseExactly(text) {
  let marked = false;
  const safe = text.replace(stringOrNumber, (token) => {
    if (token.startsWith('"') || Math.abs(Number(token)) < 2 ** 53) return token;
    marked = true;
    return JSON.stringify(mark + token);
  });
  const revive = (_, value) =>
    typeof value === 'string' && value.startsWith(mark) ? new Huge(value.slice(mark.length)) : value;
  return JSON.parse(safe, marked ? revive : undefined);
}

/** The same text for every spelling of a number: `1200` and `1.2e3` both give `12e2`. */
function exactValue(text) {
  const [, whole, fraction = '', exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:[eE](.+))?$/.exec(text);
  const digits = String(BigInt(whole + fraction));
  const significant = digits.replace(/0+$/, '');
  return `${significant}e${Number(exponent) - fraction.length + digits.length - significant.length}`;
}

/** The instant or the number that a string spells. */
function meaningOf(text) {
  const dotnet = /^\/Date\((-?\d+)(?:[+-]\d{4})?\)\/$/.exec(text);
  if (dotnet) return `dotnet ${dotnet[1]}`;
  const [, minute, leap, rest] = /^(\d{4}-\d\d-\d\d.{0,6})(:60)?(.*)$/.exec(text) ?? [];
  const millis = minute && Date.parse(leap ? `${minute}:59${rest}` : text) + (leap ? 1000 : 0);
  if (millis) return `iso ${millis}`;
  return /^-?\d+(\.\d+)?([eE][+-]?\d+)?$/.test(text) ? `number ${exactValue(text)}` : `text ${text}`;
}

const isContainer = (value) => typeof value === 'object' && value !== null && !(value instanceof Huge);
const show = (value) => (value === undefined ? 'nothing' : JSON.stringify(value).slice(0, 120));

function isSameScalar(expected, actual, { rounded, respelled }) {
  if (expected instanceof Huge && actual instanceof Huge) {
    const isInteger = /^-?\d+$/.test(expected.text);
    if (isInteger && !rounded) return exactValue(expected.text) === exactValue(actual.text);
    return Number(expected.text) === Number(actual.text);
  }
  if (respelled && typeof expected === 'string' && typeof actual === 'string') {
    if (expected !== actual && /^\s*[[{]/.test(expected))
      return !firstDifference(expected, actual, { rounded, respelled });
    return meaningOf(expected) === meaningOf(actual);
  }
  return expected === actual;
}

function differenceAt(path, expected, actual, allowances) {
  if (!isContainer(expected) || !isContainer(actual) || Array.isArray(expected) !== Array.isArray(actual)) {
    if (isSameScalar(expected, actual, allowances)) return undefined;
    return `${path}: expected ${show(expected)}, got ${show(actual)}`;
  }
  const own = (value, key) => (Object.hasOwn(value, key) ? value[key] : undefined);
  for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
    const step = Array.isArray(expected) ? `[${key}]` : `.${key}`;
    const difference = differenceAt(path + step, own(expected, key), own(actual, key), allowances);
    if (difference) return difference;
  }
  return undefined;
}

/**
 * Where two JSON texts first differ, key order and number spelling aside. Integers are compared digit for digit.
 *
 * @param {object} [allowances]
 * @param {boolean} [allowances.rounded] Integers need only be the same double.
 * @param {boolean} [allowances.respelled] Strings need only spell the same instant, number or JSON.
 */
export function firstDifference(expected, actual, allowances = {}) {
  return differenceAt('$', parseExactly(expected), parseExactly(actual), allowances);
}
