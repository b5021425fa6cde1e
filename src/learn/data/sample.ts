// Takes some of a page's records to stand for all.

/** How many records the ways to a field are tried on. */
export const MOST_PEERS = 24;

/** Evenly spread, from the first. */
export function sampleOf<Item>(items: Item[], most = MOST_PEERS): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, i) => i % stride === 0);
}
