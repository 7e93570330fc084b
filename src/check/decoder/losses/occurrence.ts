// A sample as a tree of its values, each with its unified path and with what the decoder did to it.
import type { PathNode } from '../../paths/path-node.js';
import { holderOf } from '../../paths/walk.js';
import { isContainer, type Key, plainJson, setMember, type Value } from '../../values/value.js';

/** A watched object gives its occurrence when it is asked for this key. */
export const occurrenceKey = Symbol('occurrence');

/** JavaScript itself asks any object for these. */
const askedOfAll = new Set(['then', 'toJSON', 'length', ...Object.getOwnPropertyNames(Object.prototype)]);

/** An object with more members than this finds them through a table. */
const mostSearched = 16;

/** What only an object or an array has. It is kept apart, since a large sample has millions of scalars. */
class Inside {
  readonly children: Occurrence[];
  byKey: Map<Key, Occurrence> | undefined = undefined;
  size = 1;
  listings = 0;
  missingKeys: string[] | undefined = undefined;
  isHeld = false;
  isModified = false;

  constructor(length: number) {
    this.children = new Array(length);
  }
}

const noMembers: Occurrence[] = [];

/** One value of one sample. An object or an array is also the handler of the proxy that watches it. */
export class Occurrence implements ProxyHandler<object> {
  readonly value: Value;
  readonly node: PathNode;
  readonly parent: Occurrence | undefined;
  readonly key: Key;
  private readonly inside: Inside | undefined;

  /** The decoder asked for this value, and did not just go through all the keys of its object. */
  isNamed = false;
  fetches = 0;
  /** The decoder looked inside this object or array. */
  isEntered = false;
  /** How often this scalar is found in the result. For a container, `all` means that something in it is. */
  appears: 'all' | 'some' | 'none' = 'none';

  constructor(value: Value, node: PathNode, parent?: Occurrence, key: Key = '') {
    this.value = value;
    this.node = node;
    this.parent = parent;
    this.key = key;
    this.inside = undefined;
    if (!isContainer(value)) return;
    const holder = holderOf(node, value);
    const inside = new Inside(Array.isArray(value) ? value.length : value.size);
    let index = 0;
    for (const [memberKey, member] of value.entries()) {
      const child = new Occurrence(member, holder.at(memberKey), this, memberKey);
      inside.children[index++] = child;
      inside.size += child.size;
    }
    this.inside = inside;
  }

  get children(): readonly Occurrence[] | undefined {
    return this.inside?.children;
  }

  /** How many values it has, counting itself. */
  get size(): number {
    return this.inside?.size ?? 1;
  }

  /** How often the keys of this object were listed. */
  get listings(): number {
    return this.inside?.listings ?? 0;
  }

  /** The keys that the decoder asked this object for in vain, each as often as it did. */
  get missingKeys(): string[] | undefined {
    return this.inside?.missingKeys;
  }

  /** The result holds this very object or array. */
  get isHeld(): boolean {
    return this.inside?.isHeld === true;
  }

  /** The decoder wrote to it, or to something in it. */
  get isModified(): boolean {
    return this.inside?.isModified === true;
  }

  get isFetched(): boolean {
    return this.fetches > 0 || !this.parent;
  }

  /** It is one of any number of items or dict values. */
  get isRepeated(): boolean {
    const kind = this.node.member.step?.kind;
    return kind === 'items' || kind === 'values';
  }

  get keys(): Key[] {
    return this.parent ? [...this.parent.keys, this.key] : [];
  }

  members(): readonly Occurrence[] {
    return this.inside?.children ?? noMembers;
  }

  member(key: Key): Occurrence | undefined {
    const { inside } = this;
    const name = String(key);
    if (Array.isArray(this.value)) return String(Number(key)) === name ? inside?.children[Number(key)] : undefined;
    if (!inside || inside.children.length <= mostSearched) return inside?.children.find((child) => child.key === name);
    inside.byKey ??= new Map(inside.children.map((child) => [child.key, child]));
    return inside.byKey.get(name);
  }

  markHeld(): void {
    if (this.inside) this.inside.isHeld = true;
  }

  /** The JSON to decode. Its proxies are all made at once, since a frozen object may not swap a value for a proxy. */
  watched(): unknown {
    if (!this.children) return plainJson(this.value);
    if (Array.isArray(this.value))
      return new Proxy(
        this.members().map((child) => child.watched()),
        this,
      );
    const object = {};
    for (const child of this.children) setMember(object, String(child.key), child.watched());
    return new Proxy(object, this);
  }

  /** Call this after decoding. Fetches that listing all the keys does not explain were by name. */
  settleReads(): void {
    let passes = this.listings;
    for (const child of this.members()) passes = Math.min(passes, child.fetches);
    for (const child of this.members()) {
      child.isNamed ||= child.fetches > passes;
      child.settleReads();
    }
  }

  /** For a decoder that cannot be given proxies. */
  assumeAllRead(): void {
    this.fetches = 1;
    this.isNamed = true;
    this.isEntered = true;
    for (const child of this.members()) child.assumeAllRead();
  }

  get(object: object, key: string | symbol): unknown {
    if (key === occurrenceKey) return this;
    const child = this.ask(key);
    if (child) {
      child.fetches++;
      child.isNamed ||= this.listings === 0;
    }
    return Reflect.get(object, key);
  }

  has(object: object, key: string | symbol): boolean {
    const child = this.ask(key);
    if (child) child.isNamed = true;
    return key in object;
  }

  ownKeys(object: object): (string | symbol)[] {
    this.isEntered = true;
    if (this.inside) this.inside.listings++;
    return Reflect.ownKeys(object);
  }

  getOwnPropertyDescriptor(object: object, key: string | symbol): PropertyDescriptor | undefined {
    this.ask(key);
    return Reflect.getOwnPropertyDescriptor(object, key);
  }

  defineProperty(object: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    // Freezing gives no value.
    if ('value' in descriptor || 'get' in descriptor) this.markModified();
    return Reflect.defineProperty(object, key, descriptor);
  }

  deleteProperty(object: object, key: string | symbol): boolean {
    this.markModified();
    return Reflect.deleteProperty(object, key);
  }

  private ask(key: string | symbol): Occurrence | undefined {
    if (typeof key !== 'string') return undefined;
    const child = this.member(key);
    if (child || Array.isArray(this.value)) this.isEntered ||= key !== 'then';
    else if (this.inside && !askedOfAll.has(key)) {
      this.isEntered = true;
      this.inside.missingKeys ??= [];
      this.inside.missingKeys.push(key);
    }
    return child;
  }

  private markModified(): void {
    if (this.inside) this.inside.isModified = true;
    this.parent?.markModified();
  }
}
