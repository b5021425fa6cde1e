// Learns value and record rules from one page.
import { hitsOf, type Reading } from '../../resolve/data/read.js';
import { readRow } from '../../resolve/data/records.js';
import type { Region } from '../../resolve/data/region.js';
import { recordsOf } from '../../heal/data/index.js';
import type { Learned } from '../../rule/common.js';
import type { Costs } from '../../rule/costs.js';
import type { RecordRule, ValueField, ValueRule } from '../../rule/data.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { documentOf, parentOf, type Root } from '../../tree/nodes.js';
import { limitExamples } from '../lesson.js';
import { takeCensus } from './census.js';
import { learnContainer, refuse } from './container.js';
import { leavesOf, parseExample, type Group, type Leaf } from './example.js';
import { learnFields, regionOf } from './fields.js';
import { gather } from './gather.js';
import { learnJsonRecords } from './json-records.js';
import { isInSeries, isJsonDocument } from './json-search.js';
import { isTitled } from './likes.js';
import { placesOf } from './search.js';
import { learnValue } from './value.js';

export type { FieldExample, RecordExample, ValueExample } from './example.js';

const MOST_ECHOES = 3;

export interface DataLesson {
  /** The rule's name, for errors. */
  name: string;
  /** Where values that come without an element are looked for. */
  root: Root;
  /** Each a `ValueExample` or a `RecordExample` of elements. */
  examples: unknown[];
  /** Elements to leave out, or texts that stand in them. */
  counterExamples?: (Element | string)[];
  costs?: Partial<Costs>;
}

type Lesson = Omit<DataLesson, 'counterExamples'> & { counterExamples: Element[] };

export type DataKind = 'value' | 'record';
export type DataRule = Learned<ValueRule | RecordRule>;

/** Adds one page's examples to a rule, or makes the rule. */
export function learnDataRule(kind: DataKind, previous: DataRule | undefined, given: DataLesson): DataRule {
  try {
    const counterExamples = (given.counterExamples ?? []).map((refused) =>
      typeof refused === 'string' ? placesOf(parseExample(refused, 'not') as Leaf, given.root)[0]!.element : refused,
    );
    const lesson = { ...given, counterExamples };
    return kind === 'value'
      ? learnValueRule(previous as Learned<ValueRule>, lesson)
      : learnRecordRule(previous as Learned<RecordRule>, lesson);
  } catch (error) {
    if (error instanceof LikewiseError) error.message = `Cannot learn ${quote(given.name)}. ${error.message}`;
    throw error;
  }
}

/** An example of `null` says that this page has no such value. */
function learnValueRule(
  previous: Learned<ValueRule> | undefined,
  { name, root, examples, counterExamples }: Lesson,
): Learned<ValueRule> {
  const base = documentOf(root).baseURI;
  const reading: Reading = { base };
  const region: Region = { root, page: true };
  let field: ValueField | undefined = previous;
  for (const given of examples) {
    const shown = parseExample(given, name);
    if (shown.type !== 'value' && (shown.type !== 'absent' || !field))
      throw new LikewiseError(
        "A value's example is its text, a locator, or { locator, value }. For several values, learn a record.",
      );
    const places = shown.type === 'value' ? placesOf(shown, root, base) : [];
    // Where the value stands in several places, the one that the earlier examples point to is meant.
    const known = [...(field?.ways ?? []), ...(field?.spare ?? [])].flatMap((way) => hitsOf(way, region, reading));
    const usual = known.flatMap(
      (hit) => places.find(({ element, value }) => element === hit.element && value === hit.value) ?? [],
    );
    const sighting = usual[0] ?? places.find(({ element }) => !counterExamples.includes(element)) ?? places[0] ?? null;
    const echoes = places
      .filter((place) => place !== sighting && !counterExamples.includes(place.element))
      .slice(0, MOST_ECHOES);
    field = learnValue(field, { name, region, sighting, echoes, counterExamples }, reading);
  }
  if (!field) throw needsExample();
  if (!examples.length) field = learnValue(field, { name, region, counterExamples }, reading);
  return { kind: 'value', ...field };
}

function learnRecordRule(previous: Learned<RecordRule> | undefined, lesson: Lesson): Learned<RecordRule> {
  const { name, root, counterExamples, costs } = lesson;
  limitExamples(lesson.examples.length);
  const examples = lesson.examples.map((given): Group => {
    const shown = parseExample(given, name);
    if (shown.type === 'group' && leavesOf(shown).length) return shown;
    throw new LikewiseError('Each example of a record names its fields: { title: …, price: … }.');
  });
  if (!previous && !examples.length) throw needsExample();
  const page = documentOf(root);
  const reading: Reading = { base: page.baseURI };
  const placements = gather(examples, root, reading.base);
  const inJson = fromJson(previous, examples, root);
  if (inJson) return inJson;

  const complete = ({ container, span }: Bounds): Learned<RecordRule> => {
    const bounds = {
      kind: 'record' as const,
      ...(container && { container: refuse(container, counterExamples), span }),
    };
    const records = recordsOf({ ...bounds, fields: {} }, container ? page : root);
    return { ...bounds, fields: learnFields(previous?.fields, examples, records, reading) };
  };
  if (previous) {
    const records = recordsOf(previous, page);
    const regions = examples.map((example) => regionOf(example, records));
    if (regions.every(Boolean) && new Set(regions).size === regions.length) return complete(previous);
    if (!previous.container)
      throw new LikewiseError(
        'It was learned as one record to a page, and this page has several. Start afresh with `replace: true`.',
      );
  }
  const census = takeCensus(examples, placements);
  const container = learnContainer(previous?.container, { census, counterExamples, costs });
  const rule = complete({ container, span: previous?.span ?? census.outline.span });
  // What looked like the lone example's twins may be only other parts of a page about one thing.
  return !previous && examples.length === 1 && container && standsAlone(rule, page, reading) ? complete({}) : rule;
}

/** The markup goes first. JSON is read where a value is nowhere else, or all are only in the page's head. */
function fromJson(
  previous: Learned<RecordRule> | undefined,
  examples: Group[],
  root: Root,
): Learned<RecordRule> | undefined {
  const sightings = examples.flatMap(leavesOf).map(({ name, sighting }) => ({ name, ...sighting! }));
  const isUnseen = sightings.every(({ element }) => parentOf(element)?.localName === 'head');
  if (previous ? !previous.data : !isUnseen && !sightings.some(({ json }) => json)) return undefined;
  if (previous && !examples.length) return previous;
  const rule = learnJsonRecords(previous, examples, root);
  if (previous && !rule)
    throw new LikewiseError(
      'It reads a list in JSON, and these examples are no items of that list. Start afresh with `replace: true`.',
    );
  // JSON in each card, or in a list of one, leaves the records to the markup.
  const holders = new Set(rule && recordsOf(rule, root).map((region) => region.root));
  if (
    rule &&
    (previous || holders.size < recordsOf(rule, root).length || isJsonDocument(root) || !rule.data!.attribute)
  )
    return rule;
  const listed = sightings.find(({ json, attribute }) => !attribute && json?.some(isInSeries));
  const shown = sightings.find(({ json }) => !json);
  if (listed && shown && !isTitled([shown]) && !rule)
    throw new LikewiseError(
      `${quote(listed.name)} stands only in a list in a script, and ${quote(shown.name)} is not in the same item. Give all the values as the script has them, or all as the page shows them.`,
    );
  return undefined;
}

type Bounds = Pick<RecordRule, 'container' | 'span'>;

function standsAlone(rule: Learned<RecordRule>, page: Document, reading: Reading): boolean {
  const records = recordsOf(rule, page);
  const rows = records.map((region) => Object.values(readRow(rule.fields, region, reading)));
  const full = rows.filter((row) => row.filter((datum) => datum !== null).length >= Math.max(1, row.length / 2));
  return records.length > 1 && full.length < 2;
}

function needsExample(): LikewiseError {
  return new LikewiseError('A new rule needs an example.');
}
