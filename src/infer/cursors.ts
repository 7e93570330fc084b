// Guidance paths as a trie. Walking down the shape carries the set of trie nodes that still match.
import type { Annotation, Guidance, GuidanceNode, Step } from '../guidance/guidance.js';
import { parsePath } from '../guidance/path.js';
import { looseName } from '../guidance/variant-names.js';
import { compareText, entry } from '../model/collections.js';
import { isAbsent, type Scalar, type TagValue } from '../model/model.js';

export type Cursor = {
  /** The guidance whose path ends here. */
  nodes: GuidanceNode[];
  next: Map<string, Cursor>;
  /** Holds the `..key` steps, and stays in the set all the way down. */
  searching?: Cursor;
  /** The same steps with no guidance of its own: lets `.key` apply in every variant of a union. */
  through?: Cursor;
  /** Where the `sameAs` of a path that ends here points. */
  sameAs: Cursor[];
  /** Some `sameAs` points here. */
  isTarget?: true;
  /** A `sameAs` here points at a tagged variant, so these objects carry that tag. */
  carriesTag?: string[];
};

export type Cursors = ReadonlySet<Cursor>;

export const noCursors: Cursors = new Set();

const newCursor = (): Cursor => ({ nodes: [], next: new Map(), sameAs: [] });

export function rootCursors(guidance: Guidance): Cursors {
  if (guidance.nodes.length === 0) return noCursors;
  const root = newCursor();
  const carriers: [Cursor, union: Cursor][] = [];
  for (const node of guidance.nodes) {
    const cursor = insert(root, node.steps);
    cursor.nodes.push(node);
    if (node.annotation.sameAs === undefined) continue;
    const steps = parsePath(node.annotation.sameAs);
    const target = insert(root, steps);
    target.isTarget = true;
    const last = steps.at(-1);
    if (last?.kind === 'tag' && node.steps.at(-1)?.kind !== 'tag') {
      cursor.carriesTag = last.tag.map(({ key }) => key);
      carriers.push([cursor, insert(root, steps.slice(0, -1))]);
    } else cursor.sameAs.push(target);
  }
  // Should the union's other variants turn up at such a place, they have their types there too.
  for (const [cursor, union] of carriers) {
    for (const [step, variant] of [...union.next].filter(([each]) => each.startsWith('='))) {
      variant.isTarget = true;
      entry(cursor.next, step, newCursor).sameAs.push(variant);
    }
  }
  return new Set([root]);
}

function insert(from: Cursor, steps: Step[]): Cursor {
  return steps.reduce((cursor, step) => {
    if (step.kind !== 'descend') return entry(cursor.next, label(step), newCursor);
    cursor.searching ??= newCursor();
    cursor.searching.searching = cursor.searching;
    return entry(cursor.searching.next, label(step), newCursor);
  }, from);
}

const tagText = (value: TagValue): string => (isAbsent(value) ? '\0' : String(value));
const variantLabel = (name: string): string => `<${looseName(name)}>`;
const exactLabel = (name: string): string => `'${name}'`;
const nameLabels = (name: string): string[] => [variantLabel(name), exactLabel(name)];

const kindLabels = new Set(['Object', 'List', 'String', 'Number', 'Bool'].map(variantLabel));

/** The steps that pick a JSON kind or a payload, whatever variants and keys are called. */
const partLabels = new Set([...kindLabels, variantLabel('Payload')]);

function label(step: Step): string {
  switch (step.kind) {
    case 'key':
    case 'descend':
      return `.${step.key}`;
    case 'values':
      return '*';
    case 'items':
      return '[]';
    case 'index':
      return `[${step.index}]`;
    case 'variant':
      return step.exact ? exactLabel(step.name) : variantLabel(step.name);
    case 'tag':
      return `=${step.tag
        .map(({ key, value }) => `${key}=${tagText(value)}`)
        .sort(compareText)
        .join()}`;
  }
}

/** The steps of a guidance path that a real step satisfies. */
function labelsFor(step: Step): string[] {
  switch (step.kind) {
    case 'key':
      return [label(step), '*'];
    case 'index':
      return [label(step), '[]'];
    case 'tag':
      return [
        label(step),
        ...step.tag.map((part) => label({ kind: 'tag', tag: [part] })),
        ...nameLabels(step.tag.map(({ value }) => tagText(value)).join('')),
      ];
    case 'variant':
      return nameLabels(step.name);
    default:
      return [label(step)];
  }
}

/** Beside an `<Object>` that is a union, `<List>` is a JSON kind, and not short for `<type=list>`. */
function spellsOutKinds({ next }: Cursor): boolean {
  const nodes = next.get(variantLabel('Object'))?.nodes ?? [];
  return nodes.some(({ annotation }) => (annotation.tag ?? annotation.sameAs) !== undefined);
}

/** `inDict`: the step leaves an object that has free keys, so `.*` means those and not its fixed ones. */
export function advance(cursors: Cursors, step: Step, inDict = false): Cursors {
  if (cursors.size === 0) return noCursors;
  const labels = inDict ? [label(step)] : labelsFor(step);
  const reached = new Set<Cursor>();
  for (const cursor of cursors) {
    for (const each of labels) {
      if (step.kind === 'tag' && partLabels.has(each) && spellsOutKinds(cursor)) continue;
      // A path that has picked a JSON kind does not pick it again, inside a variant further down.
      if (step.kind === 'variant' && cursor.through === cursor && kindLabels.has(each)) continue;
      for (const next of [cursor.next.get(each), cursor.searching?.next.get(each)]) if (next) reached.add(next);
    }
    if (cursor.searching) reached.add(cursor.searching);
    // A wrapper's variant is a key of the object, and can be written either way.
    for (const each of step.kind === 'key' && cursor.through !== cursor ? nameLabels(step.key) : []) {
      const wrapped = cursor.next.get(each);
      if (wrapped && !partLabels.has(each)) reached.add(wrapped);
    }
    if ((step.kind === 'tag' || step.kind === 'variant') && cursor.next.size > 0) {
      cursor.through ??= { ...newCursor(), next: cursor.next };
      cursor.through.through = cursor.through;
      reached.add(cursor.through);
    }
  }
  return reached;
}

/** Less those that only pass through from a union to its variant: their kinds are the union's, not the variant's. */
const ownCursors = (cursors: Cursors): Cursor[] => [...cursors].filter((cursor) => cursor.through !== cursor);

/** The cursors for one case of an enum. Where kinds are mixed, `<String>` has picked the kind, and is not the case "string". */
export function caseCursors(cursors: Cursors, value: Scalar): Cursors {
  const name = String(value);
  const own = partLabels.has(variantLabel(name)) ? new Set(ownCursors(cursors)) : cursors;
  return advance(own, { kind: 'variant', name });
}

/** The cursors of paths that spell out this very variant, less those that would pass through any. */
export function namedCursors(cursors: Cursors, variant: Step): Cursors {
  return new Set(ownCursors(advance(cursors, variant)).filter((cursor) => cursor.searching !== cursor));
}

/** Whether some path goes on from here by this very key. */
export function namesKey(cursors: Cursors, key: string): boolean {
  const step = label({ kind: 'key', key });
  return [...cursors].some(({ next, searching }) => next.has(step) || searching?.next.has(step));
}

/** The names under which the values of one JSON kind are a variant of a place that has several kinds. */
export type Part = 'Object' | 'List' | 'String' | 'Number' | 'Bool';

/** The cursors for the values of one kind, whether or not a path spells out `<Object>`. */
export function partCursors(cursors: Cursors, part: Part): Cursors {
  if (cursors.size === 0) return noCursors;
  return new Set([...cursors, ...ownCursors(cursors).flatMap((cursor) => cursor.next.get(variantLabel(part)) ?? [])]);
}

/** Adds the places that `sameAs` points at, so that what is said there is known here too. */
export function withTwins(cursors: Cursors): Cursors {
  if (cursors.size === 0) return noCursors;
  const all = new Set(cursors);
  for (const cursor of all) for (const twin of cursor.sameAs) all.add(twin);
  return all;
}

/** Places that have one of these in common are one type. */
export function twinMarks(cursors: Cursors): Cursor[] {
  return [...withTwins(cursors)].filter((cursor) => cursor.isTarget);
}

/** Exact steps count for more than wildcards, and any path for more than a search. */
function specificity({ steps }: GuidanceNode): number {
  const exact = steps.filter((step) => step.kind !== 'values' && step.kind !== 'items').length;
  return (steps.some((step) => step.kind === 'descend') ? 0 : 1e6) + 1e3 * exact + steps.length;
}

/** The guidance that ends at these cursors, the most specific first. */
export function matchingNodes(cursors: Cursors): GuidanceNode[] {
  return [...cursors]
    .flatMap((cursor) => cursor.nodes)
    .sort((a, b) => specificity(b) - specificity(a) || compareText(a.path, b.path));
}

const noAnnotation: Annotation = {};

export function annotationAt(cursors: Cursors): Annotation {
  if (cursors.size === 0) return noAnnotation;
  return matchingNodes(cursors).reduceRight<Annotation>((combined, { annotation }) => {
    // A more specific `as` takes the place of the other, along with the keys that belong to it.
    const { fields, tag, tagging, markers, contents, ...general } = combined;
    return Object.assign(annotation.as && annotation.as !== combined.as ? general : combined, annotation);
  }, {});
}

export function tagKeysOf({ tag }: Annotation): string[] {
  return tag === undefined ? [] : [tag].flat();
}

/** After the path of a variant, this speaks of its payload's type rather than of the variant. */
export const payloadStep: Step = { kind: 'variant', name: 'Payload' };
