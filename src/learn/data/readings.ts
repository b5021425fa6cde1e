// Compares two readings of one field, beyond what their scores say.
import { isAddress } from '../../resolve/data/cut.js';
import { lookOf } from '../../resolve/data/likeness.js';
import type { Hit } from '../../resolve/data/read.js';
import { kindsOf } from '../../resolve/data/template.js';
import type { Way } from '../../rule/data.js';
import { isWithin } from '../../tree/nodes.js';
import { same } from '../merge.js';
import { textsOf, TIERS, type Ranked } from './rank.js';

/** A reading from another place is a rival if it has this share of the best score. */
const RIVAL_SHARE = 0.85;
/** A caption that this share of the records has is the page's own word, so a record without it has no value. */
const CAPTION_SHARE = 0.3;
const INLINE = /^(a|span|b|strong|font)$/;

/** What some ways read in all the records. */
export interface Column {
  ways: Way[];
  /** For each record. */
  hits: (Hit | undefined)[];
  scores: number[];
  total: number;
  /** What it takes in the first example that it reads. */
  source: Element;
  /** Readings of one origin are variants of each other. Those of two take the value from different places. */
  origin: string;
}

/**
 * What the page shows goes before an attribute that happens to say the same. An element that is the value goes before
 * a mention of it elsewhere, and before one way for each example.
 */
export function isPlainer({ ways: [way], origin }: Column, incumbent: Column): boolean {
  const [usual] = incumbent.ways as [Way];
  if (way!.attribute) return false;
  if (usual.attribute) return !isAddress(usual.attribute);
  const isPart = (own: Way): boolean => isPiece(own) || !!own.unit || !!own.caption;
  if (isPart(way!) || way!.by === 'place' || way!.first) return false;
  return (
    incumbent.ways.some(({ fits }) => fits) || (isPart(usual) && usual.by !== 'caption' && origin !== incumbent.origin)
  );
}

/** A whole element outlasts a piece of its text, unless a caption marks the piece. */
export function weaknessOf({ way, tier }: Ranked): number {
  return tier + (isPiece(way) && tier !== TIERS.caption ? 0.5 : 0);
}

/** Where a true caption or a part of a line is absent, the value is. Only another place of the value may do better. */
export function mayReplace(column: Column, incumbent: Column, records: number): boolean {
  const [way] = incumbent.ways as [Way];
  if (
    way.by !== 'caption' ||
    way.column ||
    column.origin !== incumbent.origin ||
    haveOtherCaptions(way, column.ways[0]!)
  )
    return true;
  const filled = incumbent.hits.filter(Boolean).length;
  const isMarkedUp = /^(th|dt|label)$/.test(String(way.path?.[0]?.tag));
  const isTrue = isMarkedUp || (filled > 1 && filled >= CAPTION_SHARE * records);
  return !isTrue || (column.ways[0]!.by === 'caption' && textsOf(column.ways[0]!) === textsOf(way));
}

/** A lone paragraph on this page may be one of several on the next, so what holds it is read. */
export function widest(best: Column, columns: Column[]): Column {
  if (best.source.localName !== 'p' || kindsOf(best.source).length || best.ways[0]!.by === 'caption') return best;
  return columns.find((other) => wraps(other, best)) ?? best;
}

/** A name that is a link in every record here may be bare text, or have another class, in one on the next page. */
export function wrapperFor(best: Column, columns: Column[]): Way[] {
  const [way] = best.ways as [Way];
  const isName = best.hits.length > 2 && best.hits.every((hit) => hit && lookOf(hit.value).kind !== 'figure');
  if (
    !isName ||
    !INLINE.test(best.source.localName) ||
    way.by !== 'name' ||
    way.attribute ||
    best.ways.some((own) => own.fallback)
  )
    return [];
  const wrapper = columns.find(
    (other) => wraps(other, best) && other.ways[0]!.by === 'name' && !isPiece(other.ways[0]!),
  );
  return wrapper && best.hits.some((hit) => lookOf(hit!.value).kind === 'words')
    ? [{ ...wrapper.ways[0]!, fallback: true }]
    : [];
}

/** It reads an element around the other's, and gives the same in every record. */
function wraps(outer: Column, inner: Column): boolean {
  const valuesOf = ({ hits }: Column): unknown => hits.map((hit) => hit?.value);
  const holds = outer.source !== inner.source && isWithin(inner.source, outer.source);
  return holds && !!outer.ways[0]!.path && same(valuesOf(outer), valuesOf(inner));
}

export function rivals(other: Column, best: Column): boolean {
  const [way, chosen] = [other.ways[0]!, best.ways[0]!];
  const differs = other.hits.some((hit, i) => hit && best.hits[i] && !hit.value.includes(best.hits[i]!.value));
  const isWeaker =
    way.first ||
    (isPiece(way) && !isPiece(chosen) && !way.caption && !!chosen.column) ||
    (way.by === 'place' && chosen.by !== 'place') ||
    !way.attribute !== !chosen.attribute;
  const isElsewhere =
    other.origin !== best.origin || !overlaps(other.source, best.source) || haveOtherCaptions(way, chosen);
  return differs && isElsewhere && !isWeaker && other.total >= RIVAL_SHARE * best.total;
}

function haveOtherCaptions({ caption: a }: Way, { caption: b }: Way): boolean {
  return !!a && !!b && !a.includes(b) && !b.includes(a);
}

export function isPiece({ after, before, until, split, number }: Way): boolean {
  return !!(after ?? before ?? until ?? split ?? number);
}

function overlaps(a: Element, b: Element): boolean {
  return isWithin(a, b) || isWithin(b, a);
}
