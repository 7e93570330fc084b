import { indexOutside, takeBlock } from '../algebraic/code/blocks.js';
import { splitName } from '../algebraic/scope.js';
import { TokenStream } from '../algebraic/token-stream.js';
import type { Token } from '../algebraic/tokens.js';
import { orUnreadable } from '../algebraic/unsupported.js';

export type InstanceHead = {
  class: string;
  type: string;
  at: Token;
  /** A standalone `deriving` with no `via`. */
  isDerived: boolean;
  /** In a standalone `deriving`: what stands before `instance`, such as `via T`. */
  strategy: Token[];
  methods: Token[][];
};

const heads = new WeakMap<Token[], InstanceHead | undefined>();

/** Of `instance … where`, or of a standalone `deriving`. */
export function headOfInstance(item: Token[]): InstanceHead | undefined {
  if (!['instance', 'deriving'].includes(item[0]?.text ?? '')) return undefined;
  if (!heads.has(item)) heads.set(item, parseHead(item));
  return heads.get(item);
}

function parseHead(item: Token[]): InstanceHead | undefined {
  const texts = item.map(({ text }) => text);
  const [start, where] = [texts.indexOf('instance'), indexOutside(item, 'where')];
  const end = where < 0 ? item.length : where;
  const head = item.slice(Math.max(start, texts.lastIndexOf('=>', end), texts.lastIndexOf('⇒', end)) + 1, end);
  // An instance for a list of a type is not that type's.
  const [at, type] = head.filter(({ kind, text }) => kind === 'upper' || text === '[');
  if (!at || type?.kind !== 'upper') return undefined;
  const body = item.slice(end + 1);
  const methods = orUnreadable(() => takeBlock(new TokenStream(body)));
  return {
    class: splitName(at.text).base,
    type: type.text,
    at,
    isDerived: start > 0 && texts[1] !== 'via',
    strategy: item.slice(1, Math.max(start, 1)),
    methods: Array.isArray(methods) ? methods : [body],
  };
}
