// The JSON that a hand-written encoder or decoder gives each constructor, found by running it on unknown values.
import { entry } from '../../model/collections.js';
import type { Json, Scalar } from '../../model/model.js';
import type { Problem } from '../../problem/problem.js';
import { type Assumption, type Decisions, explore, samePath } from './code/decoding.js';
import {
  argsOf,
  type Data,
  data,
  fieldOf,
  is,
  items,
  membersOf,
  needs,
  Stuck,
  text,
  type Unknown,
  type Value,
} from './code/values.js';
import type { Scope, Scoped } from './scope.js';
import { type ConstructorSyntax, fieldsOf } from './syntax.js';

/** A constructor's members are its record's fields, or else its arguments. */
export type Template =
  | { kind: 'member'; index: number; via?: string; readAs?: string }
  | { kind: 'constant'; value: Scalar }
  /** A string, made in a way that is not followed. */
  | { kind: 'text' }
  /** Something inside a member, with the JSON of its own type. */
  | { kind: 'part'; type: Scoped }
  | { kind: 'list'; item: Template }
  | { kind: 'tuple'; items: Template[] }
  | { kind: 'object'; entries: TemplateEntry[] };

export type TemplateEntry = {
  key: string;
  value: Template;
  /** The encoder leaves it out for `Nothing`. */
  omitsNothing?: true;
  /** The decoder does without it, and takes `fallback` if that is a literal. */
  optional?: true;
  fallback?: Json;
};

/** The name of a record alias's one constructor. */
export const recordName = '';

/** In Elm a constructor holds its record, and in Haskell it is one. */
type Records = 'held' | 'merged';

/** A value of this constructor whose members are unknown. With a `scope`, they can be taken apart. */
export function unknownValue(syntax: ConstructorSyntax, records: Records, scope?: Scope): Data {
  const fields = fieldsOf(syntax);
  const labels = fields?.map(({ name }) => name);
  const args = (fields?.map(({ type }) => type) ?? syntax.args).map(
    (type, index): Value => ({ kind: 'unknown', path: [String(index)], type: scope && { type, scope } }),
  );
  const record = { ...data(syntax.name, ...args), labels };
  return labels && records === 'held' && syntax.name !== recordName
    ? data(syntax.name, { ...record, name: recordName })
    : record;
}

/** Of an encoder's result, in the constructors of aeson's `Value`. */
export function templateOfJson(json: Value): Template {
  if (is(json, 'unknown') && json.path.length > 1)
    return json.type ? { kind: 'part', type: json.type } : needs('a member', json);
  if (is(json, 'unknown')) return { kind: 'member', index: Number(json.path[0]), via: json.via };
  if (is(json, 'split') && argsOf(json.nothing, 'Null')) return maybeMember(json.on, json.just);
  if (typeof json === 'string' || typeof json === 'number' || typeof json === 'boolean')
    return { kind: 'constant', value: json };
  if (!is(json, 'data')) return needs('JSON that can be followed', json);
  const [inner] = json.args;
  if (json.owner) return needs('JSON that can be followed');
  if (json.name === 'Each' && inner !== undefined) return { kind: 'list', item: templateOfJson(inner) };
  if (json.name === ',') return { kind: 'tuple', items: json.args.map(templateOfJson) };
  if (json.name === 'Null') return { kind: 'constant', value: null };
  if (json.name === 'String')
    return typeof inner === 'string' || is(inner, 'unknown') ? templateOfJson(inner) : { kind: 'text' };
  if ((json.name === 'Number' || json.name === 'Bool') && inner !== undefined) return templateOfJson(inner);
  if (json.name !== 'Object' || !Array.isArray(inner)) return needs('JSON that can be followed', inner);
  return { kind: 'object', entries: inner.flatMap(entriesOf) };
}

function maybeMember(on: Unknown, just: Value): Template {
  if (!is(just, 'unknown') || !samePath(just.path, on.path)) return needs('the value itself', just);
  if (on.path.length > 1) return templateOfJson(on);
  return { kind: 'member', index: Number(on.path[0]), via: just.via && `Maybe(${just.via})` };
}

function entriesOf(pair: Value): TemplateEntry[] {
  const isOmitted = is(pair, 'split');
  if (isOmitted && (items(pair.nothing).length > 0 || items(pair.just).length !== 1)) needs('one pair or none', pair);
  const [key, value] = argsOf(isOmitted ? items(pair.just)[0] : pair, ',') ?? [];
  if (key === undefined || value === undefined) return needs('a key and a value', pair);
  return [
    isOmitted
      ? { key: text(key), value: maybeMember(pair.on, value), omitsNothing: true }
      : { key: text(key), value: templateOfJson(value) },
  ];
}

/** A template for each constructor, from all the ways in which a decoder can succeed. */
export function templatesOfDecoder(
  constructors: ConstructorSyntax[],
  records: Records,
  run: (decisions: Decisions) => Value,
): Template[] {
  const outcomes = explore(run).filter(({ result }) => !argsOf(result, 'Rejection'));
  try {
    const found = new Map<string, { template: Template; isCatchAll: boolean }[]>();
    for (const { result, assumptions } of outcomes) {
      const [value, reads = []] = argsOf(result, 'Success') ?? [];
      if (!is(value, 'data')) return needs('a constructor', value ?? result);
      const syntax = constructors.find(({ name }) => name === value.name);
      if (!syntax) return needs('a constructor of this type', value.base);
      const labels = fieldsOf(syntax)?.map(({ name }) => name);
      const record = records === 'held' && syntax.name !== recordName ? (value.args[0] ?? value) : value;
      const members = labels?.map((label) => fieldOf(record, label)) ?? membersOf(value);
      const template = templateOfReads(members, items(reads), assumptions);
      const isCatchAll =
        constructors.length > 1 && members.length === 0 && template.kind === 'object' && template.entries.length === 0;
      entry(found, value.name, () => []).push({ template, isCatchAll });
    }
    return constructors.map(({ name }) => {
      const templates = (found.get(name) ?? []).filter(({ isCatchAll }) => !isCatchAll).map(({ template }) => template);
      if (templates[0] && new Set(templates.map(outlineOf)).size === 1) return templates[0];
      throw new Stuck(`It reads ${name || 'the record'} in ${templates[0] ? 'several ways' : 'no way of its own'}.`);
    });
  } catch (error) {
    const isText = ({ path, of, is }: Assumption): boolean => path.length === 0 && of === 'kind' && is === 'String';
    if (outcomes.length === 0 || !outcomes.every(({ assumptions }) => assumptions.some(isText))) throw error;
    return constructors.map(() => ({ kind: 'text' }));
  }
}

type Place = { path: string[] } & Omit<TemplateEntry, 'key'>;

function templateOfReads(members: Value[], reads: Value[], assumptions: Assumption[]): Template {
  const constants = assumptions.flatMap(({ path, of, is }): Place[] =>
    of === 'value' || is === 'Null' ? [{ path, value: { kind: 'constant', value: of === 'value' ? is : null } }] : [],
  );
  const places = [...constants, ...members.flatMap(placeOfMember)];
  for (const read of reads) {
    if (!is(read, 'unknown') || read.path.length === 0) continue;
    const isUsed = places.some(({ path }) => samePath(path.slice(0, read.path.length), read.path));
    if (!isUsed) throw new Stuck(`It reads ${JSON.stringify(read.path.at(-1))}, and does not keep it as it is.`);
  }
  return nested(places);
}

function placeOfMember(member: Value, index: number): Place[] {
  const read = is(member, 'split') ? member.just : member;
  // A member that is set to a constant has no JSON.
  if (read === member && isConstant(member)) return [];
  if (!is(read, 'unknown')) return needs('a value that is kept as it is read', read);
  const place: Place = { path: read.path, value: { kind: 'member', index, via: read.via, readAs: read.readAs } };
  if (!is(member, 'split')) return [{ ...place, optional: read.optional }];
  if (!samePath(member.on.path, read.path) || !isConstant(member.nothing)) needs('a constant default', member.nothing);
  return [{ ...place, optional: true, fallback: literalOf(member.nothing) }];
}

function isConstant(value: Value): boolean {
  if (Array.isArray(value)) return value.every(isConstant);
  return is(value, 'data')
    ? [...value.args, ...Array.from(value.fields?.values() ?? [], (field) => field.value())].every(isConstant)
    : typeof value !== 'object' && typeof value !== 'function';
}

function literalOf(value: Value): Json | undefined {
  if (Array.isArray(value)) return value.length === 0 ? [] : undefined;
  if (argsOf(value, 'EmptyDict')) return {};
  return typeof value === 'object' || typeof value === 'function' ? undefined : value;
}

function nested(places: Place[]): Template {
  const whole = places.find(({ path }) => path.length === 0);
  if (whole && (places.length > 1 || whole.optional)) throw new Stuck('It reads one value in several ways.');
  if (whole) return whole.value;
  const entries = [...new Set(places.map(({ path }) => path[0] ?? ''))].map((key): TemplateEntry => {
    const within = places.filter(({ path }) => path[0] === key).map((each) => ({ ...each, path: each.path.slice(1) }));
    const [only] = within;
    if (only?.path.length === 0 && within.length === 1)
      return { key, value: only.value, optional: only.optional, fallback: only.fallback };
    return { key, value: nested(within) };
  });
  return { kind: 'object', entries };
}

/** The same text for two templates of the same JSON. */
export function outlineOf(template: Template): string {
  if (template.kind === 'member') return `#${template.index}`;
  if (template.kind === 'part') return `@${template.type.type.at.offset}`;
  if (template.kind === 'list') return `*${outlineOf(template.item)}`;
  if (template.kind === 'tuple') return `[${template.items.map(outlineOf)}]`;
  if (template.kind !== 'object') return JSON.stringify(template);
  return `{${template.entries.map(({ key, value }) => `${JSON.stringify(key)}:${outlineOf(value)}`).sort()}}`;
}

/** What is written, with the keys that may be absent when it is read. Nothing if the two are not the same JSON. */
export function mergedTemplates(written: Template[], read: Template[]): Template[] | undefined {
  const merged = written.map((each, at) => read[at] && mergedTemplate(each, read[at]));
  return merged.every((each) => each !== undefined) ? merged : undefined;
}

function mergedTemplate(written: Template, read: Template): Template | undefined {
  // What the decoder makes of these is not followed far enough to compare.
  if (written.kind === 'part' || written.kind === 'list' || written.kind === 'tuple') return written;
  if (written.kind === 'text' || read.kind === 'text')
    return written.kind === 'object' || read.kind === 'object' ? undefined : written;
  if (written.kind !== 'object' || read.kind !== 'object')
    return outlineOf(written) === outlineOf(read) ? written : undefined;
  // A key that is written and never read does no harm.
  const isWritten = ({ key }: TemplateEntry): boolean => written.entries.some((each) => each.key === key);
  const entries = written.entries.map((each): TemplateEntry | undefined => {
    const other = read.entries.find(({ key }) => key === each.key);
    const value = other ? mergedTemplate(each.value, other.value) : each.value;
    return value && { ...other, ...each, value };
  });
  return read.entries.every(isWritten) && entries.every((each) => each !== undefined)
    ? { kind: 'object', entries }
    : undefined;
}

export function templatesWithin(template: Template): Template[] {
  return [
    template,
    ...(template.kind === 'object' ? template.entries.flatMap(({ value }) => templatesWithin(value)) : []),
  ];
}

/** Why some code could not be run, and where. A missing name is one cause wherever it is used, so it gets no place. */
export function reasonOf({ title, message, file, line }: Problem): string {
  return title === 'Unresolved reference' ? message : `At ${file}:${line}: ${message}`;
}
