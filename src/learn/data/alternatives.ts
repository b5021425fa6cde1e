// Proposes further ways to a field's value, for the other records of the page to judge.
import { cutFrom, piecesOf } from '../../resolve/data/cut.js';
import type { Reading } from '../../resolve/data/read.js';
import { elementsOf, holds, type Region } from '../../resolve/data/region.js';
import { slotsOf } from '../../resolve/data/template.js';
import type { Cut, Way } from '../../rule/data.js';
import { ancestorsOf, isElement, isWithin } from '../../tree/nodes.js';
import { readText } from '../../view/text.js';
import { distinct } from '../merge.js';
import { chainOf } from './descent.js';
import { namesOf } from './names.js';
import { occurrencesOf } from './occurrences.js';
import { rank } from './rank.js';
import { placesIn } from './search.js';
import type { Sighting } from './sighting.js';
import { waysTo } from './ways.js';

const MOST_ECHOES = 4;
const MOST_WRAPPERS = 3;
/** A mark is up to this many words, numbers or runs of punctuation. */
const MARK_TOKENS = 3;
const TOKEN = /\p{L}+|\d+(?:[.,:/-]\d+)*|[^\p{L}\d]+/gu;

const FRAMES: Cut[] = [
  {},
  ...(['line', 'text'] as const).flatMap((unit) => [{ unit }, ...[1, 2, -1].map((nth) => ({ unit, nth }))]),
];

/** An example record. Without a sighting, it was said to lack the field. */
export interface FieldExample {
  region: Region;
  sighting?: Sighting;
  /** The user pointed at the element, so the same value elsewhere is not meant. */
  isPointed?: boolean;
}

export interface Alternative {
  way: Way;
  /** The slot of the place that it was made for. */
  origin: string;
}

/** Ways from other places of the value. `inDepth` adds looser paths and every cut, which takes far longer. */
export function alternativesTo(
  { region, sighting, isPointed }: FieldExample,
  inDepth: boolean,
  reading: Reading,
): Alternative[] {
  if (!sighting) return [];
  const waysFrom = (place: Sighting): Way[] => {
    const ways = waysTo(place, region, reading);
    if (!inDepth) return ways;
    const loosened = ways.flatMap((way) => loosenedPaths(way, place, region));
    return [...ways, ...loosened, ...(place.attribute ? [] : recuts(place, ways, region, reading))];
  };
  return [sighting, ...(isPointed ? [] : echoesOf(sighting, region, reading))].flatMap((place) => {
    const isNew = place !== sighting || occurrencesOf(place.value, readText(place.element)).length > 1;
    const own = inDepth && place === sighting ? [place, ...lineAround(place, region)] : isNew ? [place] : [];
    const origin = originOf(place, region);
    return [...own, ...wrappersOf(place, region)].flatMap(waysFrom).map((way) => ({ way, origin }));
  });
}

export function originOf({ element }: Sighting, region: Region): string {
  return slotsOf(region).of.get(element) ?? '';
}

/** For a value that is part of a text: the best path by name and by place, and any caption, each with other marks. */
function recuts(place: Sighting, ways: Way[], region: Region, reading: Reading): Way[] {
  const content = region.run && !chainOf(place.element, region).length ? region.run : place.element;
  if (readText(content) === place.value) return [];
  const paths = waysTo({ ...place, value: readText(content) }, region, reading)
    .map((way) => rank(way, [], reading))
    .sort((a, b) => a.tier - b.tier || a.cost - b.cost)
    .map(({ way: { by, row, column, path } }): Way => ({ by, row, column, path }));
  const cuts = markedCuts(content, place, FRAMES);
  const captioned = ways.filter(({ caption }) => caption).slice(0, 2);
  return [
    ...ways.map((way): Way => ({ ...way, strip: true })),
    ...distinct([...paths.slice(0, 1), ...paths.filter(({ by }) => by === 'place').slice(0, 1)]).flatMap((path) =>
      cuts.map((cut): Way => ({ ...path, ...cut, ...(cut.nth && { by: 'place' }) })),
    ),
    ...captioned.flatMap(({ by, row, column, path, unit, caption }) =>
      markedCuts(content, place, [{ unit, caption }]).map((cut) => ({ by, row, column, path, ...cut })),
    ),
  ];
}

/** The other places in the record that have the same value. */
function echoesOf(sighting: Sighting, region: Region, reading: Reading): Sighting[] {
  const tops = region.run?.filter(isElement) ?? [region.root as Element];
  const isApart = ({ element, attribute }: Sighting): boolean =>
    element !== sighting.element || attribute !== sighting.attribute;
  return tops
    .flatMap((top) => placesIn(top, { type: 'value', name: '', value: sighting.value }, reading.base))
    .filter((place) => isApart(place) && place.value === sighting.value)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_ECHOES);
}

/** The elements around the value that hold nothing else. Another record may have more in them, or other markup. */
function wrappersOf(sighting: Sighting, region: Region): Sighting[] {
  const text = readText(sighting.element);
  if (sighting.attribute) return [];
  return ancestorsOf(sighting.element)
    .filter((outer) => holds(region, outer) && readText(outer) === text)
    .slice(0, MOST_WRAPPERS)
    .map((element) => ({ ...sighting, element, node: undefined }));
}

/** The line that an inline value stands in. */
function lineAround(sighting: Sighting, region: Region): Sighting[] {
  const text = readText(sighting.element);
  const element = ancestorsOf(sighting.element).find((outer) => readText(outer) !== text);
  const isNear = element && holds(region, element) && readText(element).length < text.length + 120;
  return isNear && !sighting.attribute ? [{ ...sighting, element, node: undefined }] : [];
}

/** The same way with less asked of its element: any tag, the first of several, or no class. */
function loosenedPaths(way: Way, { element }: Sighting, region: Region): Way[] {
  const last = way.path?.at(-1);
  if (!last || !chainOf(element, region).length) return [];
  const { tag, not: _not, classes, ...rest } = last;
  const withLast = (step: typeof last): Way => ({ ...way, path: way.path!.with(-1, step) });
  const isOnly = !elementsOf(region).some(
    (other) => other.localName === tag && !isWithin(other, element) && !isWithin(element, other),
  );
  return [
    ...(classes || last.attrs ? [withLast({ ...last, tag: undefined })] : []),
    ...(last.not ? [withLast({ ...last, not: undefined })] : []),
    ...(classes && (way.path!.length > 1 || isOnly) ? [{ ...withLast({ ...rest, tag }), by: 'place' as const }] : []),
    ...(!last.nth && !way.caption ? [{ ...way, first: true as const, by: 'place' as const }] : []),
    ...(way.path!.length === 1
      ? namesOf(element).map((name): Way => ({ ...way, by: 'name', path: [{ ...name, tag: undefined }] }))
      : []),
  ];
}

/** Every pair of marks around the value. Those that are this record's data will fail in the others. */
function markedCuts(content: Element | Node[], { value }: Sighting, frames: Cut[]): Cut[] {
  const cuts = frames.flatMap((frame) =>
    piecesOf(content, frame).flatMap((piece) =>
      occurrencesOf(value, piece).flatMap((start) => {
        const lead = piece.slice(0, start).match(TOKEN) ?? [];
        const tail = piece.slice(start + value.length).match(TOKEN) ?? [];
        const starts = marksOf(lead.toReversed(), (tokens) => tokens.reverse().join('')).flatMap((after): Cut[] => [
          { after },
          ...(/\d/.test(after) ? [] : [{ split: after, part: -1 }]),
        ]);
        const ends = marksOf(tail, (tokens) => tokens.join('')).flatMap((before): Cut[] => [
          { before },
          { before, last: true },
          { until: [before] },
        ]);
        return [{}, ...starts].flatMap((from) =>
          [{}, ...ends].map((to): Cut => withFigures({ ...frame, ...from, ...to })),
        );
      }),
    ),
  );
  const gives = (cut: Cut): boolean => {
    const values = cutFrom(content, cut);
    return values.length > 0 && values.every((found) => found === value);
  };
  return distinct(cuts.flatMap((cut) => [cut, { ...cut, strip: true as const }])).filter(gives);
}

function marksOf(tokens: string[], join: (tokens: string[]) => string): string[] {
  const marks = tokens.slice(0, MARK_TOKENS).map((_, i) => join(tokens.slice(0, i + 1)));
  return [...new Set([marks[0]?.trim(), ...marks.map((mark) => mark.replace(/\d+/g, '9'))])].filter(
    (mark) => !!mark,
  ) as string[];
}

function withFigures(cut: Cut): Cut {
  return /9/.test([cut.after, cut.before, cut.until].join()) ? { ...cut, figures: true } : cut;
}
