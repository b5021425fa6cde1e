// Records what a rule's targets and their look-alikes look like.
import { parentsOf, surveyOf } from '../heal/element/survey.js';
import { familyOf, nameOf } from '../heal/element/traits.js';
import { isCommand, similarity } from '../resolve/similarity.js';
import type { Fingerprint, Memory } from '../rule/memory.js';
import { isRow } from '../view/rows.js';
import { elementFingerprint, listFingerprint, type Sighting } from './memory-fingerprint.js';
import { withoutTypedValues } from './memory-privacy.js';

const MAX_SIGHTINGS = 6;
const ITEM_DEPTH = 6;
/** Texts that share less than this are unrelated. */
const RELATED = 0.5;

/** Adds a sighting to a rule's memory. The first sighting and the latest few are kept. */
export function remember(previous: Memory | undefined, sighting: Sighting): Memory {
  const { kind, examples } = sighting;
  let fingerprints = previous?.fingerprints ?? [];
  if (examples.length) {
    const survey = sighting.survey ?? surveyOf(examples[0]!);
    const fresh =
      kind === 'list'
        ? [listFingerprint(sighting, survey)]
        : examples.slice(0, MAX_SIGHTINGS).map((example) => elementFingerprint(example, sighting, survey));
    const node = survey.nodeOf(examples[0]!);
    const isRepeated =
      !!node &&
      [node, ...parentsOf(node)]
        .slice(0, ITEM_DEPTH)
        .some(({ element }) => isRow(element) || element.localName === 'li');
    for (const fingerprint of withoutTypedValues(fresh, survey))
      fingerprints = add(fingerprints, fingerprint, isRepeated);
  }
  if (sighting.isSlot && fingerprints.length) fingerprints = [fingerprints.reduce(sharedBy)];
  if (fingerprints.length > MAX_SIGHTINGS) fingerprints = [fingerprints[0]!, ...fingerprints.slice(1 - MAX_SIGHTINGS)];
  return fingerprints.length ? { fingerprints } : {};
}

function add(known: Fingerprint[], fresh: Fingerprint, isRepeated: boolean): Fingerprint[] {
  if (known.some((old) => identityOf(old) === identityOf(fresh))) return known;
  const slot = known.find((old) => isSameSlot(old, fresh, isRepeated));
  return slot ? known.map((old) => (old === slot ? sharedBy(old, fresh) : old)) : [...known, fresh];
}

/** Seeing the same thing again, a few pixels away or among other neighbours, changes no rule file. */
function identityOf({
  box: _box,
  lookAlikes: _lookAlikes,
  samples: _samples,
  count: _count,
  outline: _outline,
  line: _line,
  ...rest
}: Fingerprint): string {
  return JSON.stringify(Object.entries(rest).sort());
}

/** The same place with unrelated content: the first result of two days, or the titles of two products. */
function isSameSlot(old: Fingerprint, fresh: Fingerprint, isRepeated: boolean): boolean {
  if (fresh.count || old.tag !== fresh.tag || old.path !== fresh.path || old.classes !== fresh.classes) return false;
  if (old.anyText) return old.caption === fresh.caption || !fresh.anyText;
  const [one, other] = [nameOf(old), nameOf(fresh)];
  const family = familyOf(fresh);
  const isItem = family === 'action' && isRepeated;
  const areCommands = isCommand(one) && isCommand(other);
  return !!one && !!other && similarity(one, other) < RELATED && (family === 'content' || (isItem && !areCommands));
}

function sharedBy(old: Fingerprint, fresh: Fingerprint): Fingerprint {
  const shared = Object.entries(old).filter(
    ([trait, value]) =>
      trait === 'box' || (trait !== 'outline' && trait !== 'line' && value === fresh[trait as keyof Fingerprint]),
  );
  return { ...(Object.fromEntries(shared) as Fingerprint), anyText: true };
}
