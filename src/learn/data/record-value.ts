// Learns one value of a record: from the examples first, and then from the page's other records.
import { shapeOf } from '../../resolve/data/cut.js';
import { hitsOf, readValue, soleOf, type Hit, type Reading } from '../../resolve/data/read.js';
import type { Region } from '../../resolve/data/region.js';
import type { ValueField } from '../../rule/data.js';
import { LikewiseError } from '../../rule/error.js';
import { readText } from '../../view/text.js';
import type { FieldExample } from './alternatives.js';
import { refine } from './refine.js';
import { MOST_PEERS, sampleOf } from './sample.js';
import { learnValue } from './value.js';

/** How many more records are looked at where the first choice fails. */
const MOST_ODD_PEERS = 12;
/** Fewer records than this say little about what every record has. */
const LEAST_FOR_ALWAYS = 3;

export function learnColumn(
  previous: ValueField | undefined,
  name: string,
  examples: FieldExample[],
  records: Region[],
  reading: Reading,
): ValueField {
  const peers = sampleOf(records, MOST_PEERS);
  let field = previous;
  let failure: LikewiseError | undefined;
  try {
    for (const { region, sighting = null } of examples)
      field = learnValue(field, { name, region, peers, sighting }, reading);
  } catch (error) {
    if (previous || !records.length || !(error instanceof LikewiseError)) throw error;
    [field, failure] = [undefined, error];
  }
  if (!records.length) return field!;
  // The earlier examples' pages may be gone, so a way from this page alone cannot be checked against them.
  if (!previous && !examples.some(({ sighting }) => sighting?.json)) {
    const ways = refine(field, examples, [...peers, ...oddRecords(field, records, reading)], reading);
    if (!ways) throw failure;
    const values = examples.flatMap(({ sighting }) => sighting?.value ?? []);
    field = { shapes: [...new Set(values.map(shapeOf))], examples: values.length, ...field, ...ways };
  }
  if (!field) throw failure;
  const isOptional = previous?.optional || examples.some(({ sighting }) => !sighting);
  // A rival stands until an example tells it from the ways in use.
  const rivals = previous?.rivals?.filter((way) =>
    examples.every(({ region, sighting }) => soleOf(hitsOf(way, region, reading))?.value === sighting?.value),
  );
  const isAlways =
    (previous ? previous.always : records.length >= LEAST_FOR_ALWAYS) &&
    !isOptional &&
    records.every((region) => readValue(field!, region, reading));
  return {
    ...field!,
    ...(rivals?.length && { rivals }),
    ...(isAlways && { always: true }),
    ...(isOptional && { optional: true }),
  };
}

/** One record for each shape of value, or lack of one, so that a fault in a single record of many is seen. */
function oddRecords(field: ValueField | undefined, records: Region[], reading: Reading): Region[] {
  if (!field || records.length <= MOST_PEERS) return [];
  const hits = records.map((region) => readValue(field, region, reading));
  const keyOf = ({ element, value }: Hit): string => {
    const text = readText(element);
    const end = text.indexOf(value) + value.length;
    return shapeOf(value) + shapeOf(text.slice(end, end + 12)).slice(0, 3);
  };
  const byShape = new Map(records.map((region, i) => [hits[i] && keyOf(hits[i]), region]));
  const lacking = records.filter((_, i) => !hits[i]);
  return [...sampleOf([...byShape.values()], MOST_ODD_PEERS), ...sampleOf(lacking, MOST_ODD_PEERS)];
}
