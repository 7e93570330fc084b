import type { Declaration, Remarks, Type } from '../../model/model.js';
import type { Problem } from '../../problem/problem.js';
import { problemAt, type Wording } from '../../problem/source-text.js';
import { elementWord, titleWord } from './name-words.js';
import { type Node, remarksOf } from './schema/node.js';
import type { Registry } from './schema/registry.js';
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
  /** It stands for a schema that cannot be read. */
  fault?: Problem;
};

type Unnamed<Each> = Each extends Declaration ? Omit<Each, 'name'> : never;

export type Body = Unnamed<Declaration>;

/** A schema with a name: a file's root, an entry of its definitions, or the body of an operation. */
export type Definition = {
  schema: Node;
  term: Term;
  naming: Naming;
  /** A `wrapper` adds the other kinds of value to the schema that it refers to. */
  role: 'declared' | 'body' | 'wrapper';
};

export type Context = {
  registry: Registry;
  /** A schema with no `type` also takes the kinds of value that it says nothing of. */
  open: boolean;
  /** By the keys of their terms. */
  definitions: Map<string, Definition>;
  drafts: Map<string, Draft>;
  /** Bodies are filled in from a queue, so a long chain of references needs no deep stack. */
  queue: (() => void)[];
  /** By their messages, so that each is given once. */
  warnings: Map<string, Problem>;
  /** Uses of keywords such as `maxItems` that a type does express, and that so get no warning. */
  honoured: Set<Node>;
  /** Types whose values may also fit these schemas, and so have keys that only these declare. */
  alsoFitting: { type: Type; schemas: Node[] }[];
  /** The branches of each union through all its names, by the key of its term. */
  leaves: Map<string, { term: Term }[]>;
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

/** For the items of a list or the values of a dict. */
export function elementNaming(element: Term | undefined, { word, ...naming }: Naming, suffix: string): Naming {
  const own = element?.schemas.slice(0, 1) ?? [];
  return { ...naming, word: titleWord(own[0]) ?? elementWord(word, suffix), remarks: remarksOf(own) };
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
