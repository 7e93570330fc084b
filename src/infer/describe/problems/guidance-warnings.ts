// Guidance that matches nothing or can have no effect where it points.
import { distance } from 'fastest-levenshtein';
import type { Guidance, GuidanceNode, Step } from '../../../guidance/guidance.js';
import {
  advance,
  caseMatchers,
  kindMatchers,
  type Matcher,
  matchingNodes,
  payloadStep,
  rootMatchers,
} from '../../../guidance/matchers.js';
import { formatStep, parsePath } from '../../../guidance/path.js';
import { wildcardHint, withOtherWildcards } from '../../../guidance/wildcard-hint.js';
import { best } from '../../../model/collections.js';
import type { Json } from '../../../model/model.js';
import type { Problem } from '../../../problem/problem.js';
import type { Profile } from '../../../profile/profile.js';
import { aliasId, canBeDistinct, namesItsType } from '../declare/declare.js';
import { followGuidance, kindNamesOf } from '../match-guidance.js';
import { type DraftContext, declarationIdOf, type Node } from '../node.js';
import { uncheckedKeys } from './int-keys.js';

const fieldKeys = ['field', 'optional', 'default', 'nullIsAbsent'] as const;

export function findWarnings(
  nodes: Node[],
  guidance: Guidance,
  { matches, profile }: DraftContext,
  names: Map<string, string>,
): Problem[] {
  if (guidance.nodes.length === 0) return [];
  const reached = new Set<Matcher>([...matches.layouts.values()].flatMap((matchers) => [...matchers]));
  for (const { matchers, shape, slot } of nodes) {
    const cases = shape.kind === 'enum' ? shape.values.map((value) => caseMatchers(matchers, value)) : [];
    for (const each of [
      matchers,
      advance(matchers, payloadStep),
      ...cases,
      ...kindNamesOf(slot).map((kindName) => kindMatchers(matchers, kindName)),
    ]) {
      for (const matcher of each) reached.add(matcher);
    }
  }
  const warn = ({ path, line }: GuidanceNode, title: string, message: string, hint?: string): Problem => ({
    title,
    message,
    file: guidance.file,
    line,
    path,
    hint,
  });
  const matched = new Set(matchingNodes(reached));
  const stale = guidance.nodes
    .filter((node) => !matched.has(node))
    .map((node) =>
      warn(
        node,
        'Stale guidance',
        'This path matches nothing in the samples.',
        otherWildcardHint(node.steps, profile) ?? `The nearest real path is ${nearestPath(node, nodes)}`,
      ),
    );
  const dangling = [...reached]
    .filter((matcher) => matcher.sameAs.some((target) => !reached.has(target)))
    .flatMap((matcher) => matcher.nodes)
    .map((node) => {
      const { sameAs = '$' } = node.annotation;
      const hint = otherWildcardHint(parsePath(sameAs), profile);
      return warn(
        node,
        'Stale guidance',
        `Its "sameAs", ${node.annotation.sameAs}, matches nothing in the samples.`,
        hint,
      );
    });
  const idle = nodes.flatMap((node) =>
    matchingNodes(node.matchers).flatMap((said) => {
      const message = whyIdle(said, node, nodes[0] ?? node, names);
      if (message) return [warn(said, 'Guidance has no effect', message)];
      const unchecked = said.annotation.keys && uncheckedKeys(node);
      if (unchecked) return [warn(said, 'Keys not all checked', unchecked)];
      const { default: fallback } = said.annotation;
      if (fallback === undefined || fallback !== node.annotation.default || isOfItsKind(fallback, node)) return [];
      return [
        warn(
          said,
          'Default does not fit',
          `${JSON.stringify(fallback)} is no value of the type at ${node.path}, so decoding will fail where the field is absent.`,
        ),
      ];
    }),
  );
  return [
    ...new Map([...stale, ...dangling, ...idle].map((problem) => [problem.path + problem.message, problem])).values(),
  ];
}

function otherWildcardHint(steps: Step[], profile: Profile): string | undefined {
  const leadsSomewhere = (path: Step[]): boolean => {
    // A last step such as `<String>` or an enum's case has no slot of its own.
    const toSlot = path.slice(0, path.findLastIndex(({ kind }) => kind !== 'variant') + 1);
    const root = rootMatchers({ nodes: [{ path: '', steps: toSlot, annotation: {} }] });
    const { slots, layouts } = followGuidance(profile, root);
    return [...slots.values(), ...layouts.values()].some((matchers) => matchingNodes(matchers).length > 0);
  };
  const matching = withOtherWildcards(steps).find(leadsSomewhere);
  return matching && !leadsSomewhere(steps) ? wildcardHint(matching) : undefined;
}

function isOfItsKind(value: Json, { shape, slot: { kinds }, annotation }: Node): boolean {
  if (shape.kind === 'leaf' && shape.type.kind === 'any') return true;
  if (value === null) return kinds.null !== undefined || annotation.nullable === true;
  if (shape.kind === 'enum') return annotation.open === true || shape.values.some((each) => each === value);
  if (typeof value === 'number')
    return Boolean(kinds.float ?? ((Number.isInteger(value) || annotation.as === 'float') && kinds.int));
  const kind =
    typeof value === 'string'
      ? 'string'
      : typeof value === 'boolean'
        ? 'bool'
        : Array.isArray(value)
          ? 'array'
          : 'object';
  return kinds[kind] !== undefined;
}

function whyIdle(
  { annotation, steps }: GuidanceNode,
  node: Node,
  root: Node,
  names: Map<string, string>,
): string | undefined {
  if (steps.some(({ kind }) => kind === 'descend')) return undefined;
  const role = node.from?.edge.role;
  const fieldKey = fieldKeys.find((key) => annotation[key] !== undefined);
  if (fieldKey && role !== 'field') return `"${fieldKey}" is for the fields of a record, and this is none.`;
  if (annotation.omit && role !== 'field' && role !== 'variant') return 'Only a field or a variant can be omitted.';
  if (annotation.distinct && !canBeDistinct(node)) return 'Only a string or an integer can be distinct.';
  if (annotation.keys && node.shape.kind !== 'dict') return 'Only a dict with no fixed keys can have integer keys.';
  if (annotation.keys && 'emptyAsList' in node.shape) return 'A dict that is [] when empty keeps its keys as strings.';
  if (annotation.emptyAsList && node.annotation.emptyAsList && !(node.shape.kind === 'dict' && node.shape.emptyAsList))
    return '"emptyAsList" is for a dict with no fixed or integer keys, beside which every array is empty.';
  if (annotation.open && node.shape.kind !== 'enum' && node.shape.kind !== 'union')
    return 'Only an enum or a union can be open.';
  if (
    annotation.as === 'union' &&
    node.annotation.as === 'union' &&
    node.shape.kind !== 'union' &&
    !node.violations?.length
  ) {
    return role === 'variant'
      ? 'A variant cannot be a union again. Give its union a list of tags.'
      : 'No key here tells variants apart. Name one with "tag".';
  }
  const given = namesItsType(node) ? (names.get(aliasId(node)) ?? names.get(declarationIdOf(node) ?? '')) : undefined;
  if (annotation.name === undefined || given === undefined || given === annotation.name) return undefined;
  if (given.startsWith(annotation.name) && /^\d+$/.test(given.slice(annotation.name.length))) {
    return `Another type is called ${annotation.name} too, so this one is ${given}. "sameAs" makes two places one type.`;
  }
  // The root's name can be overruled from the command line, and any by a more specific path.
  const isOverruled = given === names.get(declarationIdOf(root) ?? aliasId(root)) || node === root;
  return isOverruled || node.annotation.name !== annotation.name
    ? undefined
    : `This place shares its type with one that guidance calls ${given}. "apart" gives it a type of its own.`;
}

/** Follows the path as far as it goes, taking at each step the child that is spelled most alike. */
function nearestPath({ steps }: GuidanceNode, nodes: Node[]): string {
  const last = steps.at(-1);
  const closest = (among: Node['children'], text: string): Node['children'][number] | undefined =>
    best(among, ({ edge }) => -distance(formatStep(edge.step).toLowerCase(), text.toLowerCase()));
  if (last && steps.some(({ kind }) => kind === 'descend')) {
    return (
      closest(
        nodes.flatMap(({ children }) => children),
        formatStep(last).replace('..', '.'),
      )?.node.path ?? '$'
    );
  }
  let [path, node] = ['$', nodes[0]];
  for (const step of steps) {
    const inside =
      node?.children.flatMap((child) =>
        child.edge.role === 'variant' && step.kind === 'key' ? child.node.children : [child],
      ) ?? [];
    const child = closest(inside, formatStep(step));
    if (!child) break;
    [path, node] = [path + formatStep(child.edge.step), child.node];
  }
  return path;
}
