// Where else in the survey a key or a tag's value turns up.
import { entry, shareOf } from '../../model/collections.js';
import type { ObjectSpecimen, Specimen, Survey } from '../../profile/specimen.js';
import { memberOf } from './specimens.js';

export type Echoes = {
  /** Whether some string value is this text. */
  isValue: (text: string) => boolean;
  /** Whether a key that holds this text in some objects holds a list with it in others like them. */
  isListed: (key: string, text: string) => boolean;
};

type Containers = {
  objects: ObjectSpecimen[];
  /** The values of each object and the items of each array. */
  members: Specimen[][];
  /** The keys that hold a list of strings somewhere. */
  listKeys: Set<string | undefined>;
};

/** A longer string is text, and no key. */
const longestEcho = 64;

/** The survey is read for each sort of question when it is first asked. */
export function echoesIn(survey: Survey): Echoes {
  let containers: Containers | undefined;
  let strings: Set<string> | undefined;
  const listed = new Map<string, Set<string>>();
  const read = (): Containers => {
    containers ??= containersIn(survey);
    return containers;
  };
  return {
    isValue: (text) => {
      strings ??= stringsIn(read());
      return strings.has(text);
    },
    isListed: (key, text) =>
      read().listKeys.has(key) && entry(listed, key, () => listedUnder(key, read().objects)).has(text),
  };
}

function containersIn({ samples }: Survey): Containers {
  const found: Containers = { objects: [], members: [samples.map(({ value }) => value)], listKeys: new Set() };
  const keys: (string[] | undefined)[] = [undefined];
  for (let at = 0; at < found.members.length; at++) {
    const members = found.members[at] ?? [];
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      if (member?.kind === 'object') {
        found.objects.push(member);
        found.members.push(member.values);
        keys.push(member.keys);
      } else if (member?.kind === 'array') {
        if (member.items[0]?.kind === 'string') found.listKeys.add(keys[at]?.[index]);
        found.members.push(member.items);
        keys.push(undefined);
      }
    }
  }
  return found;
}

function stringsIn({ members }: Containers): Set<string> {
  const strings = new Set<string>();
  for (const values of members) {
    for (const value of values)
      if (value.kind === 'string' && value.value.length <= longestEcho) strings.add(value.value);
  }
  return strings;
}

const textsIn = (value: Specimen | undefined): string[] =>
  value?.kind === 'array' ? value.items.flatMap((item) => (item.kind === 'string' ? item.value : [])) : [];

/** The texts in the lists under a key, unless the objects with those lists are something else, such as a filter. */
function listedUnder(key: string, objects: ObjectSpecimen[]): Set<string> {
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
