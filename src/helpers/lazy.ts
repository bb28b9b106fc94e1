/** Computes a value at the first call, and remembers it. */
export function lazy<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}

/** Like `lazy`, with one value per key. */
export function lazyByKey<Key, T>(compute: (key: Key) => T): (key: Key) => T {
  let known: Map<Key, T> | undefined;
  return (key) => {
    known ??= new Map();
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as T;
  };
}
