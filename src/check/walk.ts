import { formatStep } from '../guidance/path.js';
import type { TagValue, UnionDeclaration } from '../model/model.js';
import { tagBranch } from '../profile/branch.js';
import { type Form, type Member, variantStep } from './form.js';
import { hasKind, misfitsOf } from './misfits.js';
import type { Site } from './sites.js';
import { clipped, entriesOf, isContainer, type Key, longestChoice, memberAt, scalarOf, type Value } from './value.js';

type UnionForm = Extract<Form, { kind: 'union' }>;

/** The keys that lead to one value of a sample, the last one first. */
export type Trail = { key: Key; up: Trail } | undefined;

export function keysOf(trail: Trail): Key[] {
  const keys: Key[] = [];
  for (let step = trail; step; step = step.up) keys.push(step.key);
  return keys.reverse();
}

/** Meets a value at a site. A value of a union is met again at its variant's site. False skips what is inside. */
type Visit = (site: Site, value: Value, trail: Trail) => boolean;

export function walk(site: Site, value: Value, visit: Visit, trail?: Trail): void {
  let holder = site;
  for (let next: Site | undefined = site; next; next = variantOf(holder, value)) {
    if (!visit(next, value, trail)) return;
    holder = next.home;
  }
  for (const [key, inner] of entriesOf(value)) walk(holder.at(key), inner, visit, { key, up: trail });
}

/** The site of the value that some keys lead to, and whether guidance omits it or anything on the way to it. */
export function follow(root: Site, sample: Value, keys: Key[]): { site: Site; omitted: boolean } {
  let site = root;
  let value = sample;
  let omitted = false;
  for (const key of keys) {
    let holder = site.home;
    for (let variant = variantOf(holder, value); variant; variant = variantOf(holder, value)) {
      omitted ||= variant.omitted;
      holder = variant.home;
    }
    site = holder.at(key);
    value = memberAt(value, key) ?? null;
    omitted ||= site.omitted;
  }
  return { site, omitted };
}

/** The form that a value has at a site: in a union, that of its variant. */
export function formFor(site: Site, value: Value): Form {
  const variant = variantOf(site.home, value);
  return variant ? formFor(variant, value) : site.form;
}

/** Undefined if the site is no union, or the value is none of its variants. */
function variantOf(site: Site, value: Value): Site | undefined {
  const { form } = site;
  if (form.kind !== 'union') return undefined;
  if (form.union.tagging.kind === 'untagged') return bestVariant(site, value);
  const tag = tagIn(form.union, value);
  const member = tag && variantsByTag(form).get(tagBranch(tag));
  return member && site.child(member);
}

/** Whether the site is a union that has no variant for the value. */
export function isStray({ form, home }: Site, value: Value): boolean {
  return form.kind === 'union' && !(value === null && form.nullable) && !variantOf(home, value);
}

/** The step to the variant that a stray value would be, if it has a tag at all. */
export function strayStep({ form }: Site, value: Value): string | undefined {
  if (form.kind !== 'union') return undefined;
  const tag = tagIn(form.union, value);
  if (!tag) return undefined;
  const short = tag.map((each) => (typeof each === 'string' ? clipped(each, longestChoice) : each));
  return formatStep(variantStep(form.union, { name: '', tag: short }));
}

/** Undefined if the value does not have the union's encoding. */
function tagIn({ tagging }: UnionDeclaration, value: Value): TagValue[] | undefined {
  let tag: (TagValue | undefined)[] = [undefined];
  if (tagging.kind === 'field' && value instanceof Map) {
    tag = tagging.keys.map((key) => (value.has(key) ? scalarOf(value.get(key) ?? null) : { absent: true }));
  } else if (tagging.kind === 'wrapper') {
    if (typeof value === 'string') tag = [value];
    else if (value instanceof Map && value.size === 1) tag = [...value.keys()];
  } else if (tagging.kind === 'pair' && Array.isArray(value) && value[0] !== undefined) tag = [scalarOf(value[0])];
  return tag.every((each) => each !== undefined) ? tag : undefined;
}

const tagIndexes = new WeakMap<Form, Map<string, Member>>();

function variantsByTag(form: UnionForm): Map<string, Member> {
  const index =
    tagIndexes.get(form) ??
    new Map([...form.members.values()].map((member) => [tagBranch(member.variant?.is.tag ?? []), member]));
  tagIndexes.set(form, index);
  return index;
}

// Judging a variant walks all of the value, so without this, nested unions would take exponential time.
const judged = new WeakMap<object, Map<Site, Site | undefined>>();

/** The first variant that the value fits, or else the one that it comes nearest to. */
function bestVariant(site: Site, value: Value): Site | undefined {
  const candidates = site.declared().filter((variant) => accepts(variant, value, [site]));
  if (candidates.length <= 1) return candidates[0];
  const known = isContainer(value) ? (judged.get(value) ?? new Map<Site, Site | undefined>()) : undefined;
  if (known?.has(site)) return known.get(site);
  let best: Site | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const distance = distanceFrom(candidate, value, least);
    if (distance < least) [best, least] = [candidate, distance];
    if (least === 0) break;
  }
  if (known && isContainer(value)) judged.set(value, known.set(site, best));
  return best;
}

/** Whether the value is of a JSON kind that the site takes. A union that is its own variant takes nothing through it. */
function accepts({ home, form }: Site, value: Value, passed: Site[]): boolean {
  if (form.kind !== 'union' || (value === null && form.nullable)) return hasKind(form, value);
  if (form.union.tagging.kind !== 'untagged') return tagIn(form.union, value) !== undefined;
  return !passed.includes(home) && home.declared().some((variant) => accepts(variant, value, [...passed, home]));
}

/**
 * How much of a value does not fit a site, and 0 if all of it does. The whole weighs 1, and a container shares its weight
 * among its members. A plain count of faults would favour a variant that knows none of the keys, and so never looks
 * inside them, over the right one with a few faults deep down.
 */
function distanceFrom(start: Site, whole: Value, enough: number): number {
  const containers = new Map<Trail, { weight: number; share: number }>();
  let distance = 0;
  walk(start, whole, (site, value, trail) => {
    if (distance >= enough || site.omitted) return false;
    const { form } = site;
    const holder = trail && containers.get(trail.up);
    const weight = holder?.share ?? 1;
    if (site.undeclared || isStray(site, value)) {
      distance += weight;
      return false;
    }
    const misfits = misfitsOf(form, value);
    const missing = misfits.filter(({ kind }) => kind === 'missing-field').length;
    const size = value instanceof Map ? value.size : Array.isArray(value) ? value.length : 0;
    // However deep a fault is, it must weigh something.
    const share = Math.max(weight / Math.max(1, size + missing), Number.MIN_VALUE);
    if (size > 0) containers.set(trail, { weight, share });
    distance += missing * share;
    // A wrong tag or constant says outright that all of what holds it is something else.
    if (misfits.length > missing) distance += holder && site.member.constant ? holder.weight : weight;
    return form.kind !== 'any' && hasKind(form, value);
  });
  return distance;
}
