import { splitName } from '../algebraic/scope.js';
import { TokenStream } from '../algebraic/token-stream.js';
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

const inheritingExtension = /^(?:Generali[sz]edNewtypeDeriving|GHC20\d\d)$/;

const baseOf = (token: Token | undefined): string => splitName(token?.text ?? '').base;

export function instancesIn({ items, extensions }: HaskellModule): Instance[] {
  // With no strategy, the extensions decide whether a newtype inherits.
  const inherits = extensions.some((name) => inheritingExtension.test(name)) && !extensions.includes('DeriveAnyClass');
  const inheriting = inherits
    ? items.flatMap(([keyword, name]) => (keyword?.text === 'newtype' && name ? [name.text] : []))
    : [];
  return items.flatMap((item) => {
    const keyword = item[0]?.text;
    if (keyword === 'data' || keyword === 'newtype') return derived(item, inheriting);
    return keyword === 'instance' || keyword === 'deriving' ? declared(item, inheriting) : spliced(item);
  });
}

/** From `deriving` clauses. */
function derived(item: Token[], inheriting: string[]): Instance[] {
  const type = item[1]?.text ?? '';
  const starts = item.flatMap(({ text }, at) => (text === 'deriving' ? [at] : []));
  return starts.flatMap((start, index) => {
    const clause = item.slice(start + 1, starts[index + 1]);
    const strategy = clause.find(({ kind }) => kind === 'lower')?.text;
    return clause
      .filter((token) => classes.includes(baseOf(token)))
      .map((at) => ({ type, class: baseOf(at), at, kind: kindOf(strategy, inheriting.includes(type)) }));
  });
}

function kindOf(strategy: string | undefined, inherits: boolean): Instance['kind'] {
  if (strategy === undefined) return inherits ? 'inherited' : 'generic';
  return strategy === 'newtype' ? 'inherited' : strategy === 'via' ? 'custom' : 'generic';
}

/** From `instance … where`, or a standalone `deriving`. */
function declared(item: Token[], inheriting: string[]): Instance[] {
  const texts = item.map(({ text }) => text);
  const end = texts.includes('where') ? texts.indexOf('where') : texts.length;
  const head = item.slice(Math.max(texts.indexOf('instance'), texts.lastIndexOf('=>', end)) + 1, end);
  const [at, type] = head.filter(({ kind }) => kind === 'upper');
  if (!at || !type || !classes.includes(baseOf(at))) return [];
  const common = { type: baseOf(type), class: baseOf(at), at };
  if (texts[0] === 'deriving') {
    const strategy = texts[1] === 'instance' ? undefined : texts[1];
    return [{ ...common, kind: kindOf(strategy, inheriting.includes(common.type)) }];
  }

  const body = item.slice(end + 1);
  if (body.length === 0) return [{ ...common, kind: 'generic' }];
  const method = splitItems(body).find(([, second]) => !['::', '∷'].includes(second?.text ?? '')) ?? [];
  // Anything around the generic function could change the JSON.
  if (method[1]?.text !== '=' || !generics.includes(baseOf(method[2]))) return [{ ...common, kind: 'custom' }];
  return [{ ...common, kind: 'generic', options: method.slice(method[3]?.text === '$' ? 4 : 3) }];
}

/** From `deriveJSON options ''Type`, or `mapM (deriveJSON options) [''A, ''B]`, with or without `$(…)`. */
function spliced(item: Token[]): Instance[] {
  return item.flatMap((at, index): Instance[] => {
    const derivedClass = splices.get(baseOf(at));
    if (derivedClass === undefined) return [];
    const stream = new TokenStream(item.slice(index + 1));
    const options = takeBalanced(stream, ["'"]);
    const common = { class: derivedClass, at };
    if (stream.sees("'")) return [{ ...common, type: baseOf(stream.peek(2)), kind: 'generic', options }];
    // A lambda or a second splice could give each type options of its own.
    const isPlain = !item.some((token) => token.text === '\\' || (token !== at && splices.has(baseOf(token))));
    const types = item.filter((_, place) => item[place - 2]?.text === "'" && item[place - 1]?.text === "'").map(baseOf);
    return types.map((type) =>
      isPlain ? { ...common, type, kind: 'generic', options } : { ...common, type, kind: 'custom' },
    );
  });
}
