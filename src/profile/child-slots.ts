import type { ArrayProfile, Id, LayoutProfile } from './profile.js';

export function itemSlots(arrays: ArrayProfile | undefined): Id[] {
  if (arrays?.kind === 'tuple') return arrays.positions;
  if (arrays?.kind === 'pair') return [...arrays.branches.values()].flatMap((branch) => branch.slot ?? []);
  return arrays?.item === undefined ? [] : [arrays.item];
}

export function memberSlots({ fields, rest }: LayoutProfile): Id[] {
  return [...fields.values(), ...(rest ? [rest] : [])].map((member) => member.slot);
}
