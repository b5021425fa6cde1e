// Shields our scripts from old libraries, such as Prototype, that replace the built-ins of the page's world.

/** Runs in the page, from its source. The page has its own built-ins back before any of its code runs. */
export function withBuiltIns<Result>(work: () => Result): Result {
  const { from } = Array;
  const arrays = Array.prototype as unknown[] & { toJSON?: unknown };
  const { entries, toJSON } = arrays;
  const isPatched = Array.from([0], () => 1)[0] !== 1 || !('next' in [0].entries());
  try {
    if (isPatched) {
      Array.from = ((items: unknown[], map?: (item: unknown, i: number) => unknown) => {
        const all = items[Symbol.iterator as never] ? [...items] : [...arrays.slice.call(items)];
        return map ? all.map((item, i) => map(item, i)) : all;
      }) as never;
      arrays.entries = function (this: unknown[]) {
        return this.map((item, i): [number, unknown] => [i, item])[Symbol.iterator]();
      };
    }
    if (toJSON) arrays.toJSON = undefined;
    return work();
  } finally {
    if (isPatched) [Array.from, arrays.entries] = [from, entries];
    if (toJSON) arrays.toJSON = toJSON;
  }
}
