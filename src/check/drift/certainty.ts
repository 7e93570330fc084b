// A saved profile may have counted several places as one. What it shows at one of them may then be true of another only.
import { groupBy } from '../../model/collections.js';
import type { Finding } from '../findings.js';
import { type ExampleLocation, type Occurrences, placesOfOrigin, whyUnsure } from '../stats/corpus-stats.js';

/** A finding with the counts that show it. `about` is a key that it is about, beside its kind and detail. */
export type Claim = Omit<Finding, 'example' | 'count'> & { shownBy: Occurrences; about?: string };

/** A claim stands if its counts are of its place alone, or if it is made of every place that has them. Others are unsure. */
export function judgeClaims(claims: Claim[]): Finding<ExampleLocation>[] {
  const identityOf = ({ kind, detail, about, shownBy: { first } }: Claim): string =>
    JSON.stringify([kind, detail, about, first.file, first.offset]);
  const placesOf = ({ kind, shownBy: { origins } }: Claim): number =>
    origins && kind !== 'discarded' && kind !== 'unsure' ? Math.min(...origins.map(placesOfOrigin)) : 1;
  const alike = groupBy(
    claims.filter((claim) => placesOf(claim) > 1),
    identityOf,
  );
  return claims.flatMap((claim) => {
    const { shownBy, about: _, ...rest } = claim;
    const finding = { ...rest, count: shownBy.count, of: Math.max(shownBy.count, rest.of), example: shownBy.first };
    if (placesOf(claim) === 1) return finding;
    const group = alike.get(identityOf(claim)) ?? [];
    if (group.length >= placesOf(claim)) return group[0] === claim ? finding : [];
    const what = claim.detail === undefined ? claim.kind : `${claim.kind} (${claim.detail})`;
    return { ...finding, kind: 'unsure', detail: `perhaps ${what}, but ${whyUnsure.together}` };
  });
}
