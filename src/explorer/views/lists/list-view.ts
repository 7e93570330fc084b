import { percent } from '../../../model/format-numbers.js';
import type { Share } from '../../state/samples/values.js';
import { type Line, span } from '../../text/line.js';

/** The part of a list that is on the screen. `name` makes the first cell of an entry, by its index there. */
export type ListView = {
  width: number;
  shown: <Item>(all: Item[]) => Item[];
  name: (text: string, index: number) => Line;
};

/** A share of nothing is none, and not 0%. */
export function shareText(share: Share | undefined): string {
  return share === undefined ? '' : share.of === 0 ? '-' : percent(share.count, share.of);
}

/** Wide enough for `100%`, so that a column of them stays put. */
export function shareCell(share: Share | undefined, isFaint = false): Line {
  return [span(shareText(share).padStart(4), isFaint ? 'faint' : 'plain')];
}
