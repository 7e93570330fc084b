// Lets one verdict stand for the occurrences that are like it, so that the cost follows the number of paths.
// A loss is passed on freely, since every loss is confirmed on its own sample. "Kept" is passed on with care.
import { entry } from '../../../model/collections.js';
import type { PathNode } from '../../paths/path-node.js';
import { kindOf, scalarOf } from '../../values/value.js';
import { isCommon } from './appearances.js';
import type { Occurrence } from './occurrence.js';
import { type Fate, isLoss, kept, unsure } from './verdict.js';

/** The verdicts of occurrences at one path that are of one kind, were read alike, and show in the result alike. */
type Group = {
  judged: number;
  /** The verdict, for as long as all have been the same. */
  unanimous?: Fate;
  byValue: Map<unknown, Fate>;
  /** Equal values have had different verdicts, so what is around a value matters. */
  dependsOnSiblings: boolean;
  /** The siblings, and the patterns of characters, that have been tried. */
  siblings: Set<number>;
  byPattern: Map<string, Fate>;
  keptValues: number;
};

const alwaysJudged = 3;
const mostSiblings = { all: 6, some: 32, none: 32 };
const mostKeptValues = { all: 200, some: 50, none: 200 };
const mostPatterns = 50;
const mostGroups = 200;

export class Precedents {
  private readonly byNode = new Map<PathNode, Map<string | number, Group>>();
  private readonly hasLosses = new Set<PathNode>();
  private lastSiblings: { parent?: Occurrence; hash: number } = { hash: 0 };

  /** Undefined if the occurrence needs probes of its own. */
  recall(occurrence: Occurrence): Fate | undefined {
    const { appears, node, value } = occurrence;
    const group = this.groupOf(occurrence);
    if (!group) return kept;
    if (group.judged < alwaysJudged) return undefined;
    const { unanimous, siblings } = group;
    if (unanimous && isLoss(unanimous) && unanimous.isGeneral) return unanimous;
    if (unanimous?.kind === 'kept' && unanimous.verbatim && appears === 'all' && !isCommon(value)) return unanimous;

    const isScalar = !occurrence.children;
    if (isScalar && siblings.size < mostSiblings[appears] && !siblings.has(this.siblingsOf(occurrence)))
      return undefined;
    const known = group.byValue.get(this.identityOf(occurrence, group));
    if (known) return known;
    if (group.dependsOnSiblings || node.expected.kind === 'enum' || group.keptValues < mostKeptValues[appears])
      return undefined;
    if (!isScalar) return unanimous && !isLoss(unanimous) ? unanimous : undefined;
    const alike = group.byPattern.get(patternOf(occurrence));
    if (alike ? isLoss(alike) : group.byPattern.size < mostPatterns) return undefined;
    if (alike?.kind === 'unsure') return alike;
    return appears === 'none' ? unsure('untried') : kept;
  }

  record(occurrence: Occurrence, verdict: Fate): void {
    const group = this.groupOf(occurrence);
    if (!group) return;
    if (isLoss(verdict)) this.hasLosses.add(occurrence.node);
    if (group.judged++ === 0) group.unanimous = verdict;
    else if (group.unanimous && !agree(group.unanimous, verdict)) group.unanimous = undefined;

    const earlier = group.byValue.get(this.identityOf(occurrence, group));
    if (earlier && isLoss(earlier) !== isLoss(verdict)) group.dependsOnSiblings = true;
    if (!earlier && !isLoss(verdict)) group.keptValues++;
    group.byValue.set(this.identityOf(occurrence, group), verdict);
    if (occurrence.children) return;
    group.siblings.add(this.siblingsOf(occurrence));
    const pattern = patternOf(occurrence);
    const alike = group.byPattern.get(pattern);
    if (alike ? !isLoss(alike) : group.byPattern.size < mostPatterns || isLoss(verdict))
      group.byPattern.set(pattern, verdict);
  }

  /** Undefined for yet another form of a container that has never been lost whole. Its members are still judged. */
  private groupOf(occurrence: Occurrence): Group | undefined {
    const { node, key, isEntered, size } = occurrence;
    const groups = entry(this.byNode, node, () => new Map());
    const position = typeof key === 'number' && key > 0 ? 'later' : '';
    const label = isEntered ? formOf(occurrence, false) : `${stateOf(occurrence)}${position}${size > 1 ? 'full' : ''}`;
    if (isEntered && groups.size >= mostGroups && !groups.has(label) && !this.hasLosses.has(node)) return undefined;
    return entry(groups, label, () => ({
      judged: 0,
      byValue: new Map(),
      dependsOnSiblings: false,
      siblings: new Set(),
      byPattern: new Map(),
      keptValues: 0,
    }));
  }

  private identityOf(occurrence: Occurrence, { dependsOnSiblings }: Group): unknown {
    const own = occurrence.children ? formOf(occurrence, true) : scalarOf(occurrence.value);
    return dependsOnSiblings ? `${own} ${this.siblingsOf(occurrence)}` : own;
  }

  /** A hash of the fields beside an occurrence, with the values that a decoder is likely to branch on. */
  private siblingsOf({ parent, isRepeated }: Occurrence): number {
    if (!parent || isRepeated) return 0;
    if (this.lastSiblings.parent === parent) return this.lastSiblings.hash;
    let hash = 0;
    for (const sibling of parent.members()) {
      if (!sibling.isFetched || sibling.isRepeated) continue;
      const isChoice = typeof sibling.value === 'boolean' || sibling.node.expected.kind === 'enum';
      hash = mixed(hash, `${sibling.key} ${stateOf(sibling)} ${isChoice ? scalarOf(sibling.value) : ''}`);
    }
    this.lastSiblings = { parent, hash };
    return hash;
  }
}

function agree(a: Fate, b: Fate): boolean {
  const essence = (verdict: Fate): unknown =>
    verdict.kind === 'kept' ? verdict.verbatim : `${verdict.detail} ${isLoss(verdict) && verdict.isGeneral}`;
  return a.kind === b.kind && essence(a) === essence(b);
}

function stateOf({ value, isNamed, appears }: Occurrence): string {
  return `${kindOf(value)}${isNamed ? ' named ' : ' '}${appears}`;
}

/** A hash of what the decoder read in a container. Items that are alike count once. */
function formOf(occurrence: Occurrence, withValues: boolean): number {
  const { value, isNamed, missingKeys } = occurrence;
  let hash = mixed(0, `${kindOf(value)} ${isNamed} ${missingKeys ?? ''}`);
  if (!occurrence.children) return withValues ? mixed(hash, String(scalarOf(value))) : hash;
  const items = new Set<number>();
  for (const member of occurrence.members()) {
    if (member.isRepeated) items.add(member.isFetched ? formOf(member, withValues) : 0);
    else hash = mixed(hash, `${member.key} ${member.isFetched ? formOf(member, withValues) : kindOf(member.value)}`);
  }
  for (const item of items) hash = (hash + item) | 0;
  return hash;
}

/** `0-0-0a0:0` for `2024-01-31T12:30`. */
function patternOf({ value }: Occurrence): string {
  return String(scalarOf(value))
    .slice(0, 100)
    .replace(/\p{L}+/gu, 'a')
    .replace(/\d+/g, '0');
}

/** FNV-1a. */
function mixed(start: number, text: string): number {
  let hash = start ^ 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash;
}
