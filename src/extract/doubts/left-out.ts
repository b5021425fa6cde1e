// Finds content that is like the records, and that the rule does not take.
import { ALIKE, likenessTo, looksOf } from '../../resolve/data/likeness.js';
import { readRow, type Row } from '../../resolve/data/records.js';
import { regionsOf, type Region } from '../../resolve/data/region.js';
import { headingsOver, isHeadingRow } from '../../resolve/data/table.js';
import { kindsOf, signatureOf } from '../../resolve/data/template.js';
import { passes } from '../../resolve/match.js';
import type { Learned } from '../../rule/common.js';
import type { RecordRule } from '../../rule/data.js';
import { ancestorsOf, childrenOf, descendantsOf, isWithin, parentOf, type Root } from '../../tree/nodes.js';
import { layOut, readText } from '../../view/text.js';
import { doubtAbout, quoted, type Line, type PlacedDoubt, type Sheet } from './doubt.js';

const MOST_TRIED = 300;
const VALUES_SEEN = 30;
/** A page about one thing may show one more like it. More are a list. */
const LEAST_FOR_A_LIST = 2;
const LANDMARK = /^(aside|nav|footer|tfoot)$/;

export function leftOutOf(rule: Learned<RecordRule>, root: Root, sheet: Sheet): PlacedDoubt | undefined {
  const { lines, columns, reading } = sheet;
  const usual = columns.filter(({ hits }) => hits.filter(Boolean).length * 2 > hits.length);
  const at = lines.findIndex((_, i) => usual.every(({ hits }) => hits[i]));
  if (!usual.length || at < 0 || rule.span === 'column') return undefined;
  const record = lines[at]!.region.root as Element;
  const taken = new Set<Node>();
  for (const { region } of lines) for (const node of region.run ?? [region.root]) taken.add(node);
  const names = usual.map(({ hits }) =>
    [hits[at]!.element, ...ancestorsOf(hits[at]!.element)].find(
      (own) => isWithin(own, record) && own !== record && kindsOf(own).length,
    ),
  );
  // Fields with names of their own can be told in any wrapper. Nameless ones need the records' own.
  const key = usual.length > 1 && !rule.span && names.every(Boolean) ? names[0] : undefined;
  const seeds = outside(root, taken).filter(
    (other) =>
      (other.localName === record.localName && standsAs(record, other, sheet)) ||
      (other.localName === key?.localName && signatureOf(other) === signatureOf(key)),
  );
  if (!seeds.length) return undefined;

  const holders = new Set(lines.flatMap(({ region }) => ancestorsOf(region.root)));
  const looks = usual.map(({ hits }) => looksOf(hits.slice(0, VALUES_SEEN).flatMap((hit) => hit?.value ?? [])));
  const keyOf = (values: Row): string => JSON.stringify(usual.map(({ name }) => values[name]));
  const known = new Set(lines.map(({ values }) => keyOf(values)));
  const isExcepted = (element: Element): boolean =>
    [element, ...ancestorsOf(element)].some(
      (outer) => !holders.has(outer) && rule.container!.except?.some((test) => passes(outer, test)),
    );
  const isRefused = (element: Element): boolean =>
    isExcepted(element) ||
    ancestorsOf(element).some(
      (outer) => !holders.has(outer) && (LANDMARK.test(outer.localName) || refusedLists.has(outer)),
    );
  // The list learner has its reasons for what it keeps out, such as a line in bold that heads those below it.
  const outliers = columns.length > 1 ? [] : (rule.container!.selectors[0]!.at(-1)!.not ?? []);
  // One refused record speaks for its whole list.
  const refusedLists = new Set(
    seeds.filter((seed) => seed.localName === record.localName && isExcepted(seed)).map(parentOf),
  );
  const missed: Line[] = [];
  for (const seed of seeds.slice(0, MOST_TRIED)) {
    const isKey = key && signatureOf(seed) === signatureOf(key);
    const tops = isKey ? [seed, ...ancestorsOf(seed).slice(0, ancestorsOf(key).indexOf(record) + 2)] : [seed];
    for (const region of regionsOf(
      tops.filter((top) => !holders.has(top)),
      rule.span && runLength(lines[at]!.region),
    )) {
      const values = readRow(rule.fields, region, reading);
      const fits = usual.every(
        ({ name }, i) => typeof values[name] === 'string' && likenessTo(looks[i]!, values[name]) >= ALIKE,
      );
      if (!fits) continue;
      // A header or a side bar may repeat a record that is in the result.
      if (
        !known.has(keyOf(values)) &&
        !isRefused(region.root as Element) &&
        !outliers.some((test) => passes(seed, test))
      )
        missed.push({ region, values });
      known.add(keyOf(values));
      break;
    }
  }
  const fix = 'Give it as an example to take it in, or under `not` to keep it out.';
  return missed.length ? doubtAbout('left-out', missed, 'looks like the others', undefined, fix) : undefined;
}

/** For a rule that takes the whole page for one record: whether every one of its values is one of a series. */
export function seriesIn(root: Root, { lines: [line], columns }: Sheet): PlacedDoubt | undefined {
  const filled = columns.filter(({ hits }) => hits[0]);
  if (!filled.length || filled.every(({ field }) => field.ways[0]!.by === 'caption')) return undefined;
  const all = descendantsOf(root);
  const series = filled.map(({ hits: [hit], field }) => {
    const { element, value } = hit!;
    const { attribute, json, by } = field.ways[0]!;
    if (attribute || json || element.localName === 'h1') return [];
    const settingOf = (own: Element): string => [own, ...ancestorsOf(own).slice(0, 2)].map(signatureOf).join();
    const setting = settingOf(element);
    const texts = all
      .filter((other) => other.localName === element.localName && settingOf(other) === setting)
      .flatMap((other) => (readText(element) === value ? readText(other) : layOut(other).text.split('\n')));
    const own = texts.find((text) => text.includes(value)) ?? value;
    const looks = looksOf([own]);
    const isAlike = (text: string): boolean =>
      likenessTo(looks, text) === 1 && (by !== 'caption' || text.slice(0, 4) === own.slice(0, 4));
    return texts.filter((text) => text !== own && isAlike(text));
  });
  const counts = series.map(({ length }) => length);
  if (Math.min(...counts) < LEAST_FOR_A_LIST || Math.max(...counts) > 2 * Math.min(...counts)) return undefined;
  return {
    kind: 'left-out',
    fault: `The whole page is read as one record, but it has more like it, such as ${quoted(series[0]![0]!)}.`,
    fix: 'Give that one as a second example, and start afresh with `replace`.',
    region: line!.region,
  };
}

/** The elements that lie in no record. */
function outside(parent: Root, taken: Set<Node>, found: Element[] = []): Element[] {
  for (const child of childrenOf(parent))
    if (!taken.has(child)) {
      found.push(child);
      outside(child, taken, found);
    }
  return found;
}

function standsAs(record: Element, other: Element, { reading, columns }: Sheet): boolean {
  const grids = (reading.grids ??= new Map());
  if (isHeadingRow(other, grids)) return false;
  const headings = headingsOver(record, grids);
  if (headings || headingsOver(other, grids)) return headings === headingsOver(other, grids);
  if (parentOf(other) === parentOf(record)) return columns.length > 1 || signatureOf(other) === signatureOf(record);
  const line = (element: Element): Element[] => [element, ...ancestorsOf(element).slice(0, 2)];
  const isNamed = line(record)
    .slice(0, columns.length > 1 ? 3 : 2)
    .some((own) => kindsOf(own).length);
  if (columns.length > 1 && kindsOf(record).some((kind) => kindsOf(other).includes(kind))) return true;
  return (
    (isNamed || columns.length > 1) && line(record).map(signatureOf).join() === line(other).map(signatureOf).join()
  );
}

function runLength({ run }: Region): number {
  return Math.max(2, run!.filter(({ nodeType }) => nodeType === 1).length);
}
