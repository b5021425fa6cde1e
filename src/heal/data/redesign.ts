// Finds records on a page that has none of the recorded names.
import { shapeOf } from '../../resolve/data/cut.js';
import { readValue } from '../../resolve/data/read.js';
import { regionsOf } from '../../resolve/data/region.js';
import { findAll } from '../../resolve/match.js';
import type { Learned } from '../../rule/common.js';
import type { RecordRule } from '../../rule/data.js';
import { append } from '../../tree/collections.js';
import { parentOf, type Root } from '../../tree/nodes.js';
import { previewOf } from '../../tree/text.js';
import type { Healed } from '../index.js';
import { findMoved } from './moved.js';
import { healValue } from './value.js';

const CONFIDENCE = 0.7;

export interface HealedRecords extends Healed {
  /** Their tags are others, so a field's recorded place means nothing. */
  hasOtherTags?: boolean;
}

export function findRebuilt({ container, span, fields }: Learned<RecordRule>, root: Root): HealedRecords | undefined {
  const trace = container?.examples?.[0];
  const values = Object.values(fields).filter((field) => 'ways' in field);
  if (!trace || values.length < 2) return undefined;
  // While a recorded name is on the page, this is no redesign: the list is empty, and what looks like it is another.
  const steps = [...container.selectors.flat(), ...values.flatMap(({ ways }) => ways[0]!.path ?? [])];
  if (steps.some(({ tag, classes, attrs }) => (classes ?? attrs) && findAll([{ tag, classes, attrs }], root).length))
    return undefined;

  const lists = new Map<Element | null, Element[]>();
  for (const item of findAll(
    trace.map(({ axis, tag }) => ({ axis, tag })),
    root,
  ))
    append(lists, parentOf(item), item);
  const reading = {};
  const [alike, rival] = [...lists.values()].filter((items) => {
    const regions = regionsOf(items, span);
    return (
      items.length > 1 &&
      values.every(
        (field) =>
          regions.some((region) => field.shapes?.includes(shapeOf(readValue(field, region, reading)?.value ?? ''))) ||
          healValue(field, regions, reading),
      )
    );
  });
  // Lists and records inside a record would read whatever has their tags now.
  const canMove = !span && values.length === Object.keys(fields).length;
  const elements = alike ?? (canMove ? findMoved(container, values, root) : undefined);
  if (!elements || rival) return undefined;
  return {
    elements,
    hasOtherTags: !alike,
    confidence: CONFIDENCE,
    recorded: `records of ${Object.keys(fields).join(', ')}`,
    found: `${elements.length} like ${previewOf(elements[0]!)}`,
    reasons: [
      'none of the recorded names is left',
      `the only list here ${alike ? 'with all the fields' : 'like them'}`,
    ],
  };
}
