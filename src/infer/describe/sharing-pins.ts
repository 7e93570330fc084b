import { groupBy } from '../../model/collections.js';
import type { Profile } from '../../profile/profile.js';
import type { Decision, Place } from '../analysis.js';
import { choices, guided } from '../choices.js';
import { asClause } from '../clues.js';
import type { Rivals } from '../plan/emit-plan.js';

// The planner knows no paths, so its decisions on sharing are told here which other place they speak of.

const needsPath = ({ about, source }: Decision): boolean => about === 'sharing' && source === 'inferred';

export function withSharingPins(places: Place[]): Place[] {
  const byLayout = groupBy(places, ({ layout }) => layout);
  const isHome = ({ decisions }: Place): boolean => !decisions.some(({ about }) => about === 'sharing');
  const homes = new Map([...byLayout].map(([layout, users]) => [layout, users.find(isHome)]));
  return places.map((place) => {
    if (!place.decisions.some(needsPath)) return place;
    const { layout } = place;
    const home = layout && (homes.get(layout) ?? byLayout.get(layout)?.find((other) => other !== place));
    const pinned = (decision: Decision): Decision[] => {
      if (place.annotation.sameAs !== undefined) return [guided('sharing', choices.shared)];
      return home ? [{ ...decision, accept: { sameAs: home.path } }] : [];
    };
    return { ...place, decisions: place.decisions.flatMap((each) => (needsPath(each) ? pinned(each) : each)) };
  });
}

/** Adds a decision to one of each two types that were kept apart though alike. */
export function withSplits(places: Place[], rivals: Rivals[], { layouts }: Profile): Place[] {
  const uses = groupBy(
    places.filter(({ form }) => form === 'record'),
    ({ layout }) => layout,
  );
  const isNamed = (some: Place[]): boolean => some.some(({ annotation }) => annotation.name !== undefined);
  const splits = new Map<Place, Decision>();
  const pairs = new Set<string>();
  for (const { layout, other, decision } of rivals.toReversed()) {
    const pair = [uses.get(layouts.get(layout)) ?? [], uses.get(layouts.get(other)) ?? []];
    // `apart` and `sameAs` each speak of one place, so the decision goes to the type that has fewer.
    const [own = [], others = []] = pair.sort((a, b) => a.length - b.length);
    const [[here], [there]] = [own, others];
    const key = [layout, other].sort().join();
    if (!here || !there || here.declaration === there.declaration || pairs.has(key) || splits.has(here)) continue;
    pairs.add(key);
    // `apart` would break up a type with several places. To name it says as well that it is a type of its own.
    if (own.length > 1 && isNamed(own)) continue;
    const accept = own.length > 1 ? { name: here.declaration } : decision.accept;
    const alternative = { choice: `one type with ${there.declaration}`, annotation: { sameAs: there.path } };
    const reason = `It is like ${there.declaration}, but ${asClause(decision.reason)}`;
    splits.set(here, { ...decision, reason, accept, alternatives: [alternative] });
  }
  return places.map((place) => {
    const split = splits.get(place);
    return split ? { ...place, decisions: [...place.decisions, split] } : place;
  });
}
