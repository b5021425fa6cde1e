// Scores a reading of one field by how well it explains all the records of the page.
import { ELLIPSIS, piecesOf, shapeOf } from '../../resolve/data/cut.js';
import { ALIKE, likenessTo, looksOf } from '../../resolve/data/likeness.js';
import type { Hit, Reading } from '../../resolve/data/read.js';
import type { Region } from '../../resolve/data/region.js';
import { headingOver } from '../../resolve/data/table.js';
import { fullTextOf, isPieceOfText, slotsOf } from '../../resolve/data/template.js';
import type { Way } from '../../rule/data.js';
import { childrenOf, descendantsOf, isElement, isWithin, parentOf } from '../../tree/nodes.js';
import { hasText } from '../../tree/text.js';
import { layOut, readText } from '../../view/text.js';

/** What one record adds to the score. A value that is there as in the example adds 1, and no value adds 0. */
const FOREIGN = -1;
const UNLIKE = -0.5;
const SHIFTED = -0.1;
const PIECE = 0.4;
const ELSEWHERE = 0.8;
const STRAY_MARK_COST = 0.4;
const SHORTENED_COST = 0.4;
const CONTEXT_COST = 0.3;
/** How much of the shape on each side of a value counts as its context. */
const CONTEXT_LENGTH = 3;
const STRAY_MARK = /^[,;:|·•»–—)\]]|^- |[,;:|·•«–—([]$| -$/;
const WORDED = /[\p{L}\d]/u;

/** An example's record, and the hit that the reading has there. */
export interface Anchor {
  region: Region;
  hit: Hit;
}

/** Where a hit's value stands. */
interface Setting {
  /** The innermost element that has the value, and its slot. */
  home: Element;
  slot: string;
  heading?: string;
  /** The rest of its line. */
  lead: string;
  tail: string;
}

export type Scorer = (hit: Hit | undefined, region: Region) => number;

export function scorerFor(ways: Way[], anchors: Anchor[], records: Region[], reading: Reading): Scorer {
  const looks = looksOf(anchors.map(({ hit }) => hit.value));
  const settings = anchors.map(({ hit, region }) => settingOf(hit, region, ways[0]!, reading));
  const own = new Map(settings.map(({ slot }, i) => [slot, anchors[i]!.region]));
  const isForeign = foreignSlots([...own.keys()], anchors, records);
  const maySlip = ways.some(isLoose);
  const isCut = settings.some(({ lead, tail }) => lead || tail);
  const wasWhole = anchors.every(({ hit }) => readText(parentOf(hit.element) ?? hit.element) === hit.value);
  const had = (pattern: RegExp): boolean => anchors.some(({ hit }) => pattern.test(hit.value));
  const countOf = (slot: string, region: Region): number => slotsOf(region).holders.get(slot)?.length ?? 0;

  return (hit, region) => {
    if (!hit) return 0;
    const setting = settingOf(hit, region, ways[0]!, reading);
    const { home, slot, heading } = setting;
    const isUnderHeading = !!heading && (!!ways[0]!.column || settings.some((other) => other.heading === heading));
    const isHome = own.has(slot) || isUnderHeading;
    const takesForeign = (inner: Element): boolean =>
      hasText(inner) &&
      isForeign(slotsOf(region).of.get(inner)!) &&
      (inner === home || hit.value.includes(readText(inner)));
    if (
      heading && settings[0]!.heading
        ? !isUnderHeading
        : maySlip && !isHome && descendantsOf(home, [home]).some(takesForeign)
    )
      return FOREIGN;
    const likeness = likenessTo(looks, hit.value);
    if (likeness < ALIKE && (isCut || (!isHome && maySlip))) return UNLIKE;
    if (maySlip && own.has(slot) && !isUnderHeading && countOf(slot, region) < countOf(slot, own.get(slot)!))
      return SHIFTED;
    if (wasWhole && !ways[0]!.attribute && hit.element !== region.root && isPieceOfText(hit.element)) return PIECE;
    const score = (isHome || !maySlip ? 1 : ELSEWHERE) * (isCut ? 0.4 + 0.6 * likeness : 0.8 + 0.2 * likeness);
    if (!isCut) return score - (!had(ELLIPSIS) && fullTextOf(hit) ? SHORTENED_COST : 0);
    if (settings.every((other) => leadsElsewhere(other.lead, setting.lead))) return FOREIGN;
    return (
      score - contextCost(setting, settings) - (!had(STRAY_MARK) && STRAY_MARK.test(hit.value) ? STRAY_MARK_COST : 0)
    );
  };
}

/** It names nothing that only the field has, so it may take whatever stands in the field's place. */
function isLoose({ by, path = [], caption, column }: Way): boolean {
  const last = path.at(-1);
  const isNamed = last?.classes ?? last?.attrs ?? last?.classPrefixes;
  return by === 'place' || (by !== 'caption' && !isNamed && !caption && !column);
}

function settingOf({ element, value }: Hit, region: Region, { attribute }: Way, reading: Reading): Setting {
  const isBare = !attribute && element === region.root && region.run && !readText(element).includes(value);
  const content = (isBare && region.run) || element;
  const lines = attribute ? piecesOf(content, { attribute }, reading.base) : layOut(content).text.split('\n');
  const line = lines.find((text) => text.includes(value)) ?? lines.join(' ');
  const at = line.indexOf(value);
  // A value cut from a wide element may be all of a narrow one, which then says what it is.
  let home = isBare ? undefined : element;
  for (
    let inner = isBare ? region.run!.filter(isElement) : childrenOf(element);
    !attribute && (!home || readText(home) !== value);
  ) {
    const holder = inner.find((child) => readText(child).includes(value));
    if (!holder) break;
    [home, inner] = [holder, childrenOf(holder)];
  }
  return {
    home: home ?? element,
    slot: home ? (slotsOf(region).of.get(home) ?? '') : '#text',
    heading: region.isColumn ? undefined : headingOver(home ?? element, (reading.grids ??= new Map())),
    lead: at < 0 ? '' : line.slice(0, at),
    tail: at < 0 ? '' : line.slice(at + value.length),
  };
}

/** A slot holds something else if an example has other words in it, or some record has it beside the field's own. */
function foreignSlots(own: string[], anchors: Anchor[], records: Region[]): (slot: string) => boolean {
  const known = new Map(own.map((slot) => [slot, false]));
  const isForeign = (slot: string): boolean => {
    const holdersIn = (region: Region): Element[] => slotsOf(region).holders.get(slot) ?? [];
    const saysOther = ({ region, hit: { value } }: Anchor): boolean => {
      const texts = holdersIn(region)
        .map((holder) => readText(holder))
        .filter(Boolean);
      return texts.length > 0 && texts.every((text) => !text.includes(value) && !value.includes(text));
    };
    const hasBoth = (region: Region): boolean => {
      const fields = own.flatMap((key) => slotsOf(region).holders.get(key) ?? []);
      const isApart = (other: Element): boolean =>
        fields.every((field) => !isWithin(field, other) && !isWithin(other, field));
      return fields.length > 0 && holdersIn(region).some(isApart);
    };
    return anchors.some(saysOther) || records.some(hasBoth);
  };
  return (slot) => {
    if (!known.has(slot)) known.set(slot, isForeign(slot));
    return known.get(slot)!;
  };
}

/** Another caption leads to another value, and where the example's lead is missing the cut has found nothing. */
function leadsElsewhere(known: string, lead: string): boolean {
  const [label, other] = [known, lead].map((text) => /(\p{L}+) ?[:：]\P{L}*$/u.exec(text.slice(-40))?.[1]);
  return label && other ? label !== other : WORDED.test(known) && !lead;
}

/** What stands around a value is template, so it should be shaped as in the examples. */
function contextCost(setting: Setting, known: Setting[]): number {
  const edges = {
    lead: (text: string): string => shapeOf(text.slice(-12)).slice(-CONTEXT_LENGTH),
    tail: (text: string): string => shapeOf(text.slice(0, 40)).slice(0, CONTEXT_LENGTH),
  };
  const differs = (side: 'lead' | 'tail'): boolean =>
    known.every(
      (other) => edges[side](other[side]) !== edges[side](setting[side]) && WORDED.test(other[side] + setting[side]),
    );
  return CONTEXT_COST * (['lead', 'tail'] as const).filter(differs).length;
}
