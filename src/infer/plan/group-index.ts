// The groups met so far, by what a site could have in common with them. To ask each group in turn takes quadratic time.

import { entry, firstOf } from '../../model/collections.js';
import { lastWord } from '../priors.js';
import { evidenceOf, type Group, type Site } from './graph.js';

/** The payloads of the variants that have one set of tag keys. */
type Payloads = { keys: string[]; byBranch: Map<string, Set<Group>> };

/** So many groups are enough to learn from, and the first have the most objects. */
const mostListed = 128;
const mostAlike = 12;
/** Every variant of a large union may have a `payload`. */
const mostRelated = 24;

/** A group stays listed when it is merged or changes its form, so the lists are filtered as they are read. */
export class GroupIndex {
  /** Each with its position. */
  private readonly groups = new Map<Group, number>();
  private added = 0;
  private readonly byField = new Map<string, Set<Group>>();
  private readonly byPayloadField = new Map<string, Set<Group>>();
  /** By all its keys. This finds a record whose every key is too common to be listed. */
  private readonly byKeys = new Map<string, Set<Group>>();
  private readonly byWord = new Map<string, Set<Group>>();
  private readonly byForm = new Map<string, Set<Group>>();
  private readonly byTag = new Map<string, Payloads>();
  /** Not counting the payloads of variants, which their union's data bounds. */
  types = 0;

  constructor(groups: Iterable<Group> = []) {
    for (const group of groups) this.add(group);
  }

  add(group: Group): void {
    const { tag, sites, children } = group;
    this.groups.set(group, this.added++);
    this.addForm(group);
    for (const site of sites) this.addSite(group, site);
    for (const { step } of children.values()) if (step?.kind === 'key') this.addField(group, step.key);
    if (!tag) {
      this.types++;
      if (group.choice.form.kind === 'record') list(this.byKeys, keysText([...evidenceOf(group).keys.keys()]), group);
    } else {
      const { byBranch } = entry(this.byTag, tag.keys.join('\0'), () => ({ keys: tag.keys, byBranch: new Map() }));
      list(byBranch, tag.branch, group);
    }
  }

  addForm(group: Group): void {
    list(this.byForm, group.choice.form.kind, group);
  }

  addSite(group: Group, { key }: Site): void {
    if (key !== undefined) list(this.byWord, lastWord(key), group);
  }

  addField(group: Group, key: string): void {
    list(group.tag ? this.byPayloadField : this.byField, key, group);
  }

  delete(group: Group): void {
    if (this.groups.delete(group) && !group.tag) this.types--;
  }

  ofForm(kind: 'dict' | 'marked'): Group[] {
    return this.read(this.byForm.get(kind)).filter(({ choice }) => choice.form.kind === kind);
  }

  /** Those under a key with the same last word. */
  underWordOf(key: string): Group[] {
    return this.read(firstOf(this.byWord.get(lastWord(key)) ?? [], mostRelated));
  }

  someWithField(key: string, passes: (group: Group) => boolean): boolean {
    for (const lists of [this.byField, this.byPayloadField]) {
      for (const group of lists.get(key) ?? []) if (this.groups.has(group) && passes(group)) return true;
    }
    return false;
  }

  /** The keys of each tag that some variant has. */
  tags(): string[][] {
    return Array.from(this.byTag.values(), ({ keys }) => keys);
  }

  payloads(keys: string[], branch: string): Group[] {
    return this.read(this.byTag.get(keys.join('\0'))?.byBranch.get(branch));
  }

  /** The untagged groups whose fields are most like these keys. One that stands `under` the same word counts for more. */
  withFieldsLike(keys: string[], under: string | undefined): Group[] {
    const shared = new Map<Group, number>();
    for (const key of keys) {
      for (const group of this.byField.get(key) ?? []) {
        if (this.groups.has(group)) shared.set(group, (shared.get(group) ?? 0) + 1);
      }
    }
    for (const group of this.read(this.byKeys.get(keysText(keys)))) shared.set(group, keys.length);
    if (shared.size <= mostAlike) return [...shared.keys()];
    const namesakes = under === undefined ? undefined : this.byWord.get(lastWord(under));
    const likeness = (group: Group, count: number): number =>
      count / keys.length + count / group.children.size + (namesakes?.has(group) ? 1 : 0);
    return Array.from(shared, ([group, count]) => ({ group, likeness: likeness(group, count) }))
      .sort((a, b) => b.likeness - a.likeness)
      .slice(0, mostAlike)
      .map(({ group }) => group);
  }

  /** Each once, as they were added. */
  inOrder(groups: Iterable<Group>): Group[] {
    const position = (group: Group): number => this.groups.get(group) ?? 0;
    return [...new Set(groups)].filter((group) => this.groups.has(group)).sort((a, b) => position(a) - position(b));
  }

  private read(listed: Iterable<Group> | undefined): Group[] {
    return listed ? [...listed].filter((group) => this.groups.has(group)) : [];
  }
}

const keysText = (keys: string[]): string => keys.toSorted().join('\0');

function list(lists: Map<string, Set<Group>>, key: string, group: Group): void {
  const listed = entry(lists, key, () => new Set());
  if (listed.size < mostListed) listed.add(group);
}
