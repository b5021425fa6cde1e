// Finds values that look cut short or out of place, and those that another reading would give differently.
import { shapeOf } from '../../resolve/data/cut.js';
import { lookOf } from '../../resolve/data/likeness.js';
import { hitsOf, soleOf, type Hit } from '../../resolve/data/read.js';
import { fullTextOf, isPieceOfText, slotsOf } from '../../resolve/data/template.js';
import type { Way } from '../../rule/data.js';
import { quote } from '../../rule/error.js';
import { parentOf } from '../../tree/nodes.js';
import { literally } from '../../tree/text.js';
import { readText } from '../../view/text.js';
import { doubtAbout, quoted, type Column, type Doubt, type PlacedDoubt, type Sheet } from './doubt.js';

/** What this share of a column's values have is the column's rule. */
const USUAL_SHARE = 0.7;
/** How much of the shape of what follows a value shows that it ended rightly. */
const CONTEXT_LENGTH = 3;
const CODES_SEEN = 20;
const RAISED = /\d[⁰¹²³⁴-⁹]/;

/** What is wrong with the value of one line, if anything. */
type Check = (hit: Hit, at: number) => string | false | undefined;

export function faultsIn(column: Column, sheet: Sheet): PlacedDoubt | undefined {
  const hits = column.hits.filter((hit) => !!hit);
  if (!hits.length) return undefined;
  const checks: [Doubt['kind'], Check | undefined][] = [['ambiguous', rivalCheck(column, sheet)]];
  if (!column.field.ways[0]!.json)
    checks.push(
      ['cut', pieceCheck(hits, column.field.ways[0]!)],
      ['cut', markCheck(hits, column)],
      ['cut', ellipsisCheck],
      ['unlike', kindCheck(hits, column, sheet)],
      ['unlike', raisedCheck(column)],
      ['unlike', amountsCheck(column)],
      ['unlike', remarkCheck(hits, column)],
    );
  for (const [kind, check] of checks) {
    if (!check) continue;
    const at = column.hits.findIndex((hit, i) => hit && check(hit, i));
    if (at < 0) continue;
    const faults = column.hits.map((hit, i) => hit && check(hit, i));
    const fault = `gives ${quoted(column.hits[at]!.value)} for ${quote(column.name)}, ${faults[at]}`;
    return doubtAbout(
      kind,
      sheet.lines.filter((_, i) => faults[i]),
      fault,
      column.name,
    );
  }
  return undefined;
}

function rivalCheck({ field: { rivals } }: Column, { lines, reading }: Sheet): Check | undefined {
  if (!rivals) return undefined;
  return ({ value }, at) => {
    const other = rivals
      .map((way) => soleOf(hitsOf(way, lines[at]!.region, reading)))
      .find((hit) => hit && hit.value !== value);
    return other && `but ${quoted(other.value)} fits the examples just as well`;
  };
}

/** In most records the element is all that its parent says, and in some the text goes on beside it. */
function pieceCheck(hits: Hit[], way: Way): Check | undefined {
  if (way.attribute || !way.path || isCut(way) || way.by === 'caption') return undefined;
  const pieces = new Set(hits.filter(({ element }) => isPieceOfText(element)));
  const whole = pieces.size ? hits.filter(({ element, value }) => readText(parentOf(element)!) === value) : [];
  if (!whole.length || whole.length < pieces.size) return undefined;
  return (hit) => pieces.has(hit) && `which is only a part of ${quoted(readText(parentOf(hit.element)!))}`;
}

/** A mark that ends the value may stand inside it too, as the comma does in "Pine, Inc., 2021". */
function markCheck(hits: Hit[], { field }: Column): Check | undefined {
  const way = field.ways[0]!;
  if (way.attribute || way.number || !isCut(way)) return undefined;
  const mark = way.before ?? way.until?.[0] ?? way.split;
  const tails = new Map(
    hits.map((hit) => {
      const text = readText(hit.element);
      return [hit, text.slice(text.indexOf(hit.value) + hit.value.length)];
    }),
  );
  const startOf = (tail: string): string => shapeOf(tail.slice(0, 40)).slice(0, CONTEXT_LENGTH);
  const usual = usualOf([...tails.values()].map(startOf));
  const count = (text: string, sign: string): number => text.split(sign).length;
  return (hit) => {
    const { value } = hit;
    const tail = tails.get(hit)!;
    if (field.shapes?.includes(shapeOf(value)) && hits.length <= (field.examples ?? 1)) return false;
    if (count(value, '(') > count(value, ')') && tail.includes(')')) return 'which stops inside a bracket';
    if (!mark?.trim() || !usual || startOf(tail) === usual) return false;
    const later = [...tail.matchAll(new RegExp(literally(mark), 'g'))].find(
      ({ index }) => index > 1 && [index, index - 1].some((from) => startOf(tail.slice(from)).trim() === usual.trim()),
    );
    return later && `but the value may go on with ${quoted(tail.slice(0, later.index))}`;
  };
}

function ellipsisCheck(hit: Hit): string | undefined {
  const full = fullTextOf(hit);
  return full && `which is short for ${quoted(full)}`;
}

/** Raised digits may be pence, a power or a footnote. */
function raisedCheck({ field: { shapes = [] } }: Column): Check | undefined {
  if (!shapes.length || !shapes.every((shape) => shape.includes('9') && !RAISED.test(shape))) return undefined;
  return ({ value }) => RAISED.test(value) && 'which has raised digits';
}

/** A reduced price stands beside the old one, in an element that otherwise has one. */
function amountsCheck({ field: { shapes = [] } }: Column): Check | undefined {
  if (!shapes.length || !shapes.every((shape) => /^\p{Sc} ?9$|^9 ?\p{Sc}$/u.test(shape))) return undefined;
  return ({ element, value }) =>
    !!element.firstElementChild &&
    /^(\p{Sc} ?9 ?){2}$|^(9 ?\p{Sc} ?){2}$/u.test(shapeOf(value)) &&
    'which is two amounts';
}

/** A date or a code with a remark after it, as "(edited …)" is, which no example had. */
function remarkCheck(hits: Hit[], { field: { shapes = [] } }: Column): Check | undefined {
  const remarked = hits.filter(({ value }) => value.endsWith(')'));
  if (!remarked.length || remarked.length * 2 > hits.length || shapes.some((shape) => shape.includes('(')))
    return undefined;
  return ({ value }) => {
    const [, start] = /^([^(]+) \(.*\p{Ll}{3}.*\)$/u.exec(value) ?? [];
    return !!start && lookOf(start).kind !== 'words' && shapes.includes(shapeOf(start)) && 'which ends in a remark';
  };
}

/** Words among figures, or the reverse. Where a name or a heading vouches for the element, "Sold out" is a price. */
function kindCheck(hits: Hit[], { field, hits: all }: Column, { lines, columns }: Sheet): Check | undefined {
  const { ways, shapes = [] } = field;
  const way = ways[0]!;
  const hasDigit = (text: string): boolean => /\d/.test(text);
  const hasLetter = (text: string): boolean => /\p{L}/u.test(text);
  const wereFigures = shapes.length > 0 && shapes.every((shape) => /9/.test(shape) && !/a.*a.*a/.test(shape));
  const wereWords = shapes.length > 0 && shapes.every((shape) => shape.includes('a'));
  const share = (test: (text: string) => boolean): number =>
    hits.filter(({ value }) => test(value)).length / hits.length;
  const areCodes = (): boolean =>
    hits.slice(0, CODES_SEEN).every(({ value }) => !hasDigit(value) || lookOf(value).kind !== 'words');
  const figured = wereFigures ? share(hasDigit) : 1;
  const digits = figured < 1 && areCodes() ? figured : 1;
  const letters = wereWords ? share(hasLetter) : 1;
  if (digits === 1 && letters === 1) return undefined;
  const isNamed =
    way.by === 'caption' || way.path?.some(({ classes, attrs, classPrefixes }) => classes ?? attrs ?? classPrefixes);
  const isOdd = ({ value }: Hit, of: number, test: (text: string) => boolean): boolean =>
    of < 1 && (of >= USUAL_SHARE || (!of && hits.length > 1)) && !test(value);
  const cellsIn = (at: number): number => (lines[at]!.region.root as Element).children?.length ?? 0;
  return (hit, at) => {
    if (!isOdd(hit, digits, hasDigit) && !isOdd(hit, letters, hasLetter)) return false;
    const like = all.findIndex(
      (other) => other && !isOdd(other, digits, hasDigit) && !isOdd(other, letters, hasLetter),
    );
    const slotAt = (i: number): string | undefined => slotsOf(lines[i]!.region).of.get(all[i]!.element);
    const isShifted =
      like >= 0 &&
      (columns.some((other) => other.hits[like] && !other.hits[at] && !other.field.optional) ||
        slotAt(at) !== slotAt(like) ||
        cellsIn(at) !== cellsIn(like));
    const isHeading =
      !at && lines[0]!.region.root.nodeName === 'TR' && columns.every(({ hits: [own] }) => !hasDigit(own?.value ?? ''));
    const isUnsure = like < 0 ? !isNamed : way.column ? isShifted : isCut(way) || (!isNamed && isShifted);
    return (isUnsure || (isHeading && !way.column)) && 'which is unlike the other values';
  };
}

function isCut({ after, before, until, split, unit, number }: Way): boolean {
  return !!(after ?? before ?? until ?? split ?? unit ?? number);
}

function usualOf(keys: string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].find(([, count]) => count > keys.length / 2)?.[0];
}
