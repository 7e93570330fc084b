import { createHash } from 'node:crypto';
import { entry } from '../model/collections.js';
import { Counts } from './counts.js';
import { type Example, exampleOf, type Samples } from './findings.js';
import { memberKey } from './form.js';
import { hasKind, missingMembers } from './misfits.js';
import type { Site } from './sites.js';
import {
  detached,
  glimpse,
  isContainer,
  kindOf,
  longestChoice,
  Numeral,
  parseValue,
  scalarOf,
  type Value,
  type ValueKind,
} from './value.js';
import { isStray, keysOf, strayStep, walk } from './walk.js';

export type Sighting = { count: number; example: Example };

export type Tally = {
  kinds: Map<ValueKind, Sighting>;
  /** An enum's values, or the steps to the variants that a union lacks. */
  choices: Map<string, Sighting>;
  /** Scalars, or the free keys of a dict. It stops growing once it is past `mostDistinct`. */
  distinct: Set<string | number | boolean>;
  /** An object here that lacks a field, by the field's site. */
  lacking: Map<Site, Example>;
};

/** What one corpus has at each unified path. */
export type Census = { samples: number; counts: Counts; tallies: Map<Site, Tally> };

export const mostDistinct = 1000;

export async function takeCensus(root: Site, samples: Samples): Promise<Census> {
  const census: Census = { samples: 0, counts: new Counts(), tallies: new Map() };
  const tallyOf = (site: Site): Tally =>
    entry(census.tallies, site, () => ({
      kinds: new Map(),
      choices: new Map(),
      distinct: new Set(),
      lacking: new Map(),
    }));
  for await (const sample of samples()) {
    census.samples++;
    walk(root, parseValue(sample.text), (site, value, trail) => {
      const { form, home } = site;
      const tally = tallyOf(site);
      const example = (): Example => exampleOf(sample, keysOf(trail), value);
      const sight = <Label>(sightings: Map<Label, Sighting>, label: Label, isDeclared = false): void => {
        // What the model declares is bounded already, and to leave it out would report it as removed.
        if (isDeclared || sightings.size < mostDistinct || sightings.has(label))
          entry(sightings, label, () => ({ count: 0, example: example() })).count++;
      };
      census.counts.add(site, value);
      sight(tally.kinds, kindOf(value));
      if (!isContainer(value)) noteDistinct(tally, value);
      if (form.kind === 'enum' && value !== null && hasKind(form, value))
        sight(tally.choices, glimpse(value, longestChoice), form.values.has(scalarOf(value) ?? null));
      if (form.kind === 'object' && value instanceof Map) {
        if (form.rest)
          for (const key of value.keys()) if (!form.members.has(memberKey(form, key))) noteDistinct(tally, key);
        const { lacking } = tallyOf(home);
        for (const [key] of missingMembers(form, value)) entry(lacking, home.at(key), example);
      }
      if (!isStray(site, value)) return !site.omitted && form.kind !== 'any' && hasKind(form, value);
      const step = strayStep(site, value);
      if (step) sight(tallyOf(home).choices, detached(step));
      return false;
    });
  }
  return census;
}

function noteDistinct({ distinct }: Tally, value: Exclude<Value, object> | Numeral): void {
  if (value === null || distinct.size > mostDistinct) return;
  if (typeof value === 'boolean') distinct.add(value);
  else if (value instanceof Numeral) distinct.add(value.text.length > 15 ? detached(value.text) : Number(value.text));
  else if (value.length > 64) distinct.add(createHash('sha1').update(value).digest('base64'));
  else if (!distinct.has(value)) distinct.add(detached(value));
}

/** The sites at and below `site` that one of these corpora reaches, each before its children. */
export function sitesSeen(site: Site, censuses: Census[]): Site[] {
  if (!censuses.some(({ tallies, counts }) => tallies.has(site) || counts.passing(site) > 0)) return [];
  return [site, ...site.reached().flatMap((child) => sitesSeen(child, censuses))];
}
