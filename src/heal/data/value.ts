// Finds a value again after its markup has changed, without taking a neighbour for one that is merely absent.
import { shapeOf, trim } from '../../resolve/data/cut.js';
import { hitsOf, soleOf, type Hit, type Reading } from '../../resolve/data/read.js';
import { elementsOf, locate, type Region } from '../../resolve/data/region.js';
import type { ValueField, Way } from '../../rule/data.js';
import { ancestorsOf, classesOf, isElement, parentOf } from '../../tree/nodes.js';
import { previewOf } from '../../tree/text.js';
import { wordsOf } from '../../tree/tokens.js';
import { readText } from '../../view/text.js';
import type { Healed } from '../index.js';

const CAPTION_CONFIDENCE = 0.9;
const PLACE_CONFIDENCE = 0.7;
/** The share of a page's records in which a lost field must turn up again. */
const LEAST_SHARE = 0.5;

export interface HealedValues extends Healed {
  /** One for each region. */
  values: (string | null)[];
}

/** For a value that none of the regions has. */
export function healValue(field: ValueField, regions: Region[], reading: Reading): HealedValues | undefined {
  const way = field.ways[0]!;
  const caption = captionIn(way);
  if (!field.shapes || way.json || (!caption && way.by !== 'name' && !way.among)) return undefined;
  const hits = regions.map((region) => {
    // An element that is there, but does not have the value, has not moved.
    if (!caption && (!way.path || locate(way.path, region).length)) return undefined;
    const backing = (field.spare ?? []).flatMap((spare) => soleOf(hitsOf(spare, region, reading)) ?? []);
    const hit = caption ? byCaption(way, caption, region) : byPlace(field, backing, regions.length > 1);
    // Where the weaker ways still find something else, the layout stands and the value is simply absent.
    const isSound = hit && field.shapes!.includes(shapeOf(hit.value)) && soleOf([hit, ...backing]);
    return isSound ? hit : undefined;
  });
  const elements = hits.flatMap((hit) => hit?.element ?? []);
  if (!elements.length || elements.length < LEAST_SHARE * regions.length) return undefined;
  return {
    elements,
    values: hits.map((hit) => hit?.value ?? null),
    confidence: caption ? CAPTION_CONFIDENCE : PLACE_CONFIDENCE,
    recorded: describeWay(way),
    found: previewOf(elements[0]!),
    reasons: [caption ? 'same caption, in other markup' : 'same place, under another name', 'looks like the examples'],
  };
}

export function describeWay(way: Way): string {
  const steps = way.path?.map(({ tag = '*', classes = [], attrs = {} }) =>
    [tag, ...classes].join('.').concat(...Object.keys(attrs).map((key) => `[${key}=${JSON.stringify(attrs[key])}]`)),
  );
  const caption = captionIn(way) ?? way.column;
  return caption ? `the value of "${caption.trim()}"` : (steps?.join(' ') ?? 'the record');
}

/** None where the way needs more than the caption, since the caption alone then means something else too. */
function captionIn({ by, path = [], caption, column }: Way): string | undefined {
  const text = path.length < 2 && caption ? caption : (path[0]?.caption ?? path[0]?.text);
  return by === 'caption' && !column && typeof text === 'string' ? text : undefined;
}

function byCaption(way: Way, caption: string, region: Region): Hit | undefined {
  const says = (element: Element): boolean =>
    element.textContent.length < caption.length + 200 &&
    String(wordsOf(element.textContent)) === String(wordsOf(caption));
  const labels = elementsOf(region).filter((element) => says(element) && !says(parentOf(element) ?? element));
  let next = labels.length === 1 ? labels[0]!.nextSibling : null;
  while (next && !isElement(next) && !/[\p{L}\d]/u.test(readText([next]))) next = next.nextSibling;
  if (!next || /^(dt|th|label)$/i.test(next.nodeName) || way.attribute) return undefined;
  const value = trim(readText([next]).replace(/^: ?/, ''), way)?.trim();
  return value && !value.endsWith(':') ? { element: isElement(next) ? next : parentOf(next)!, value } : undefined;
}

function byPlace({ ways, neighbours = [] }: ValueField, [hit]: Hit[], isRepeated: boolean): Hit | undefined {
  if (!hit) return undefined;
  const { element, value } = hit;
  const path = ways[0]!.path ?? [];
  const around = [element, ...ancestorsOf(element)];
  const named =
    around[path.length - 1 - path.findLastIndex((step) => step.classes ?? step.attrs ?? step.classPrefixes)];
  const name = `${named?.getAttribute('class') ?? ''} ${named?.getAttribute('id') ?? ''}`.trim();
  if (
    !name ||
    around
      .slice(0, 3)
      .flatMap(classesOf)
      .some((own) => neighbours.includes(own))
  )
    return undefined;
  // Any words look like any others, so they need more than their shape to go on.
  const recorded = wordsOf(JSON.stringify(path.map((step) => [step.classes, Object.values(step.attrs ?? {})])));
  const isAkin = wordsOf(name).some((word) => word.length > 3 && recorded.includes(word));
  return isAkin || isRepeated || /\d/.test(value) || element.localName === 'h1' ? hit : undefined;
}
