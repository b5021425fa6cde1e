// Adds what one test saw to what is remembered of a page, so that seeing it again changes nothing.
import { withThing } from '../../project/remembered.js';
import { patternOf } from '../../resolve/similarity.js';
import { keyOfLook, keyOfThing } from '../../rule/remembered-keys.js';
import type { RememberedLook, RememberedThing } from '../../rule/remembered.js';

/** Enough for a few sister sites and screen sizes. The oldest gives way. */
const MOST_LOOKS = 6;

export function merged(things: RememberedThing[], seen: RememberedThing): RememberedThing[] {
  const { fingerprints = [], absentAmong, ...name } = seen;
  if (hasOtherNumber(things, seen)) return things;
  return withThing(things, name, (known) => {
    const looks = fingerprints.reduce(withLook, known.fingerprints ?? []).slice(-MOST_LOOKS);
    return {
      ...known,
      absentAmong: absentAmong ? [...new Set([...(known.absentAmong ?? []), ...absentAmong])] : known.absentAmong,
      fingerprints: looks.length ? looks : undefined,
    };
  });
}

/** "Order 17" stands for "Order 18" too, or each run would add one. */
function hasOtherNumber(things: RememberedThing[], { name, ...rest }: RememberedThing): boolean {
  const keyWith = (thing: typeof rest, words: string): string => keyOfThing({ ...thing, name: patternOf(words) });
  const alike = /\d/.test(name) ? things.filter((other) => keyWith(other, other.name) === keyWith(rest, name)) : [];
  return alike.length > 0 && !alike.some((other) => other.name === name);
}

function withLook(known: RememberedLook[], look: RememberedLook): RememberedLook[] {
  const at = known.findIndex((other) => keyOfLook(other) === keyOfLook(look));
  if (at < 0) return [...known, look];
  return look.used ? known.with(at, { ...known[at]!, used: true }) : known;
}
