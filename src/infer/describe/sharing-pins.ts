import { groupBy } from '../../model/collections.js';
import type { Decision, Place } from '../analysis.js';
import { choices, guided } from '../decisions.js';

const needsPath = ({ about, source }: Decision): boolean => about === 'sharing' && source === 'inferred';

/** The planner knows no paths, so a guess that places are one type is told here which other place would pin it. */
export function withSharingPins(places: Place[]): Place[] {
  const byLayout = groupBy(places, ({ layout }) => layout);
  return places.map((place) => {
    if (!place.decisions.some(needsPath)) return place;
    const others = (place.layout ? (byLayout.get(place.layout) ?? []) : []).filter((other) => other !== place);
    const home = others.find(({ decisions }) => !decisions.some(({ about }) => about === 'sharing')) ?? others[0];
    const pinned = (decision: Decision): Decision[] => {
      if (place.annotation.sameAs !== undefined) return [guided('sharing', choices.shared)];
      return home ? [{ ...decision, accept: { sameAs: home.path } }] : [];
    };
    return { ...place, decisions: place.decisions.flatMap((each) => (needsPath(each) ? pinned(each) : each)) };
  });
}
