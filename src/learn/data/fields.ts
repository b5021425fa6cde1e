// Learns the fields of records whose bounds are known.
import type { Reading } from '../../resolve/data/read.js';
import { holds, locate, regionsOf, type Region } from '../../resolve/data/region.js';
import type { Field, Fields, NestedField, ValueField } from '../../rule/data.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { parentOf } from '../../tree/nodes.js';
import type { Group, Shown } from './example.js';
import { learnEach, pathToItems } from './items.js';
import { nodesOf, outlineOf } from './outline.js';
import { learnColumn } from './record-value.js';
import { sampleOf } from './sample.js';

interface Placed<Example> {
  region: Region;
  shown: Example;
}

/** `records` are all the records of the page, the examples among them. */
export function learnFields(previous: Fields = {}, examples: Group[], records: Region[], reading: Reading): Fields {
  const placed = examples.map((shown, i) => {
    const region = regionOf(shown, records);
    if (region) return { region, shown };
    throw new LikewiseError(
      `The fields of example ${i + 1} do not lie in one record. Take them all from the same one.`,
    );
  });
  const peers = records.length > 1 ? records : [];
  const fields = new Map(Object.entries(previous));
  for (const name of new Set(examples.flatMap((example) => [...example.fields.keys()]))) {
    const own = placed.flatMap(({ region, shown }) =>
      shown.fields.has(name) ? { region, shown: shown.fields.get(name)! } : [],
    );
    fields.set(name, learnField(fields.get(name), name, own, peers, reading));
  }
  return Object.fromEntries(fields);
}

/** The record that shows the example. */
export function regionOf(example: Group, records: Region[]): Region | undefined {
  const own = nodesOf(example);
  return records.findLast((region) => region.page || own.every((node) => holds(region, node)));
}

function learnField(
  previous: Field | undefined,
  name: string,
  examples: Placed<Shown>[],
  peers: Region[],
  reading: Reading,
): Field {
  const given = examples.filter(({ shown }) => shown.type !== 'absent');
  const types = new Set([...given.map(({ shown }) => shown.type), ...(previous ? [typeOf(previous)] : [])]);
  if (types.size !== 1)
    throw new LikewiseError(
      types.size
        ? `The examples for ${quote(name)} are of different kinds (${[...types].join(', ')}). Give it the same way in each.`
        : `No example shows ${quote(name)}. Add a record that has it.`,
    );
  const of = <Type extends Shown['type']>(type: Type): Placed<Extract<Shown, { type: Type }>>[] =>
    given.filter(({ shown }) => shown.type === type) as never;

  if (types.has('value')) {
    const shownIn = [...given, ...examples.filter((example) => !given.includes(example))].map(({ region, shown }) => ({
      region,
      ...(shown.type === 'value' && { sighting: shown.sighting, isPointed: !!shown.element }),
    }));
    return learnColumn(previous as ValueField | undefined, name, shownIn, peers, reading);
  }
  if (!given.length) return previous!;
  if (types.has('list')) {
    const samples = of('list').map(({ region, shown }) => ({
      region,
      items: shown.items.map((item) => item.sighting!),
    }));
    return { each: learnEach(previous && 'each' in previous ? previous.each : undefined, name, samples, reading) };
  }
  const nested = previous as NestedField | undefined;
  if (types.has('records')) return learnNested(nested, of('records'), peers, reading);
  const regions = peers.length ? [...new Set([...given.map(({ region }) => region), ...peers])] : [given[0]!.region];
  return {
    fields: learnFields(
      nested?.fields,
      of('group').map(({ shown }) => shown),
      regions,
      reading,
    ),
  };
}

function learnNested(
  previous: NestedField | undefined,
  examples: Placed<{ items: Group[] }>[],
  peers: Region[],
  reading: Reading,
): NestedField {
  const outlines = examples.map(({ region, shown }) => ({
    region,
    ...outlineOf(shown.items, region.run ? parentOf(region.root)! : (region.root as Element)),
  }));
  const { span = previous?.span, opener } = outlines.find((outline) => outline.span) ?? {};
  const items = pathToItems(
    previous?.items,
    outlines.map(({ region, starts }) => ({ region, items: starts })),
    opener,
  );
  const outers = new Set([...examples.map(({ region }) => region), ...sampleOf(peers)]);
  const records = items.length ? [...outers].flatMap((outer) => regionsOf(locate(items, outer), span, outer)) : [];
  const fields = learnFields(
    previous?.fields,
    examples.flatMap(({ shown }) => shown.items),
    records,
    reading,
  );
  return { items, ...(span && { span }), fields };
}

function typeOf(field: Field): Shown['type'] {
  return 'ways' in field ? 'value' : 'each' in field ? 'list' : field.items || field.json ? 'records' : 'group';
}
