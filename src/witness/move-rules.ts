import type { Tags } from '../json/tag-values.js';
import { asTag, splitNested } from '../json/tag-values.js';
import type { Scalar } from '../model/model.js';
import { withoutUndefined } from '../profile/merge-slots.js';
import type { Routing, SlotPlan } from '../profile/plan.js';
import type { LayoutProfile, Profile, SlotProfile, StringProfile, ValueTable } from '../profile/profile.js';
import { branchOf, routingKeys } from '../profile/routing.js';
import { missingSpellings } from '../profile/spellings.js';
import { mergeOptional, mergeTallies } from '../profile/tally.js';
import { isComplete, tableOf } from '../profile/value-table.js';

// Each of these gives nothing when only another scan can tell.

/** A slot's numbers and strings, with the tables and spellings that a new plan asks for. */
export function moveScalars(
  { numbers, strings }: SlotProfile,
  plan: SlotPlan,
): Pick<SlotProfile, 'numbers' | 'strings'> | undefined {
  const moved: Pick<SlotProfile, 'numbers' | 'strings'> = {};
  if (numbers) {
    const values = resized(numbers.values, plan.exact);
    if (!values) return undefined;
    moved.numbers = { ...numbers, values };
  }
  if (strings) {
    const values = resized(strings.values, plan.exact);
    const spellings = plan.spellings && (strings.spellings ?? spellingsOf(strings.values));
    if (!values || (plan.spellings && !spellings)) return undefined;
    moved.strings = withoutUndefined({ ...strings, values, spellings });
  }
  return moved;
}

function resized(table: ValueTable, exact: true | undefined): ValueTable | undefined {
  if (table.exact === exact) return table;
  return isComplete(table) ? tableOf([...table.entries], exact) : undefined;
}

function spellingsOf(table: ValueTable): StringProfile['spellings'] {
  if (!isComplete(table)) return undefined;
  const spellings: StringProfile['spellings'] = {};
  for (const [value, { count, first }] of table.entries) {
    for (const name of missingSpellings(value))
      spellings[name] = mergeOptional(spellings[name], { count, first }, mergeTallies);
  }
  return spellings;
}

/** The branch that all the objects of a layout take under a new routing, and the fields that become its tags. */
export function rerouted(
  profile: Profile,
  layout: LayoutProfile,
  from: Routing,
  to: Routing,
): { name: string; tagKeys: string[] } | undefined {
  if (from.kind === 'tagged' || (layout.ignoreCase && to.kind !== 'single')) return undefined;
  const tags: Tags = new Map();
  for (const key of routingKeys(to)) {
    const field = layout.fields.get(key);
    if (!field) {
      if (to.kind === 'tagged' && splitNested(key)) return undefined;
      if (layout.rest && (!isComplete(layout.rest.keys) || layout.rest.keys.entries.has(key))) return undefined;
    } else if (field.count < layout.count || field.duplicates) return undefined;
    else if (to.kind === 'marked') return { name: key, tagKeys: [] };
    else tags.set(key, onlyValue(profile.slots.get(field.slot) as SlotProfile));
  }
  const name = branchOf(to, tags);
  return name === undefined ? undefined : { name, tagKeys: [...tags.keys()] };
}

function onlyValue({ kinds, trues, strings, numbers }: SlotProfile): Scalar | undefined {
  if (Object.keys(kinds).length !== 1) return undefined;
  if (kinds.null) return null;
  if (kinds.bool) return trues === 0 ? false : trues === kinds.bool.count ? true : undefined;
  if (numbers) return numbers.min === numbers.max ? asTag(numbers.min) : undefined;
  const [value, ...others] = strings && isComplete(strings.values) ? strings.values.entries.keys() : [];
  return value === undefined || others.length > 0 ? undefined : asTag(value);
}
