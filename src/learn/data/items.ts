// Learns the way to the items of a list inside a record.
import { cutFrom } from '../../resolve/data/cut.js';
import { hitsOf, type Reading } from '../../resolve/data/read.js';
import { locate, type Region } from '../../resolve/data/region.js';
import { follow } from '../../resolve/match.js';
import type { Way } from '../../rule/data.js';
import { LikewiseError, quote } from '../../rule/error.js';
import type { Path, Test } from '../../rule/path.js';
import { ancestorsOf, commonAncestor, parentOf } from '../../tree/nodes.js';
import { headingOf } from '../../tree/text.js';
import { readText } from '../../view/text.js';
import { tagOf, testOf } from '../describe.js';
import { generalize } from '../generalize.js';
import { combine, mergeTests } from '../merge.js';
import { CAPTION_TAG, endsInColon } from './captions.js';
import { cutsFor } from './cuts.js';
import { chainOf } from './descent.js';
import { TIERS } from './rank.js';
import { routesTo, type Route } from './routes.js';
import type { Sighting } from './sighting.js';
import { jsonWays, waysTo } from './ways.js';

const SEPARATORS = [',', ';', '|', '·', '•', '/'];

/** Some of the items of one record's list. */
export interface Sample<Item> {
  region: Region;
  items: Item[];
}

export function learnEach(previous: Way | undefined, name: string, samples: Sample<Sighting>[], reading: Reading): Way {
  const reads = (way: Way): boolean =>
    samples.every(({ region, items }) => {
      const values = hitsOf(way, region, reading).map(({ value }) => value);
      return items.every(({ value }) => values.includes(value));
    });
  if (previous && reads(previous)) return previous;
  const { region, items } = samples.toSorted((a, b) => b.items.length - a.items.length)[0]!;
  const { element, value, attribute } = items[0]!;
  if (items[0]!.json) {
    const lax = jsonWays(items[0]!, region).map(({ by: _, ...way }) => ({
      ...way,
      json: way.json!.filter((key) => typeof key !== 'number'),
    }));
    return lax.find(reads) ?? unlike(name);
  }
  const isOneText = items.length > 1 && items.every((item) => item.element === element && item.node === items[0]!.node);
  let ways: Way[];
  if (isOneText) ways = splitWays(items, region, reading);
  else {
    const elements = samples.map((sample) => ({ ...sample, items: sample.items.map((item) => item.element) }));
    const path = pathToItems(previous?.path, elements);
    const cuts = [
      ...cutsFor(element, { value, attribute }, reading.base),
      { unit: 'text' as const },
      { unit: 'line' as const },
    ];
    ways = cuts.map(({ by: _, ...cut }) => ({ ...(path.length && { path }), ...cut }));
  }
  return ways.find(reads) ?? unlike(name);
}

function unlike(name: string): never {
  throw new LikewiseError(`The items given for ${quote(name)} are too unlike to be one list. Give items of one kind.`);
}

/** "red, green, blue", or lines of one element. */
function splitWays(items: Sighting[], region: Region, reading: Reading): Way[] {
  const { element, node, attribute } = items[0]!;
  const text = attribute ? cutFrom(element, { attribute })[0]! : readText(node ? [node] : element);
  const start = text.slice(0, text.indexOf(items[0]!.value)).match(/^.*[:：] ?/)?.[0].length ?? 0;
  return waysTo({ element, value: text.slice(start), attribute }, region, reading)
    .sort((a, b) => TIERS[a.by!] - TIERS[b.by!])
    .flatMap((way) => [...SEPARATORS, ' '].map((split) => ({ ...way, split })));
}

/** From the record to the given items and their like. */
export function pathToItems(previous: Path | undefined, samples: Sample<Element>[], opener: Test = {}): Path {
  const takesAll = (path: Path): boolean =>
    samples.every(({ region, items }) => items.every((item) => locate(path, region).includes(item)));
  if (previous && takesAll(previous)) return previous;
  const { region, items } = samples.toSorted((a, b) => b.items.length - a.items.length)[0]!;
  const first = items[0]!;
  const holder = holderOf(items);
  const depth = ancestorsOf(first).indexOf(holder) + 1;
  const kindAt = (level: number): Test =>
    samples
      .flatMap((sample) => sample.items.map((item) => [item, ...ancestorsOf(item)][level] ?? item))
      .map((element): Test => ({
        ...tagOf(element),
        classes: testOf(element).classes?.slice(0, items.length > 1 ? 2 : 1),
      }))
      .reduce((a, b) => mergeTests(a, b));
  const down: Path = Array.from({ length: depth }, (_, i) => ({ axis: 'child', ...kindAt(depth - 1 - i) }));
  if (!down.length || !chainOf(first, region).length) return [];
  down.push(combine(down.pop()!, opener));

  const isInside = chainOf(holder, region).length > 0;
  const wanted = isInside ? follow(down, holder) : locate(down, region);
  const heading = headingOf(holder);
  const { axis: _, ...last } = down.at(-1)!;
  const heads = isInside ? routesTo(holder, region).sort((a, b) => TIERS[a.by] - TIERS[b.by]) : [];
  const paths = [
    ...(isInside && endsInColon(heading) ? [[{ ...tagOf(holder), heading }, ...down]] : []),
    ...(last.classes ? [[last]] : []),
    ...heads.filter(isLasting).map(({ path = [] }) => [...path, ...down]),
    down,
  ].filter(takesAll);
  const path = paths.find((tried) => locate(tried, region).length === wanted.length) ?? paths[0] ?? [last];
  return previous ? generalize([previous, path]) : path;
}

/** Text before a list may be its record's title, unless it is marked as a caption. */
function isLasting({ by, path: [first = {}] = [] }: Route): boolean {
  const text = first.text ?? first.caption ?? first.heading;
  return typeof text !== 'string' || (by === 'caption' && (endsInColon(text) || CAPTION_TAG.test(String(first.tag))));
}

/** The element that the items stand side by side in. A lone item's wrappers are part of it. */
function holderOf(items: Element[]): Element {
  const shared = commonAncestor(items)!;
  if (!items.includes(shared)) return shared;
  const wrapper = ancestorsOf(shared)
    .slice(0, 2)
    .find((outer) => outer.localName === 'li' && readText(outer) === readText(shared));
  return parentOf(wrapper ?? shared) ?? shared;
}
