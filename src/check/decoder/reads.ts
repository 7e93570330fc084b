/** What was read of one object or array. */
export type Reads = { keys: Set<string>; inside: Map<string, Reads> };

/**
 * Parses a sample into proxies that note each key whose value is fetched. They are all made at once,
 * since a proxy may not swap a value for its own once the decoder has frozen the object.
 */
export function watched(text: string): { json: unknown; reads: Reads } {
  const reads: Reads = { keys: new Set(), inside: new Map() };
  const json: unknown = JSON.parse(text);
  return { json: isObject(json) ? watch(json, reads) : json, reads };
}

function watch(target: Record<string, unknown>, reads: Reads): object {
  for (const [key, value] of Object.entries(target)) {
    if (!isObject(value)) continue;
    const inner: Reads = { keys: new Set(), inside: new Map() };
    reads.inside.set(key, inner);
    // The key is the object's own already, so even `__proto__` is plainly assigned.
    target[key] = watch(value, inner);
  }
  return new Proxy(target, {
    get(object, key, receiver) {
      if (typeof key === 'string' && Object.hasOwn(object, key)) reads.keys.add(key);
      return Reflect.get(object, key, receiver);
    },
  });
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
