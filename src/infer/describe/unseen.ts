// Have I enough samples? A sample that alone shows something would have been new to the types of all the others.
// So the share of such samples estimates the chance that the next one is new too (the Good-Turing estimate).

import type { Location } from '../../corpus/corpus.js';
import { entry, groupBy } from '../../model/collections.js';
import { tagLabel, tagOfBranch } from '../../profile/branch-key.js';
import type { Profile } from '../../profile/profile.js';
import type { Specimen, Survey } from '../../survey/specimen.js';
import type { Growing, Unseen } from '../analysis.js';
import { branchTaken, kindOf, tagValueOf } from '../plan/evidence/read-specimens.js';
import { markerOf } from '../plan/unions/untagged.js';
import { isOptional } from './declare/declare.js';
import { kindNames, kindsNamed } from './match-guidance.js';
import type { Node } from './node.js';
import { declarationIdOf } from './node.js';

/** Something that the types have because a sample showed it. */
type Feature = {
  node: Node;
  what: Growing['what'];
  /** How often the whole corpus has it, and where first. */
  count: number;
  first?: Location;
  /** The profile knows this of the values of an enum. */
  samples?: number;
  /** How often the survey has it, and in which samples: no more than two are kept. */
  met: number;
  holders: number[];
};

/** The features of one place, or of all that share a type. `filled` are samples that have anything there. */
type Features = { byName: Map<unknown, Feature>; filled: number[]; absences: [string, Feature][] };

/** A scan brings back this many witnesses of a new key, from different samples if it can. */
const witnessed = 3;

export function estimateUnseen(nodes: Node[], profile: Profile, survey: Survey): Unseen {
  const [root] = nodes;
  if (!root || profile.samples < 2) return { chance: 1, growing: [] };
  const { kindsAt, membersAt, all } = featuresOf(nodes);

  function visit(node: Node | undefined, value: Specimen | undefined, sample: number, isPart = false): void {
    if (!node || !value) return;
    const kinds = kindsAt.get(node);
    if (!kinds) return;
    if (!isPart) {
      if (value.kind !== 'null') hold(kinds.filled, sample);
      meet(kinds.byName.get(kindOf(value) ?? 'null'), sample);
      if (value.kind === 'float') meet(kinds.byName.get('float'), sample);
    }
    if (value.kind === 'null' || value.kind === 'elided') return;
    const members = membersAt.get(node);
    const { shape, children } = node;
    if (members && !('size' in value && value.size === 0)) hold(members.filled, sample);
    if (shape.kind === 'enum' && 'value' in value) meet(members?.byName.get(value.value), sample);
    else if (shape.kind === 'union') {
      const [child, inner] = variantOf(node, value);
      meet(members?.byName.get(child?.edge.label), sample);
      visit(child?.node, inner, sample, inner === value);
    } else if (value.kind === 'array') {
      for (const [index, item] of value.items.entries())
        visit(children[shape.kind === 'tuple' ? index : 0]?.node, item, sample);
    } else if (value.kind === 'object' && members) {
      const rest = children.at(-1)?.edge.role === 'values' ? children.at(-1)?.node : undefined;
      for (const [index, key] of value.keys.entries()) {
        const field = members.byName.get(key);
        meet(field, sample);
        visit(field?.node ?? rest, value.values[index], sample);
      }
      if (value.keys.length < value.size || members.absences.length === 0) return;
      for (const [key, absence] of members.absences) if (!value.keys.includes(key)) meet(absence, sample);
      members.absences = members.absences.filter(([, { holders }]) => holders.length < 2);
    }
  }
  for (const [index, { value }] of survey.samples.entries()) visit(root, value, index);

  const isOnePerFile = new Set(survey.samples.map(({ at }) => at.file)).size === survey.samples.length;
  const sampleOf = (feature: Feature): unknown => {
    const { file, offset } = survey.samples[feature.holders[0] ?? -1]?.at ?? feature.first ?? {};
    return file === undefined ? feature : isOnePerFile ? file : `${file} ${offset}`;
  };
  const lone = all.flatMap(({ byName, absences, filled }) =>
    [...byName.values(), ...absences.map(([, absence]) => absence)].filter(
      // Where no other sample has anything, the type would take any JSON.
      (feature) => isInOneSample(feature, survey.whole) && filled.some((sample) => sample !== feature.holders[0]),
    ),
  );
  const samplesWith = (features: Feature[]): number => new Set(features.map(sampleOf)).size;
  const placeOf = ({ node, what }: Feature): string =>
    (what === 'field' || what === 'variant' ? (node.from?.parent ?? node) : node).path;
  const growing = [...groupBy(lone, (feature) => `${feature.what} ${placeOf(feature)}`).values()].flatMap((features) =>
    features.slice(0, 1).map((one) => ({ path: placeOf(one), what: one.what, samples: samplesWith(features) })),
  );
  return {
    chance: Math.min(1, samplesWith(lone) / profile.samples),
    growing: growing.sort((a, b) => b.samples - a.samples),
  };
}

function hold(holders: number[], sample: number): void {
  if (holders.length < 2 && holders[0] !== sample) holders.push(sample);
}

function meet(feature: Feature | undefined, sample: number): void {
  if (!feature) return;
  feature.met++;
  hold(feature.holders, sample);
}

function isInOneSample({ count, samples, met, holders }: Feature, isWhole: boolean): boolean {
  if (holders.length > 1 || (isWhole && met === 0)) return false;
  return samples === undefined
    ? count === 1 || (met >= Math.min(count, witnessed) && count <= 10 * met)
    : samples === 1;
}

/** The variant that a value is, and the value that the variant's node describes. */
function variantOf(
  { shape, children }: Node,
  value: Specimen,
): [Node['children'][number] | undefined, Specimen | undefined] {
  const labelled = (label: unknown): Node['children'][number] | undefined =>
    children.find(({ edge }) => edge.label === label);
  if (shape.kind !== 'union') return [undefined, undefined];
  const { tagging, markers } = shape;
  if (value.kind === 'object' && tagging.kind === 'wrapper') return [labelled(value.keys[0]), value.values[0]];
  if (value.kind === 'string' && tagging.kind === 'wrapper') return [labelled(value.value), undefined];
  if (value.kind === 'object' && markers) return [labelled(markerOf(value, markers) || 'Other'), value];
  if (value.kind === 'object' && tagging.kind === 'field') {
    const branch = branchTaken(value, tagging.keys);
    return [labelled(branch && tagLabel(tagOfBranch(branch))), value];
  }
  if (value.kind === 'array' && tagging.kind === 'pair')
    return [labelled(String(tagValueOf(value.items[0]))), value.items[1]];
  return [labelled(kindNames.find((name) => kindsNamed(name).some((kind) => kind === value.kind))), value];
}

function featuresOf(nodes: Node[]): { kindsAt: Map<Node, Features>; membersAt: Map<Node, Features>; all: Features[] } {
  const none = (): Features => ({ byName: new Map(), filled: [], absences: [] });
  const [kindsAt, membersAt, byType] = [
    new Map<Node, Features>(),
    new Map<Node, Features>(),
    new Map<unknown, Features>(),
  ];
  for (const node of nodes) {
    const { shape, slot, annotation, children, from } = node;
    if (annotation.omit || (shape.kind === 'leaf' && shape.type.kind === 'any')) continue;
    const add = ({ byName }: Features, name: unknown, feature: Omit<Feature, 'met' | 'holders'>): void => {
      const known = entry(byName, name, () => ({ ...feature, count: 0, met: 0, holders: [] }));
      if (known.count > 0) known.samples = undefined;
      known.count += feature.count;
    };
    const kinds = entry(kindsAt, node, none);
    for (const [kind, tally] of from?.edge.role === 'variant' ? [] : Object.entries(slot.kinds)) {
      if (kind === 'float' && annotation.as !== 'float') add(kinds, 'float', { node, what: 'kind', ...tally });
      if (kind !== 'null' || !annotation.nullable)
        add(kinds, kind === 'int' || kind === 'float' ? 'number' : kind, { node, what: 'kind', ...tally });
    }
    const id = declarationIdOf(node) ?? node;
    const isMet = byType.has(id);
    const members = entry(byType, id, none);
    membersAt.set(node, members);
    if (annotation.open) continue;
    if (shape.kind === 'enum') {
      for (const [text, tally] of (slot.strings ?? slot.numbers)?.values.entries ?? [])
        add(members, slot.strings ? text : Number(text), { node, what: 'value', ...tally });
    }
    for (const { edge, node: child } of children) {
      const isKind = shape.kind === 'union' && shape.isMixed && !shape.markers?.includes(edge.label);
      if (edge.role === 'variant' && edge.count > 0 && !isKind)
        add(members, edge.label, { node: child, what: 'variant', count: edge.count });
      if (edge.role !== 'field' || isMet) continue;
      const { count, first } = node.layout?.fields.get(edge.label) ?? (edge as { count: number; first?: Location });
      add(members, edge.label, { node: child, what: child.root ? 'root' : 'field', count, first });
      if (count < edge.of && !child.root && !isOptional({ ...edge, count: edge.of }, child.annotation))
        members.absences.push([
          edge.label,
          { node: child, what: 'absence', count: edge.of - count, met: 0, holders: [] },
        ]);
    }
  }
  return { kindsAt, membersAt, all: [...kindsAt.values(), ...byType.values()] };
}
