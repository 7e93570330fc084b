import type { Declaration, Remarks, Type } from '../../model/model.js';
import type { Problem } from '../../problem/problem.js';
import { problemAt, type Wording } from '../../problem/source-text.js';
import type { Node } from './schema/node.js';
import type { Library } from './schema/references.js';
import type { Term } from './schema/term.js';

/** Where a type is met, which is what its declaration is named after. */
export type Place = {
  /** In PascalCase. */
  word: string;
  /** The draft that this place is in. Its name goes in front when `word` is not enough. */
  parent?: Draft;
  /** `word` is never enough, as for the record of a variant. */
  dependent?: true;
  file: string;
  remarks?: Remarks;
};

/** A declaration whose name is settled last. Until then, references hold its `id`. */
export type Draft = {
  id: string;
  place: Place;
  /** The schema gave it its name. */
  named: boolean;
  body: Body;
};

type Unnamed<Each> = Each extends Declaration ? Omit<Each, 'name'> : never;

export type Body = Unnamed<Declaration>;

/** A schema with a name: a file's root, or an entry of its definitions. */
export type Definition = { schema: Node; term: Term; place: Place };

export type Context = {
  library: Library;
  /** By the keys of their terms. */
  definitions: Map<string, Definition>;
  drafts: Map<string, Draft>;
  /** Bodies are filled in from a queue, so a long chain of references needs no deep stack. */
  queue: (() => void)[];
  /** By their messages, so that each is given once. */
  warnings: Map<string, Problem>;
  expressed: Set<Node>;
  typeOf: (term: Term, place: Place) => Type;
};

/** A reference to the declaration with this id, which is drafted the first time. */
export function declare(context: Context, id: string, place: Place, fill: (draft: Draft) => Body): Type {
  if (!context.drafts.has(id)) {
    const draft: Draft = { id, place, named: false, body: { kind: 'alias', type: { kind: 'any' } } };
    context.drafts.set(id, draft);
    context.queue.push(() => {
      draft.body = fill(draft);
    });
  }
  return { kind: 'ref', name: id };
}

export function inside(parent: Draft, word: string): Place {
  return { word, parent, file: parent.place.file };
}

/** A type belongs to the file that spells it out, wherever it is met first. */
export function homeOf(term: Term, place: Place): Place {
  const [file, ...others] = new Set(term.owners.map(({ source }) => source.file));
  return file === undefined || others.length > 0 ? place : { ...place, file };
}

export function warnLooser(context: Context, at: Node, wording: Omit<Wording, 'title'>): void {
  if (context.warnings.has(wording.message)) return;
  context.warnings.set(wording.message, problemAt(at, { title: 'Inexact type', ...wording }));
}
