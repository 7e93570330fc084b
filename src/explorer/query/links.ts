// How a value at one place leads to the value at a child of that place.
import { parsePath } from '../../guidance/path.js';
import type { Analysis, Child, Place } from '../../infer/analysis.js';
import { tagBranch } from '../../profile/branch-key.js';
import type { Routing } from '../../profile/plan.js';
import type { Kind } from '../../profile/profile.js';
import { routingKeys } from '../../profile/routing.js';

/** From a container to some of its members. With `ignoreCase`, the keys are in lower case. */
export type Move =
  | { kind: 'key'; key: string; ignoreCase?: true }
  | { kind: 'rest'; except: string[]; ignoreCase?: true }
  /** `text` is in lower case. */
  | { kind: 'key-containing'; text: string }
  | { kind: 'items' }
  | { kind: 'index'; index: number };

/** A question about one value. */
export type Guard =
  | { kind: 'kinds'; kinds: Kind[] }
  | { kind: 'branch'; routing: Routing; branch: string }
  | { kind: 'pair'; branch: string }
  /** `key` is the one in a table of values. For a long string it has only the `start`, and a hash. */
  | { kind: 'string'; key: string; start?: string }
  | { kind: 'number'; digits: string }
  /** A string or a number. `text` is in lower case. */
  | { kind: 'containing'; text: string }
  | { kind: 'bool'; value: boolean }
  /** A bucket of the profile's histogram. */
  | { kind: 'magnitude'; bucket: number }
  | { kind: 'length'; least: number; most: number };

/** The guard is asked first. With no move, the link stays on the same value. */
export type Link = { guard?: Guard; move?: Move };

/** `tagKeys` are those of the union that the parent is a variant of. */
export function linkTo(analysis: Analysis, parent: Place, child: Child, tagKeys: string[] = []): Link {
  const ignoreCase = parent.layout?.ignoreCase;
  switch (child.role) {
    case 'root':
    case 'field':
      return { move: keyMove(child.label, ignoreCase) };
    case 'values': {
      const routing = parent.slot.objects?.routing;
      const tags = routing?.kind === 'tagged' ? routingKeys(routing) : tagKeys;
      const except = [...(parent.layout?.fields.keys() ?? []), ...tags.map((key) => keyMove(key, ignoreCase).key)];
      return { move: { kind: 'rest', except, ignoreCase } };
    }
    case 'items':
      return { move: { kind: 'items' } };
    case 'position':
      return { move: { kind: 'index', index: parent.children.indexOf(child) } };
    case 'variant':
      return variantLink(parent, child, analysis.places.get(child.place));
  }
}

function keyMove(key: string, ignoreCase?: true): Extract<Move, { kind: 'key' }> {
  return { kind: 'key', key: ignoreCase ? key.toLowerCase() : key, ignoreCase };
}

function variantLink(parent: Place, child: Child, inner: Place | undefined): Link {
  const [step] = parsePath(`$${child.step}`);
  const { objects, arrays } = parent.slot;
  const { label } = child;
  if (step?.kind === 'key') return { move: keyMove(step.key, parent.layout?.ignoreCase) };
  if (step?.kind === 'tag') {
    const routing: Routing = objects?.routing ?? { kind: 'single' };
    return { guard: { kind: 'branch', routing, branch: tagBranch(step.tag.map(({ value }) => value)) } };
  }
  const kinds = Object.keys(inner?.slot.kinds ?? {}) as Kind[];
  if (objects?.routing.kind === 'marked' && kinds.includes('object')) {
    const { routing } = objects;
    const isMarker = routing.markers.includes(label);
    if (isMarker || label === 'Other') return { guard: { kind: 'branch', routing, branch: isMarker ? label : '' } };
  }
  if (parent.form === 'mixed') return { guard: { kind: 'kinds', kinds } };
  if (arrays?.kind !== 'pair') return { guard: { kind: 'string', key: label } };
  const guard: Guard = { kind: 'pair', branch: [...arrays.branches.keys()][parent.children.indexOf(child)] ?? '' };
  return inner?.isBare ? { guard } : { guard, move: { kind: 'index', index: 1 } };
}
