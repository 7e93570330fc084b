// The unified paths of a model, as a tree that unfolds as far as samples reach into it.
import type { Guidance } from '../guidance/guidance.js';
import { formatStep } from '../guidance/path.js';
import { advance, annotationAt, type Cursors, noCursors, rootCursors } from '../infer/cursors.js';
import type { Model, Type } from '../model/model.js';
import { findRecursion, type Recursion } from '../model/recursion.js';
import { recordOf } from '../model/resolve.js';
import { typesWithin } from '../model/walk.js';
import { anyType, type Form, formOf, type Member, memberKey } from './form.js';
import { detached, type Key } from './value.js';

/** One unified path. A type that is used in two places has two sites, and a recursive type has one. */
export class Site {
  readonly path: string;
  readonly member: Member;
  readonly form: Form;
  readonly parent: Site | undefined;
  /** The model has no word of this key or item. */
  readonly undeclared: boolean;
  /** Guidance leaves it out. */
  readonly omitted: boolean;
  /** Whose children this site's values have: its own, or where it is a recursion, those of an earlier site. */
  home: Site = this;

  private readonly tree: Tree;
  private readonly cursors: Cursors;
  private readonly children = new Map<Member, Site>();
  private readonly grown = new Map<string, Site>();
  private folded = false;

  static rootOf(model: Model, guidance: Guidance): Site {
    const tree = { model, guidance, recursion: findRecursion(model), growth: 0 };
    return new Site(tree, undefined, { type: { kind: 'ref', name: model.root } }, false).fold();
  }

  private constructor(tree: Tree, parent: Site | undefined, member: Member, undeclared: boolean) {
    const { step } = member;
    this.tree = tree;
    this.parent = parent;
    this.member = member;
    this.undeclared = undeclared;
    this.path = (parent?.path ?? '$') + (step ? formatStep(step) : '');
    this.form = formOf(tree.model, member);
    const inDict = parent?.form.kind === 'object' && parent.form.rest !== undefined;
    const above = parent?.cursors ?? rootCursors(tree.guidance);
    this.cursors = step ? advance(above, step, inDict) : above;
    this.omitted = member.omitted === true || annotationAt(step ? this.cursors : noCursors).omit === true;
  }

  /** The sites that the model declares below this one. */
  declared(): Site[] {
    return this.members().map((member) => this.child(member));
  }

  /** The sites below this one that a sample has reached, declared or not. */
  reached(): Site[] {
    return [...this.members().flatMap((member) => this.children.get(member) ?? []), ...this.grown.values()];
  }

  child(member: Member): Site {
    return this.unfoldedChild(member).fold();
  }

  /** The site of a key or a position in a value of this site. */
  at(key: Key): Site {
    const { form } = this;
    const fits = form.kind === (typeof key === 'string' ? 'object' : 'array');
    if (!fits || !('members' in form)) return this.grow(key);
    const spelled = form.kind === 'object' ? memberKey(form, String(key)) : key;
    const member = form.members.get(spelled) ?? ('rest' in form ? form.rest : undefined);
    return member ? this.child(member) : this.grow(key);
  }

  private members(): Member[] {
    const { form } = this;
    return 'members' in form ? [...form.members.values(), ...('rest' in form && form.rest ? [form.rest] : [])] : [];
  }

  private unfoldedChild(member: Member): Site {
    let child = this.children.get(member);
    if (!child) {
      child = new Site(this.tree, this, member, false);
      this.children.set(member, child);
    }
    return child;
  }

  /** Keys that are data would make sites without end, so past a bound they share `.*`, and past another, this site. */
  private grow(key: Key): Site {
    const own = typeof key === 'number' ? '[*]' : `:${key}`;
    const isFull = this.grown.size >= mostKeys || this.tree.growth >= mostGrowth;
    const label = isFull && own !== '[*]' && !this.grown.has(own) ? '.*' : own;
    let child = this.grown.get(label);
    if (child) return child;
    if (this.undeclared && this.tree.growth >= mostGrowth) return this;
    const step: Member['step'] =
      label === '[*]'
        ? { kind: 'items' }
        : label === '.*'
          ? { kind: 'values' }
          : { kind: 'key', key: detached(String(key)) };
    child = new Site(this.tree, this, { step, type: anyType }, true);
    this.grown.set(detached(label), child);
    this.tree.growth++;
    return child;
  }

  /**
   * Where a path enters a group of types that lead to each other, each of them gets its nearest site as its home.
   * That is done from the model, breadth first, so that paths do not depend on the order of the samples.
   */
  private fold(): Site {
    if (this.folded) return this;
    this.folded = true;
    const { model, recursion } = this.tree;
    const entry = declarationOf(this.member.type);
    if (entry === undefined || !recursion.isRecursive(entry)) return this;
    const leadsBack = ({ type }: Member): boolean =>
      typesWithin(type).some((each) => each.kind === 'ref' && recursion.isCyclic(entry, each.name));
    const homes = new Map<string, Site>();
    const queue: Site[] = [this];
    for (const site of queue) {
      site.folded = true;
      const { type, variant } = site.member;
      // A variant has its own tag, even where it shares a record.
      const isOwn = variant && (variant.of.tagging.kind !== 'untagged' || recordOf(model, type));
      const name = isOwn ? undefined : declarationOf(type);
      site.home = (name === undefined ? undefined : homes.get(name)) ?? site;
      if (site.home !== site) continue;
      if (name !== undefined) homes.set(name, site);
      for (const member of site.members().filter(leadsBack)) queue.push(site.unfoldedChild(member));
    }
    return this;
  }
}

type Tree = { model: Model; guidance: Guidance; recursion: Recursion; growth: number };

const mostKeys = 200;
const mostGrowth = 50_000;

export function declarationOf(type: Type): string | undefined {
  if (type.kind === 'nullable') return declarationOf(type.type);
  if (type.kind === 'custom') return declarationOf(type.wire);
  return type.kind === 'ref' ? type.name : undefined;
}
