/** The value under `key`, made and stored first if there is none. */
export function entryOf<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Groups keep the order in which their first item came. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    // Most groups stay at one item, and a first push would reserve room for 17.
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Does pure work once for each object, which must not change, and keeps the result for as long as the object lives. */
export function remembered<K extends object, V extends object | string>(work: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = work(key)));
    return result;
  };
}
