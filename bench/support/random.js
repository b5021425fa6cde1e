// Random choices that a seed repeats.
import { createHash } from 'node:crypto';

export function randomFrom(seed) {
  let draws = 0;
  const token = () => createHash('sha1').update(`${seed} ${draws++}`).digest('hex').slice(0, 6);
  const below = (limit) => parseInt(token(), 16) % limit;
  return {
    token,
    below,
    chance: (share) => below(1000) < share * 1000,
    pick: (items) => items[below(items.length)],
    shuffled: (items) =>
      items
        .map((item) => ({ item, order: token() }))
        .sort((a, b) => (a.order < b.order ? -1 : 1))
        .map(({ item }) => item),
  };
}
