import type { Site } from './graph.js';

type Turn = { site: Site; size: number; arrival: number };

const sizeOf = ({ objects, arrays }: Site): number => objects.length + arrays.length;

/** The sites that hold containers and have not been decided, or must be again. */
export class PendingSites {
  private readonly arrivals = new Map<Site, number>();
  private arrived = 0;
  /** Those that have no turn yet for their present size. */
  private readonly grown = new Set<Site>();
  /** The next is the last. A site that grows leaves its old turn behind. */
  private readonly turns: Turn[] = [];

  get size(): number {
    return this.arrivals.size;
  }

  add(site: Site): void {
    if (!this.arrivals.has(site)) this.arrivals.set(site, this.arrived++);
    this.grown.add(site);
  }

  delete(site: Site): void {
    this.arrivals.delete(site);
  }

  /** The one with the most containers, or the first to come of several such. */
  largest(): Site | undefined {
    const { arrivals, grown, turns } = this;
    for (const site of grown) {
      const arrival = arrivals.get(site);
      if (arrival !== undefined) this.insert({ site, size: sizeOf(site), arrival });
    }
    grown.clear();
    for (let turn = turns.at(-1); turn; turn = turns.at(-1)) {
      if (arrivals.get(turn.site) === turn.arrival) return turn.site;
      turns.pop();
    }
    return undefined;
  }

  private insert(turn: Turn): void {
    let low = 0;
    for (let high = this.turns.length; low < high; ) {
      const middle = (low + high) >> 1;
      const { size, arrival } = this.turns[middle] as Turn;
      if ((size - turn.size || turn.arrival - arrival) < 0) low = middle + 1;
      else high = middle;
    }
    this.turns.splice(low, 0, turn);
  }
}
