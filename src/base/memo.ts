/** A Map or a WeakMap. */
interface Store<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** The value under `key`, made and stored on first use. */
export function remembered<K, V>(map: Store<K, V>, key: K, make: () => NoInfer<V>): V {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as V;

  const value = make();
  map.set(key, value);
  return value;
}
