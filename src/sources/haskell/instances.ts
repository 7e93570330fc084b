// Where each type gets its instances of aeson's classes.
import { definedName, indexOutside } from '../algebraic/code/blocks.js';
import { evaluateTokens, topOf } from '../algebraic/code/evaluate.js';
import type { Value } from '../algebraic/code/values.js';
import { splitName } from '../algebraic/scope.js';
import type { Token } from '../algebraic/tokens.js';
import { defaultOptions } from './functions/aeson.js';
import type { HaskellProgram } from './functions/program.js';
import { headOfInstance } from './instance-heads.js';
import type { HaskellModule } from './parse.js';

export type Instance = { type: string; class: string; at: Token; module: HaskellModule } & How;

type How =
  | { kind: 'generic'; options: Value }
  /** A newtype that has the instance of the type inside it. */
  | { kind: 'inherited' }
  /** A newtype's `deriving` with no strategy, which extensions outside the module decide. */
  | { kind: 'undecided' }
  | { kind: 'via'; via: Token[] }
  | { kind: 'methods'; methods: Token[][] }
  /** A splice that names the type, and may give it any instance. Its class is `?`. */
  | { kind: 'unknown' };

const classes = ['ToJSON', 'FromJSON', 'ToJSONKey', 'FromJSONKey'];

const generic: How = { kind: 'generic', options: defaultOptions };

const baseOf = (token: Token | undefined): string => splitName(token?.text ?? '').base;

export function instancesIn(module: HaskellModule, program: HaskellProgram): Instance[] {
  return module.items.flatMap((item) => {
    const keyword = item[0]?.text;
    if (keyword === 'data' || keyword === 'newtype') return derived(item, module);
    return keyword === 'instance' || keyword === 'deriving' ? declared(item, module) : spliced(item, module, program);
  });
}

/** From `deriving` clauses. */
function derived(item: Token[], module: HaskellModule): Instance[] {
  const type = module.declarations.find(({ at }) => item.some(({ offset }) => offset === at.offset))?.name;
  const starts = item.flatMap(({ text }, at) => (text === 'deriving' ? [at] : []));
  return starts.flatMap((start, index) => {
    const clause = item.slice(start + 1, starts[index + 1]);
    const via = indexOutside(clause, 'via');
    const named = (via < 0 ? clause : clause.slice(0, via)).filter((token) => classes.includes(baseOf(token)));
    const strategy = via < 0 ? clause.slice(0, 1) : clause.slice(via);
    return type === undefined
      ? []
      : named.map((at) => ({ type, class: baseOf(at), at, module, ...howDerived(strategy, type, module) }));
  });
}

const inheritingExtension = /^(?:Generali[sz]edNewtypeDeriving|GHC20\d\d)$/;

function howDerived([strategy, ...via]: Token[], type: string, { items, extensions }: HaskellModule): How {
  if (strategy?.text === 'via') return { kind: 'via', via };
  if (strategy?.text === 'newtype') return { kind: 'inherited' };
  const own = items.find(([keyword, name]) => keyword?.text === 'newtype' && name?.text === type);
  if (strategy?.text === 'anyclass' || !own || extensions.includes('DeriveAnyClass')) return generic;
  // The generic instance would not compile without `Generic`.
  const isGeneric =
    own.some((token) => baseOf(token) === 'Generic') ||
    items.some((item) => headOfInstance(item)?.class === 'Generic' && headOfInstance(item)?.type === type);
  return isGeneric && !extensions.some((name) => inheritingExtension.test(name))
    ? { kind: 'undecided' }
    : { kind: 'inherited' };
}

function declared(item: Token[], module: HaskellModule): Instance[] {
  const head = headOfInstance(item);
  if (!head || !classes.includes(head.class)) return [];
  const { type, at, methods, strategy } = head;
  const common = { type, class: head.class, at, module };
  if (item[0]?.text === 'deriving') return [{ ...common, ...howDerived(strategy, type, module) }];
  return [{ ...common, ...(methods.length === 0 ? generic : { kind: 'methods', methods }) }];
}

/** Those of lens, optics and safecopy, which have nothing to do with JSON. */
const harmlessSplice = /^(?:make(?:Lenses|Prisms|Classy|Fields|FieldLabels|Wrapped|BaseFunctor)\w*|deriveSafeCopy)$/;

/** Runs a splice, with or without its `$(…)`, and notes what it derives. */
function spliced(item: Token[], module: HaskellModule, program: HaskellProgram): Instance[] {
  const [first] = item;
  const named = item.filter((_, at) => item[at - 2]?.text === "'" && item[at - 1]?.text === "'");
  const isDeclaration =
    ['import', 'type', 'class', 'pattern'].includes(first?.text ?? '') || definedName(item) !== undefined;
  if (!first || isDeclaration || indexOutside(item, '::', '∷') >= 0) return [];
  const at = item.find(({ kind }) => kind === 'lower') ?? first;
  program.derived = [];
  evaluateTokens(item, first, topOf(program, module));
  const known = program.derived.flatMap(({ classes, options, type }) =>
    classes.map((each): Instance => ({ type, class: each, at, module, kind: 'generic', options })),
  );
  const others = harmlessSplice.test(baseOf(at))
    ? []
    : named.filter(({ text }) => !known.some(({ type }) => type === text));
  return [...known, ...others.map(({ text }): Instance => ({ type: text, class: '?', at, module, kind: 'unknown' }))];
}
