// What the samples show of each string and number, for a target that states bounds, examples or formats.
import type { GenerateOptions } from '../guidance/generate-options.js';
import { isoDate, isoTime } from '../model/calendar.js';
import { entry } from '../model/collections.js';
import type { Model, Type } from '../model/model.js';
import { declarationNamed } from '../model/resolve.js';
import { innerTypes, mapMemberTypes } from '../model/walk.js';
import type { SlotProfile, ValueTable } from '../profile/profile.js';
import { entryText, isComplete, mergeValueTables } from '../profile/value-table.js';
import type { Analysis, Place } from './analysis.js';

export function modelFor(analysis: Analysis, { bounds, examples, formats }: GenerateOptions): Model {
  return bounds || examples || formats ? withSeen(analysis) : analysis.model;
}

/** The model with `seen` on the strings and numbers of its records and aliases. */
export function withSeen(analysis: Analysis): Model {
  const slots = slotsByType(analysis);
  const marked = (type: Type): Type => {
    const own = slots.get(type) ?? [];
    if (type.kind === 'string') return seenString(type, own);
    return type.kind === 'int' || type.kind === 'float' ? seenNumber(type, own) : type;
  };
  // One variant can stand for places that the walk below does not tell apart.
  const declarations = analysis.model.declarations.map((each) =>
    each.kind === 'union' ? each : mapMemberTypes(each, marked),
  );
  return { ...analysis.model, declarations };
}

/** For each type in the model, as that very object, the counts of all the places that have it. */
function slotsByType({ model, places }: Analysis): Map<Type, SlotProfile[]> {
  const slots = new Map<Type, SlotProfile[]>();
  const declared = new Set(model.declarations.map(({ name }) => name));

  // It stops at a reference, as the place there is a start of its own.
  function follow(place: Place | undefined, type: Type | undefined): void {
    if (!place || !type) return;
    entry(slots, type, () => []).push(place.slot);
    if (type.kind === 'nullable') follow(place, type.type);
    if (type.kind !== 'list' && type.kind !== 'dict' && type.kind !== 'tuple') return;
    const inner = innerTypes(type);
    for (const [index, child] of place.children.entries()) follow(places.get(child.place), inner[index]);
  }

  function start(place: Place, type: Type): void {
    const named = type.kind === 'nullable' ? type.type : type;
    const declaration = named.kind === 'ref' && declared.has(named.name) && declarationNamed(model, named.name);
    if (!declaration) return;
    if (declaration.kind === 'alias') {
      follow(place, declaration.type);
      start(place, declaration.type);
    } else if (declaration.kind === 'record') {
      const fields = new Map(declaration.fields.map(({ key, type }) => [key, type]));
      for (const { role, label, place: path } of place.children) {
        follow(places.get(path), role === 'field' ? fields.get(label) : declaration.rest);
      }
    }
  }

  for (const place of places.values()) start(place, place.type);
  return slots;
}

const mostExamples = 3;

function commonest(table: ValueTable): string[] {
  const whole = [...table.entries].filter(([, { clipped }]) => !clipped);
  return whole
    .sort(([, a], [, b]) => b.count - a.count)
    .slice(0, mostExamples)
    .map(([text]) => text);
}

function seenNumber(type: Type & { kind: 'int' | 'float' }, slots: SlotProfile[]): Type {
  const numbers = [...new Set(slots)].flatMap((slot) => slot.numbers ?? []);
  // Past 2^53 the extremes are rounded.
  if (numbers.length === 0 || type.overflows || numbers.some(({ range }) => range !== 'safe')) return type;
  const min = numbers.reduce((least, each) => Math.min(least, each.min), Infinity);
  const max = numbers.reduce((most, each) => Math.max(most, each.max), -Infinity);
  const integers = commonest(numbers.map(({ values }) => values).reduce(mergeValueTables)).map(Number);
  return { ...type, seen: { min, max, examples: [...new Set(type.kind === 'int' ? integers : [min, max])] } };
}

const octet = '(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const label = '[a-z\\d]([a-z\\d-]*[a-z\\d])?';
const uriPart = "([\\w.~!$&'()*+,;=:@/?-]|%[\\da-f]{2})*";

/** A hint is loose, and a validator is not. These take no more than the standards do. */
const standards = new Map<string, RegExp[]>([
  ['date-time', [new RegExp(isoTime), /^.{10}T\d\d:\d\d:[0-5]\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/]],
  ['date', [new RegExp(isoDate)]],
  ['uuid', []],
  ['uri', [new RegExp(`^[a-z][a-z\\d+.-]*://[\\w.-]*(:\\d+)?([/?]${uriPart})?(#${uriPart})?$`, 'i')]],
  ['email', [new RegExp(`^[\\w+-]+(\\.[\\w+-]+)*@(${label}\\.)+${label}$`, 'i')]],
  ['ipv4', [new RegExp(`^${octet}(\\.${octet}){3}$`)]],
]);

function seenString(type: Type & { kind: 'string' }, slots: SlotProfile[]): Type {
  const tables = [...new Set(slots)].flatMap((slot) => slot.strings?.values ?? []);
  if (tables.length === 0) return type;
  const patterns = standards.get(type.format ?? '');
  const fits = ({ entries }: ValueTable): boolean =>
    [...entries].every((each) => patterns?.every((pattern) => pattern.test(entryText(...each))));
  const format = tables.every(fits) && (tables.every(isComplete) ? 'all' : 'some');
  const examples = commonest(tables.reduce(mergeValueTables));
  return { ...type, seen: { examples, ...(format && { format }) } };
}
