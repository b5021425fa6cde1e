// Times contestants in turns, checks their answers, and makes rows of the results.
import { deepStrictEqual } from 'node:assert';

/**
 * The median milliseconds of each contestant, by name. Every answer must equal `expected`, or `expected(name)`.
 * `prepare(name)` runs before each sample and off the clock; the contestant gets its result.
 * For an action, `outcome()` reads the answer afterwards, off the clock too.
 */
export async function race(contestants, { expected, prepare, outcome, samples = 15, warmUps = 3 }) {
  const names = Object.keys(contestants);
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = -warmUps; round < samples; round++)
    // The order alternates, so that no one always inherits the same one's garbage.
    for (const name of round % 2 ? names.toReversed() : names) {
      const prepared = await prepare?.(name);
      const start = performance.now();
      const returned = await contestants[name](prepared);
      if (round >= 0) times[name].push(performance.now() - start);
      const answer = outcome ? await outcome() : returned;
      deepStrictEqual({ [name]: answer }, { [name]: typeof expected === 'function' ? expected(name) : expected });
    }
  return Object.fromEntries(names.map((name) => [name, median(times[name])]));
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** A row whose target is that ours is at most `factor` times the peer's. */
export function atMost(factor, name, ours, peer, unit = 'ms') {
  return { name, ours, peer, unit, target: `at most ${factor}×`, met: ours <= factor * peer };
}
