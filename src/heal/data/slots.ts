// Finds a field again in records that were rebuilt, where neither its name nor its place is left.
import { shapeOf, trim } from '../../resolve/data/cut.js';
import type { Row } from '../../resolve/data/records.js';
import { elementsOf, type Region } from '../../resolve/data/region.js';
import type { ValueField } from '../../rule/data.js';
import type { Fingerprint } from '../../rule/memory.js';
import { append } from '../../tree/collections.js';
import { ancestorsOf, classesOf } from '../../tree/nodes.js';
import { previewOf } from '../../tree/text.js';
import { isStableClass, wordsOf } from '../../tree/tokens.js';
import { readText } from '../../view/text.js';
import { ownWordsOf } from './moved.js';
import { describeWay, type HealedValues } from './value.js';

const CONFIDENCE = 0.6;
/** The share of the records that must have the field. */
const LEAST_SHARE = 0.5;
const NOT_A_VALUE = /^(del|s|strike|button|option)$/;
const TELLING_TAG = /^(a|h[1-6]|img|time)$/;

/** Of one tag and class: each record's element and what it would give. */
type Slot = ({ element: Element; value: string } | undefined)[];

export interface Rebuilt {
  regions: Region[];
  /** What the other fields have read. */
  rows: Row[];
  fingerprints: Fingerprint[];
  /** The other fields that are lost. */
  rivals: ValueField[];
}

/**
 * The only text that no other field has taken and that looks like the examples. Money tells itself by its sign.
 * Any words or bare number look like any other, so they must also be what the recorded records said.
 */
export function healBySlot(
  field: ValueField,
  { regions, rows, fingerprints, rivals }: Rebuilt,
): HealedValues | undefined {
  const { ways, shapes = [] } = field;
  const way = ways[0]!;
  if (
    way.attribute ||
    way.json ||
    way.caption ||
    rivals.some((other) => other.shapes?.some((shape) => shapes.includes(shape)))
  )
    return undefined;
  const isMostly = (test: (own: NonNullable<Slot[number]>, i: number) => boolean) => (slot: Slot) =>
    slot.filter((own, i) => own && test(own, i)).length >= LEAST_SHARE * regions.length;
  const [slot, rival] = slotsIn(regions, (text) => trim(text, way)?.trim())
    .filter(isMostly(({ value }, i) => shapes.includes(shapeOf(value)) && !Object.values(rows[i]!).includes(value)))
    .filter((own) => new Set(own.flatMap((hit) => hit?.value ?? [])).size > 1);
  if (!slot || rival) return undefined;
  const isMoney = shapes.every((shape) => /\p{Sc}/u.test(shape));
  if (!isMoney && !fingerprints.some((record) => wasRecorded(slot, regions, record))) return undefined;
  const elements = slot.flatMap((own) => own?.element ?? []);
  return {
    elements,
    values: slot.map((own) => (own && (!isMoney || /\d/.test(own.value)) ? own.value : null)),
    confidence: CONFIDENCE,
    recorded: describeWay(way),
    found: previewOf(elements[0]!),
    reasons: [
      'the only text left that looks like the examples',
      ...(isMoney ? [] : ['same as in the recorded records']),
    ],
  };
}

/** Whether what a field's own ways read in other markup is still that field: a `p` may be anything now, and a link "Details". */
export function outlastsTags({ ways }: ValueField, values: (string | null)[]): boolean {
  const { by, path } = ways[0]!;
  const isTelling = by === 'name' && TELLING_TAG.test(String(path?.at(-1)?.tag));
  return by === 'caption' || (isTelling && new Set(values.filter(Boolean)).size > 1);
}

function slotsIn(regions: Region[], cut: (text: string) => string | undefined): Slot[] {
  const kinds = new Map<string, [record: number, element: Element][]>();
  for (const [i, region] of regions.entries())
    for (const element of elementsOf(region)) {
      const isInnermost = !Array.from(element.children).some((child) => readText(child) === readText(element));
      const isValue = ![element, ...ancestorsOf(element)].some(({ localName }) => NOT_A_VALUE.test(localName));
      const kind = `${element.localName} ${classesOf(element).find(isStableClass)}`;
      if (element !== region.root && isInnermost && isValue) append(kinds, kind, [i, element]);
    }
  return [...kinds.values()].map((found) => {
    const slot: Slot = regions.map(() => undefined);
    const counts = regions.map(() => 0);
    for (const [i, element] of found) {
      const value = cut(readText(element));
      if (value) slot[i] = counts[i]!++ ? undefined : { element, value };
    }
    return slot;
  });
}

/** Whether two recorded records are here with all their words, and had this slot's value among them. */
function wasRecorded(slot: Slot, regions: Region[], record: Fingerprint): boolean {
  const texts = regions.map(({ root, run }) => wordsOf(readText(run ?? root)).join(''));
  const recorded = wordsOf(record.samples?.join(' ') ?? '');
  const kept = ownWordsOf(record).filter((words) =>
    slot.some((own, i) => {
      const value = wordsOf(own?.value ?? '');
      return (
        words.every((word) => texts[i]!.includes(word)) &&
        value.some((word) => words.includes(word)) &&
        value.every((word) => recorded.includes(word))
      );
    }),
  );
  return kept.length > 1;
}
