// Where else in the survey a key or a tag's value turns up.
import { entry, shareOf } from '../../../model/collections.js';
import type { ObjectSpecimen, Specimen, Survey } from '../../../survey/specimen.js';
import { memberOf } from './read-specimens.js';

export type ValueIndex = {
  /** Whether some string value is this text. */
  isValue: (text: string) => boolean;
  /** Whether a key that holds this text in some objects holds a list with it in others like them. */
  isListed: (key: string, text: string) => boolean;
};

type Contents = {
  objects: ObjectSpecimen[];
  /** By length, so that only the lengths that are asked for need a set. */
  strings: string[][];
  /** The keys that hold a list of strings somewhere. */
  listKeys: Set<string | undefined>;
};

/** A longer string is text, and no key. */
const longestIndexed = 64;

/** The survey is read when the first question is asked. */
export function indexValues(survey: Survey): ValueIndex {
  let contents: Contents | undefined;
  const ofLength = new Map<number, Set<string>>();
  const listed = new Map<string, Set<string>>();
  const read = (): Contents => {
    contents ??= contentsOf(survey);
    return contents;
  };
  return {
    isValue: (text) => entry(ofLength, text.length, () => new Set(read().strings[text.length])).has(text),
    isListed: (key, text) =>
      read().listKeys.has(key) && entry(listed, key, () => listedUnder(key, read().objects)).has(text),
  };
}

function contentsOf({ samples }: Survey): Contents {
  const strings = Array.from({ length: longestIndexed + 1 }, (): string[] => []);
  const found: Contents = { objects: [], strings, listKeys: new Set() };
  const visit = (values: Specimen[], keys?: string[]): void => {
    for (let index = 0, { length } = values; index < length; index++) {
      const value = values[index];
      switch (value?.kind) {
        case 'string': {
          const text = value.value;
          if (text.length <= longestIndexed) strings[text.length]?.push(text);
          break;
        }
        case 'object':
          found.objects.push(value);
          visit(value.values, value.keys);
          break;
        case 'array':
          if (value.items[0]?.kind === 'string') found.listKeys.add(keys?.[index]);
          visit(value.items);
      }
    }
  };
  visit(samples.map(({ value }) => value));
  return found;
}

const textsIn = (value: Specimen | undefined): string[] =>
  value?.kind === 'array' ? value.items.flatMap((item) => (item.kind === 'string' ? item.value : [])) : [];

/** The texts in the lists under a key, unless the objects with those lists are something else, such as a filter. */
function listedUnder(key: string, all: ObjectSpecimen[]): Set<string> {
  const objects = all.filter(({ keys }) => keys.includes(key));
  const listing = objects.filter((object) => textsIn(memberOf(object, key)).length > 0);
  const texts = new Set(listing.flatMap((object) => textsIn(memberOf(object, key))));
  const single = objects.filter((object) => {
    const member = memberOf(object, key);
    return member?.kind === 'string' && texts.has(member.value);
  });
  const usual = new Set(single.flatMap(({ keys }) => keys));
  const others = listing.flatMap(({ keys }) => keys.filter((other) => other !== key));
  return shareOf(others, (other) => usual.has(other)) > 0.5 ? texts : new Set();
}
