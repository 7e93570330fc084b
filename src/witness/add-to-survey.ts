import { compareLocations } from '../profile/tally.js';
import {
  type ArraySpecimen,
  arraySpecimen,
  type ObjectSpecimen,
  objectSpecimen,
  type Specimen,
  type Survey,
} from '../survey/specimen.js';

/** Adds witnesses to a survey. Where both have the same value of the corpus, it stays one value, with what either kept. */
export function addToSurvey(survey: Survey, witnesses: Survey['samples']): Survey {
  if (survey.whole || witnesses.length === 0) return survey;
  const samples: Survey['samples'] = [];
  for (const sample of [...survey.samples, ...witnesses].sort((a, b) => compareLocations(a.at, b.at))) {
    const last = samples.at(-1);
    if (last && compareLocations(last.at, sample.at) === 0) {
      samples[samples.length - 1] = { at: last.at, value: join(last.value, sample.value) };
    } else samples.push(sample);
  }
  return { samples, whole: false };
}

function join(a: Specimen, b: Specimen): Specimen {
  if (a.kind === 'array' && b.kind === 'array') {
    return arraySpecimen(a.offset, Math.max(a.size, b.size), joinItems(a, b), a.pathOnly && b.pathOnly);
  }
  if (a.kind === 'object' && b.kind === 'object') {
    const { keys, values } = joinMembers(a, b);
    return objectSpecimen(
      a.offset,
      Math.max(a.size, b.size),
      keys,
      values,
      a.pathOnly && b.pathOnly,
      a.leftOut ?? b.leftOut,
    );
  }
  return a.kind === 'elided' ? b : a;
}

/** In a thinned array only containers can be told apart, by their offsets, so the scalars come from one side. */
function joinItems(a: ArraySpecimen, b: ArraySpecimen): Specimen[] {
  if (a.items.length === a.size && b.items.length === b.size && a.size === b.size) {
    return a.items.map((item, index) => join(item, b.items[index] as Specimen));
  }
  const [main, other] = a.pathOnly || (b.items.length === b.size && !b.pathOnly) ? [b, a] : [a, b];
  const unmatched = new Map(other.items.flatMap((item) => ('offset' in item ? [[item.offset, item] as const] : [])));
  const items = main.items.flatMap((item) => {
    if (!('offset' in item)) return item.kind === 'elided' && main.items.length < main.size ? [] : [item];
    const same = unmatched.get(item.offset);
    unmatched.delete(item.offset);
    return [same ? join(item, same) : item];
  });
  return [...items, ...unmatched.values()];
}

/** A key that only one side has goes after the key that it followed there. */
function joinMembers(a: ObjectSpecimen, b: ObjectSpecimen): Pick<ObjectSpecimen, 'keys' | 'values'> {
  const [main, other] = a.pathOnly && !b.pathOnly ? [b, a] : [a, b];
  const places = new Map<string, number[]>();
  for (const [index, key] of main.keys.entries()) places.set(key, [...(places.get(key) ?? []), index]);
  const members = main.keys.map((key, order) => ({ key, value: main.values[order] as Specimen, order }));
  let order = -1;
  for (const [index, key] of other.keys.entries()) {
    const value = other.values[index] as Specimen;
    const same = members[places.get(key)?.shift() ?? -1];
    if (same) {
      same.value = join(same.value, value);
      order = same.order;
    } else members.push({ key, value, order: order + 0.5 });
  }
  members.sort((x, y) => x.order - y.order);
  return { keys: members.map((member) => member.key), values: members.map((member) => member.value) };
}
