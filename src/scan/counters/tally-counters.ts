import type { Location } from '../../corpus/corpus.js';
import type { Extent, Tally } from '../../profile/profile.js';

/** Where counting has come to. Starts are given from `base`, which keeps them small integers. */
export class Locator {
  file = 0;
  base = 0;
  /** The offset of the document that holds the sample. */
  document = 0;
  /** The offset of the sample. */
  sample = 0;
  /** How many samples have begun. */
  samples = 0;

  locate(start: number): Location {
    return { file: this.file, offset: this.base + start };
  }
}

const nowhere: Location = { file: 0, offset: 0 };

/** Values are counted in corpus order, so the first one seen is the earliest. */
export class TallyCounter {
  count = 0;
  first = nowhere;

  add(locator: Locator, start: number): void {
    if (this.count++ === 0) this.first = locator.locate(start);
  }

  toTally(): Tally {
    return { count: this.count, first: this.first };
  }
}

export class ExtentCounter {
  private min = -1;
  private max = 0;
  private total = 0;

  add(size: number): void {
    if (size < this.min || this.min < 0) this.min = size;
    if (size > this.max) this.max = size;
    this.total += size;
  }

  toExtent(): Extent {
    return { min: Math.max(this.min, 0), max: this.max, total: this.total };
  }
}
