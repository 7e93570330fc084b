import type { Text } from '../../json/tape/text.js';
import type { IntRange } from '../../model/model.js';
import { widerRange } from '../../profile/merge-slots.js';
import type { SlotPlan } from '../../profile/plan.js';
import type { NumberProfile, StringProfile } from '../../profile/profile.js';
import { missingSpellings, type Spelling } from '../../profile/spellings.js';
import { inKeyOrder } from '../../profile/tally.js';
import { ExtentCounter, type Locator, TallyCounter } from './tally-counters.js';
import { ValueCounter } from './value-counter.js';

/** Compares digits, since a double cannot tell 2^63 from the integer before it. */
function rangeOfUnsafe(digits: string): IntRange {
  const fits = (limit: string): boolean =>
    digits.length < limit.length || (digits.length === limit.length && digits <= limit);
  if (digits.startsWith('-')) return fits('-9223372036854775808') ? 'int64' : 'big';
  return fits('9223372036854775807') ? 'int64' : fits('18446744073709551615') ? 'uint64' : 'big';
}

const bits = new DataView(new ArrayBuffer(8));
const commonMagnitude = 64;

export class NumberCounter {
  min = Number.MAX_VALUE;
  max = -Number.MAX_VALUE;
  private range: IntRange = 'safe';
  private readonly common: number[] = new Array(2 * commonMagnitude + 1).fill(0);
  private readonly rare = new Map<number, number>();
  readonly values: ValueCounter;

  constructor(plan: SlotPlan) {
    this.values = new ValueCounter(plan.exact, plan.limits);
  }

  add(value: number): void {
    if (value < this.min) this.min = Math.max(value, -Number.MAX_VALUE);
    if (value > this.max) this.max = Math.min(value, Number.MAX_VALUE);
    bits.setFloat64(0, value, true);
    const magnitude = Math.max(((bits.getInt32(4, true) >> 20) & 0x7ff) - 1022, 0);
    const bucket = value < 0 ? 0 - magnitude : magnitude;
    if (magnitude <= commonMagnitude) (this.common[bucket + commonMagnitude] as number)++;
    else this.rare.set(bucket, (this.rare.get(bucket) ?? 0) + 1);
  }

  /** The short way for a safe number that `min` and `max` allow for, whose whole part has this many bits. */
  addWithin(magnitude: number, isNegative: boolean): void {
    (this.common[commonMagnitude + (isNegative ? 0 - magnitude : magnitude)] as number)++;
  }

  addInteger(value: number, digits: Text, locator: Locator, start: number): void {
    this.add(value);
    this.values.add(digits, locator, start);
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      this.range = widerRange(this.range, rangeOfUnsafe(digits.toString()), 0);
    }
  }

  toProfile(): NumberProfile {
    const histogram = [...this.rare];
    this.common.forEach((count, index) => {
      if (count > 0) histogram.push([index - commonMagnitude, count]);
    });
    return {
      // Adding zero turns -0 into 0, which would otherwise depend on which came first.
      min: this.min + 0,
      max: this.max + 0,
      range: widerRange(this.range, 'safe', this.min),
      histogram: inKeyOrder(histogram),
      values: this.values.toTable(),
    };
  }
}

export class StringCounter {
  private readonly lengths = new ExtentCounter();
  private readonly values: ValueCounter;
  private readonly misspelled: Map<Spelling, TallyCounter> | undefined;

  constructor(plan: SlotPlan) {
    this.values = new ValueCounter(plan.exact, plan.limits);
    this.misspelled = plan.spellings && new Map();
  }

  /** Counts a string by its length alone, if its text is not wanted. */
  addUnread(length: number, hash: number): boolean {
    if (hash <= this.values.threshold || this.misspelled !== undefined) return false;
    this.lengths.add(length);
    return true;
  }

  add(text: Text, locator: Locator, start: number): void {
    this.lengths.add(text.length);
    this.values.add(text, locator, start);
    if (this.misspelled !== undefined) countSpellings(this.misspelled, text.toString(), locator, start);
  }

  toProfile(): StringProfile {
    const profile: StringProfile = { lengths: this.lengths.toExtent(), values: this.values.toTable() };
    if (this.misspelled) {
      profile.spellings = Object.fromEntries([...this.misspelled].map(([name, tally]) => [name, tally.toTally()]));
    }
    return profile;
  }
}

function countSpellings(tallies: Map<Spelling, TallyCounter>, value: string, locator: Locator, start: number): void {
  for (const spelling of missingSpellings(value)) {
    const tally = tallies.get(spelling) ?? new TallyCounter();
    tallies.set(spelling, tally);
    tally.add(locator, start);
  }
}
