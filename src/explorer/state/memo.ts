/** Remembers the result for each object for as long as that object lives. */
export function memo<From extends object, To>(compute: (from: From) => To): (from: From) => To {
  const results = new WeakMap<From, To>();
  return (from) => {
    const result = results.get(from) ?? compute(from);
    results.set(from, result);
    return result;
  };
}
