import { Cursor } from '../algebraic/cursor.js';
import { splitName } from '../algebraic/scope.js';
import { splitItems, type Token } from '../algebraic/tokens.js';
import { takeBalanced } from './expression.js';
import type { HaskellModule } from './parse.js';

/** How a module gives a type an instance of one of aeson's classes. */
export type Instance = { type: string; class: string; at: Token } & (
  | { kind: 'generic'; options?: Token[] }
  /** A newtype that has the instance of the type inside it. */
  | { kind: 'inherited' }
  | { kind: 'custom' }
);

const classes = ['ToJSON', 'FromJSON', 'ToJSONKey', 'FromJSONKey'];
const generics = ['genericToJSON', 'genericToEncoding', 'genericParseJSON'];
const splices = new Map([
  ['deriveJSON', 'ToJSON'],
  ['deriveToJSON', 'ToJSON'],
  ['deriveFromJSON', 'FromJSON'],
]);

const baseOf = (token: Token | undefined): string => splitName(token?.text ?? '').base;

export function instancesIn({ items, extensions }: HaskellModule): Instance[] {
  const inherits =
    extensions.some((name) => /^Generali[sz]edNewtypeDeriving$/.test(name)) && !extensions.includes('DeriveAnyClass');
  return items.flatMap((item) => {
    const keyword = item[0]?.text;
    if (keyword === 'data' || keyword === 'newtype') return derived(item, inherits && keyword === 'newtype');
    return keyword === 'instance' || keyword === 'deriving' ? declared(item) : spliced(item);
  });
}

/** From `deriving` clauses. Without a strategy, the extensions decide whether a newtype inherits. */
function derived(item: Token[], inherits: boolean): Instance[] {
  const starts = item.flatMap(({ text }, at) => (text === 'deriving' ? [at] : []));
  return starts.flatMap((start, index) => {
    const clause = item.slice(start + 1, starts[index + 1]);
    const strategy = clause.find(({ kind }) => kind === 'lower')?.text ?? (inherits ? 'newtype' : 'anyclass');
    return clause
      .filter((token) => classes.includes(baseOf(token)))
      .map((at) => ({ type: item[1]?.text ?? '', class: baseOf(at), at, kind: kindOf(strategy) }));
  });
}

function kindOf(strategy: string | undefined): Instance['kind'] {
  return strategy === 'newtype' ? 'inherited' : strategy === 'via' ? 'custom' : 'generic';
}

/** From `instance … where`, or a standalone `deriving`. */
function declared(item: Token[]): Instance[] {
  const texts = item.map(({ text }) => text);
  const end = texts.includes('where') ? texts.indexOf('where') : texts.length;
  const head = item.slice(Math.max(texts.indexOf('instance'), texts.lastIndexOf('=>', end)) + 1, end);
  const [at, type] = head.filter(({ kind }) => kind === 'upper');
  if (!at || !type || !classes.includes(baseOf(at))) return [];
  const common = { type: baseOf(type), class: baseOf(at), at };
  if (texts[0] === 'deriving') return [{ ...common, kind: kindOf(texts[1]) }];

  const body = item.slice(end + 1);
  if (body.length === 0) return [{ ...common, kind: 'generic' }];
  const [method = []] = splitItems(body);
  // Anything around the generic function could change the JSON.
  if (method[1]?.text !== '=' || !generics.includes(baseOf(method[2]))) return [{ ...common, kind: 'custom' }];
  return [{ ...common, kind: 'generic', options: method.slice(method[3]?.text === '$' ? 4 : 3) }];
}

/** From `deriveJSON options ''Type`, with or without `$(…)`. */
function spliced(item: Token[]): Instance[] {
  const cursor = new Cursor(item);
  if (cursor.accept('$')) cursor.accept('(');
  const at = cursor.peek();
  const derivedClass = splices.get(baseOf(at));
  if (!at || derivedClass === undefined) return [];
  cursor.skip(1);
  const options = takeBalanced(cursor, ["'"]);
  return [{ type: baseOf(cursor.peek(2)), class: derivedClass, at, kind: 'generic', options }];
}
