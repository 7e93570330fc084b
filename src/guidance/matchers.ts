// Matches guidance paths to places. The paths form a trie, and a matcher is one node of it: a path, matched so far.
// A walk down the shape starts with `rootMatchers`, calls `advance` at each step, and asks `annotationAt` what applies.

import { compareText, entry } from '../model/collections.js';
import { isAbsent, type Scalar, type TagValue } from '../model/model.js';
import type { Annotation, Guidance, GuidanceNode, Step } from './guidance.js';
import { formatPath, parsePath } from './path.js';
import { looseName } from './variant-names.js';

export type Matcher = {
  /** The guidance whose path ends here. */
  nodes: GuidanceNode[];
  next: Map<string, Matcher>;
  /** Holds the `..key` steps, and stays in the set all the way down. */
  searching?: Matcher;
  /** The same steps with no guidance of its own: lets `.key` apply in every variant of a union. */
  through?: Matcher;
  /** Where the `sameAs` of a path that ends here points. */
  sameAs: Matcher[];
  /** Some `sameAs` points here. */
  isTarget?: true;
  /** A `sameAs` here points at a tagged variant, so these objects carry that tag. */
  carriesTag?: string[];
  /** The rest of each path that goes on from here to a string with JSON in it. */
  toJsonStrings?: string[];
};

export type Matchers = ReadonlySet<Matcher>;

export const noMatchers: Matchers = new Set();

const newMatcher = (): Matcher => ({ nodes: [], next: new Map(), sameAs: [] });

export function rootMatchers(guidance: Guidance): Matchers {
  if (guidance.nodes.length === 0) return noMatchers;
  const root = newMatcher();
  const carriers: [Matcher, union: Matcher][] = [];
  for (const node of guidance.nodes) {
    const matcher = insert(root, node.steps);
    matcher.nodes.push(node);
    for (let at = 0; node.annotation.as === 'json' && at < node.steps.length; at++) {
      const above = insert(root, node.steps.slice(0, at));
      const rest = node.steps.slice(at);
      if (rest[0]?.kind !== 'descend') above.toJsonStrings = [...(above.toJsonStrings ?? []), formatPath(rest)];
    }
    if (node.annotation.sameAs === undefined) continue;
    const steps = parsePath(node.annotation.sameAs);
    const target = insert(root, steps);
    target.isTarget = true;
    const last = steps.at(-1);
    if (last?.kind === 'tag' && node.steps.at(-1)?.kind !== 'tag') {
      matcher.carriesTag = last.tag.map(({ key }) => key);
      carriers.push([matcher, insert(root, steps.slice(0, -1))]);
    } else matcher.sameAs.push(target);
  }
  // Should the union's other variants turn up at such a place, they have their types there too.
  for (const [matcher, union] of carriers) {
    for (const [step, variant] of [...union.next].filter(([each]) => each.startsWith('='))) {
      variant.isTarget = true;
      entry(matcher.next, step, newMatcher).sameAs.push(variant);
    }
  }
  return new Set([root]);
}

function insert(from: Matcher, steps: Step[]): Matcher {
  return steps.reduce((matcher, step) => {
    if (step.kind !== 'descend') return entry(matcher.next, label(step), newMatcher);
    matcher.searching ??= newMatcher();
    matcher.searching.searching = matcher.searching;
    return entry(matcher.searching.next, label(step), newMatcher);
  }, from);
}

const tagText = (value: TagValue): string => (isAbsent(value) ? '\0' : String(value));
const variantLabel = (name: string): string => `<${looseName(name)}>`;
const exactLabel = (name: string): string => `'${name}'`;
const nameLabels = (name: string): string[] => [variantLabel(name), exactLabel(name)];

const kindLabels = new Set(['Object', 'List', 'String', 'Number', 'Bool'].map(variantLabel));

/** The steps that pick a JSON kind or a payload, whatever variants and keys are called. */
const reservedLabels = new Set([...kindLabels, variantLabel('Payload')]);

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
        ...step.tag.map((kindName) => label({ kind: 'tag', tag: [kindName] })),
        ...nameLabels(step.tag.map(({ value }) => tagText(value)).join('')),
      ];
    case 'variant':
      return nameLabels(step.name);
    default:
      return [label(step)];
  }
}

/** Beside an `<Object>` that is a union, `<List>` is a JSON kind, and not short for `<type=list>`. */
function spellsOutKinds({ next }: Matcher): boolean {
  const nodes = next.get(variantLabel('Object'))?.nodes ?? [];
  return nodes.some(({ annotation }) => (annotation.tag ?? annotation.sameAs) !== undefined);
}

/** `inDict`: the step leaves an object that has free keys, so `.*` means those and not its fixed ones. */
export function advance(matchers: Matchers, step: Step, inDict = false): Matchers {
  if (matchers.size === 0) return noMatchers;
  const labels = inDict ? [label(step)] : labelsFor(step);
  const reached = new Set<Matcher>();
  for (const matcher of matchers) {
    for (const each of labels) {
      if (step.kind === 'tag' && reservedLabels.has(each) && spellsOutKinds(matcher)) continue;
      // A path that has picked a JSON kind does not pick it again, inside a variant further down.
      if (step.kind === 'variant' && matcher.through === matcher && kindLabels.has(each)) continue;
      for (const next of [matcher.next.get(each), matcher.searching?.next.get(each)]) if (next) reached.add(next);
    }
    if (matcher.searching) reached.add(matcher.searching);
    // A wrapper's variant is a key of the object, and can be written either way.
    for (const each of step.kind === 'key' && matcher.through !== matcher ? nameLabels(step.key) : []) {
      const wrapped = matcher.next.get(each);
      if (wrapped && !reservedLabels.has(each)) reached.add(wrapped);
    }
    if ((step.kind === 'tag' || step.kind === 'variant') && matcher.next.size > 0) {
      matcher.through ??= { ...newMatcher(), next: matcher.next };
      matcher.through.through = matcher.through;
      reached.add(matcher.through);
    }
  }
  return reached;
}

/** Less those that only pass through from a union to its variant: their kinds are the union's, not the variant's. */
const ownMatchers = (matchers: Matchers): Matcher[] => [...matchers].filter((matcher) => matcher.through !== matcher);

/** The matchers for one case of an enum. Where kinds are mixed, `<String>` has picked the kind, and is not the case "string". */
export function caseMatchers(matchers: Matchers, value: Scalar): Matchers {
  const name = String(value);
  const own = reservedLabels.has(variantLabel(name)) ? new Set(ownMatchers(matchers)) : matchers;
  return advance(own, { kind: 'variant', name });
}

/** The matchers of paths that spell out this very variant, less those that would pass through any. */
export function namedMatchers(matchers: Matchers, variant: Step): Matchers {
  return new Set(ownMatchers(advance(matchers, variant)).filter((matcher) => matcher.searching !== matcher));
}

/** Whether some path goes on from here by this very key. `orSearches` counts `..key` too. */
export function namesKey(matchers: Matchers, key: string, orSearches = true): boolean {
  const step = label({ kind: 'key', key });
  return [...matchers].some((matcher) =>
    matcher.searching === matcher
      ? orSearches && matcher.next.has(step)
      : matcher.next.has(step) || (orSearches && matcher.searching?.next.has(step)),
  );
}

/** Where a place has values of several JSON kinds, each kind is a variant with one of these names. */
export type KindName = 'Object' | 'List' | 'String' | 'Number' | 'Bool';

/** The matchers for the values of one kind, whether or not a path spells out `<Object>`. */
export function kindMatchers(matchers: Matchers, kindName: KindName): Matchers {
  if (matchers.size === 0) return noMatchers;
  return new Set([
    ...matchers,
    ...ownMatchers(matchers).flatMap((matcher) => matcher.next.get(variantLabel(kindName)) ?? []),
  ]);
}

/** Adds the places that `sameAs` points at, so that what is said there is known here too. */
export function withSameAs(matchers: Matchers): Matchers {
  if (matchers.size === 0) return noMatchers;
  const all = new Set(matchers);
  for (const matcher of all) for (const same of matcher.sameAs) all.add(same);
  return all;
}

/** The ends of the `sameAs` paths that point here, or that these places point at. Places with one in common are one type. */
export function sameAsTargets(matchers: Matchers): Matcher[] {
  return [...withSameAs(matchers)].filter((matcher) => matcher.isTarget);
}

/** Exact steps count for more than wildcards, and any path for more than a search. */
function specificity({ steps }: GuidanceNode): number {
  const exact = steps.filter((step) => step.kind !== 'values' && step.kind !== 'items').length;
  return (steps.some((step) => step.kind === 'descend') ? 0 : 1e6) + 1e3 * exact + steps.length;
}

/** The guidance that ends at these matchers, the most specific first. */
export function matchingNodes(matchers: Matchers): GuidanceNode[] {
  return [...matchers]
    .flatMap((matcher) => matcher.nodes)
    .sort((a, b) => specificity(b) - specificity(a) || compareText(a.path, b.path));
}

const noAnnotation: Annotation = {};

const ofContainers: Annotation['as'][] = [undefined, 'record', 'dict', 'union', 'list', 'tuple'];

export function annotationAt(matchers: Matchers): Annotation {
  if (matchers.size === 0) return noAnnotation;
  return matchingNodes(matchers).reduceRight<Annotation>((combined, node) => {
    // `json` says how a value is written, and leaves open what it is: see `holdsJson`.
    const { as, ...others } = node.annotation;
    const annotation: Annotation = as === 'json' ? others : node.annotation;
    if (as === 'json' && !ofContainers.includes(combined.as)) delete combined.as;
    // A more specific `as` takes the place of the other, along with the keys that belong to it.
    const { fields, tag, tagging, markers, contents, ...general } = combined;
    return Object.assign(annotation.as && annotation.as !== combined.as ? general : combined, annotation);
  }, {});
}

/** Whether the most specific guidance that speaks of the strings here says that they hold JSON. */
export function holdsJson(matchers: Matchers): boolean {
  if (matchers.size === 0) return false;
  return (
    matchingNodes(matchers).find(({ annotation }) => !ofContainers.includes(annotation.as))?.annotation.as === 'json'
  );
}

/** The same text for two places if guidance opens the same strings below them. */
export function jsonStringsBelow(matchers: Matchers): string {
  if (matchers.size === 0) return '';
  return [...new Set([...matchers].flatMap(({ toJsonStrings = [] }) => toJsonStrings))].sort().join('\n');
}

/** The guidance that `holdsJson` needs: what says `json`, and what could overrule that. */
export function jsonStringNodes({ nodes }: Guidance): GuidanceNode[] {
  const lastKey = ({ steps }: GuidanceNode): string | undefined =>
    steps.flatMap((step) => ('key' in step ? step.key : [])).at(-1);
  const keys = new Set(nodes.filter(({ annotation }) => annotation.as === 'json').map(lastKey));
  return nodes
    .filter((node) => !ofContainers.includes(node.annotation.as) && keys.has(lastKey(node)))
    .map(({ path, steps, annotation: { as } }) => ({ path, steps, annotation: { as } }));
}

export function tagKeysOf({ tag }: Annotation): string[] {
  return tag === undefined ? [] : [tag].flat();
}

/** After the path of a variant, this speaks of its payload's type rather than of the variant. */
export const payloadStep: Step = { kind: 'variant', name: 'Payload' };
