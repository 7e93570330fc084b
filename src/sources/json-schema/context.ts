import type { Declaration, Remarks, Type } from '../../model/model.js';
import type { Problem } from '../../problem/problem.js';
import { problemAt, type Wording } from '../../problem/source-text.js';
import type { Node } from './schema/node.js';
import type { Registry } from './schema/references.js';
import type { Term } from './schema/term.js';

/** What a declaration will be named after: the key or definition where its type is met. */
export type Naming = {
  /** In PascalCase. */
  word: string;
  /** The draft that contains it. Its name goes in front when `word` is not enough. */
  parent?: Draft;
  /** `word` is never enough, as for the record of a variant. */
  dependent?: true;
  file: string;
  remarks?: Remarks;
};

/** A declaration whose name is settled last. Until then, references hold its `id`. */
export type Draft = {
  id: string;
  naming: Naming;
  /** The schema gave it its name. */
  named: boolean;
  body: Body;
};

type Unnamed<Each> = Each extends Declaration ? Omit<Each, 'name'> : never;

export type Body = Unnamed<Declaration>;

/** A schema with a name: a file's root, or an entry of its definitions. */
export type Definition = { schema: Node; term: Term; naming: Naming };

export type Context = {
  registry: Registry;
  /** By the keys of their terms. */
  definitions: Map<string, Definition>;
  drafts: Map<string, Draft>;
  /** Bodies are filled in from a queue, so a long chain of references needs no deep stack. */
  queue: (() => void)[];
  /** By their messages, so that each is given once. */
  warnings: Map<string, Problem>;
  /** Uses of keywords such as `maxItems` that a type does express, and that so get no warning. */
  honoured: Set<Node>;
  typeOf: (term: Term, naming: Naming) => Type;
};

/** A reference to the declaration with this id, which is drafted the first time. */
export function declare(context: Context, id: string, naming: Naming, fill: (draft: Draft) => Body): Type {
  if (!context.drafts.has(id)) {
    const draft: Draft = { id, naming, named: false, body: { kind: 'alias', type: { kind: 'any' } } };
    context.drafts.set(id, draft);
    context.queue.push(() => {
      draft.body = fill(draft);
    });
  }
  return { kind: 'ref', name: id };
}

export function inside(parent: Draft, word: string): Naming {
  return { word, parent, file: parent.naming.file };
}

/** A type belongs to the file that spells it out, wherever it is met first. */
export function inOwnFile(term: Term, naming: Naming): Naming {
  const [file, ...others] = new Set(term.owners.map(({ source }) => source.file));
  return file === undefined || others.length > 0 ? naming : { ...naming, file };
}

export function warnLooser(context: Context, at: Node, wording: Omit<Wording, 'title'>): void {
  if (context.warnings.has(wording.message)) return;
  context.warnings.set(wording.message, problemAt(at, { title: 'Inexact type', ...wording }));
}
