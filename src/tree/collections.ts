// Two ways to fill a Map.

const MAX_CACHED = 20_000;

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** Remembers the results of a function of text: pages repeat their texts and classes. */
export function cached<T>(compute: (text: string) => T): (text?: string) => T {
  const known = new Map<string, T>();
  return (text = '') => {
    let result = known.get(text);
    if (result === undefined) {
      if (known.size > MAX_CACHED) known.clear();
      known.set(text, (result = compute(text)));
    }
    return result;
  };
}
