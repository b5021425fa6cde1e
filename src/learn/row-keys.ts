// Finds the texts that say which row or card an element is in: its name or number, and not a status that moves on.
import { nearText, scopeOf } from '../heal/element/surroundings.js';
import { holds, parentsOf, type PageNode, type Survey } from '../heal/element/survey.js';
import { passes } from '../resolve/match.js';
import { hasLetters, isFigure } from '../resolve/similarity.js';
import type { Step, Test } from '../rule/path.js';
import { classesOf } from '../tree/nodes.js';
import { ownTextsOf, textOf } from '../tree/text.js';
import { isStableClass, wordsOf } from '../tree/tokens.js';
import { areLikeRows, isMenu } from '../view/rows.js';
import { placeOf, textMatch } from './describe.js';

/** The rows on each side that the target's is compared with. */
const ROWS_COMPARED = 15;
/** A box with more elements than this is a section, and no row. */
const LARGEST_ROW = 120;
/** A number below 100 may only count the rows. */
const ROW_NUMBER = /^(#\d+|\d{3,})$/;
const STATUS =
  /^(\p{L}{3,}(ed|ing)|(in)?active|open|(un)?paid|new|draft|done|sent|overdue|on|off|yes|no|high|medium|low|admin|editor|viewer|member|owner|guest|(in|on|out of) \p{L}+)$/iu;

export interface RowKey {
  row: Element;
  /** As a fingerprint keeps it. */
  text: string;
  /** Takes the row that shows the text in that place. */
  test: Test;
}

interface Part {
  node: PageNode;
  text: string;
  /** The same for the parts that stand in one place of their rows. */
  column: string;
}

interface OwnPart extends Part {
  /** What the other rows show there. */
  others: string[];
}

/** Together they tell the row from its like. The surest comes first; the rule's `name` may say which is meant. */
export function rowKeysOf(node: PageNode, survey: Survey, name = ''): RowKey[] {
  const twins = survey.twinsOf(node);
  if (twins.length < 2) return [];
  const row = scopeOf(node, twins);
  if (row.last - row.index > LARGEST_ROW || isMenu(row.element)) return [];
  const place = twins.indexOf(node);
  const rows = twins.slice(Math.max(0, place - ROWS_COMPARED), place + ROWS_COMPARED + 1).flatMap((twin) => {
    const scope = scopeOf(twin, twins);
    return twin !== node && areLikeRows(scope.element, row.element) ? [partsOf(scope, twin, survey)] : [];
  });
  const parts = partsOf(row, node, survey)
    .map((part) => ({
      ...part,
      others: rows.map((own) => own.find(({ column }) => column === part.column)?.text ?? ''),
    }))
    // A badge that few rows have is not what names them.
    .filter(({ others }) => others.filter(Boolean).length * 2 >= others.length);
  const keys = (rows.length ? chooseKeys(parts, name) : []).map((part) => ({
    row: row.element,
    text: nearText(part.text),
    test: testFor(part, row),
  }));
  return keys.every(({ test }) => passes(row.element, test)) ? keys : [];
}

function chooseKeys(parts: OwnPart[], name: string): OwnPart[] {
  const spelled = (text: string): string => ` ${wordsOf(text).join(' ')} `;
  const named = parts.filter(({ text }) => wordsOf(text).length && spelled(name).includes(spelled(text)));
  if (tellsApart(named)) return named;

  const isDistinct = ({ text, others }: OwnPart): boolean => {
    const texts = [text, ...others].filter(Boolean);
    return new Set(texts).size === texts.length;
  };
  const isTitle = ({ node }: Part): boolean => [node, node.parent!].some(({ tag }) => /^(h[1-6]|th)$/.test(tag));
  // Further along a row, words with a number are mostly a date or a count.
  const isWording = (part: OwnPart): boolean =>
    hasLetters(part.text) &&
    !isFigure(part.text) &&
    !isStatus(part) &&
    (!/\d/.test(part.text) || isTitle(part) || (part === parts[0] && !/^\d/.test(part.text)));
  const words = parts.filter(isWording).sort((a, b) => Number(isTitle(b)) - Number(isTitle(a)));
  // A number may be new in each run, and a customer may have another order, so where both are there, both must fit.
  const numbers = parts.slice(0, 1).filter(({ text }) => ROW_NUMBER.test(text));
  const keys = [words, numbers].flatMap((own) => own.find(isDistinct) ?? []);
  if (keys.length) return keys;

  const several: OwnPart[] = [];
  for (const part of new Set([...words, ...parts.filter(({ text }) => hasLetters(text))])) {
    if (part.others.some((other) => other !== part.text)) several.push(part);
    if (tellsApart(several)) return several;
  }
  return [];
}

function tellsApart(keys: OwnPart[]): boolean {
  return !!keys[0]?.others.every((_, row) => keys.some(({ text, others }) => others[row] !== text));
}

function isStatus({ text, others }: OwnPart): boolean {
  return [text, ...others].filter((each) => STATUS.test(each)).length * 2 > others.length + 1;
}

/** The texts of a row, apart from those of `target`. */
function partsOf(row: PageNode, target: PageNode, { nodes, texts }: Survey): Part[] {
  const shown = new Set(texts.slice(row.from, row.to).map(nearText));
  const columns = new Map([[row, '']]);
  const parts: Part[] = [];
  const read = (node: PageNode): void => {
    const own = ownTextsOf(node.element).filter((text) => shown.has(nearText(text)));
    parts.push(...own.map((text, i) => ({ node, text, column: `${columns.get(node)}:${i}` })));
  };
  const counts = new Map<string, number>();
  read(row);
  for (const node of nodes.slice(row.index + 1, Math.min(row.last, row.index + LARGEST_ROW) + 1)) {
    const kind = `${columns.get(node.parent!)}/${node.tag}`;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    columns.set(node, `${kind}${counts.get(kind)}`);
    if (!holds(target, node)) read(node);
  }
  return parts;
}

function testFor({ node, text }: Part, row: PageNode): Test {
  if (passes(row.element, { heading: text })) return { heading: textMatch(text) };
  if (node === row) return { ownText: textMatch(text) };
  const down = [node, ...parentsOf(node)].filter((outer) => outer.index > row.index).reverse();
  const saying = ({ element, tag }: PageNode): Step => ({
    tag,
    [textOf(element) === text ? 'text' : 'ownText']: textMatch(text),
  });
  if (row.tag === 'tr') {
    // A name may stand in another column too.
    const cell = down[0]!;
    const column: Step = { axis: 'child', tag: cell.tag, nth: placeOf(cell.element).nth };
    const isWhole = cell === node || textOf(cell.element) === text;
    return { has: [isWhole ? [{ ...column, ...saying(cell) }] : [column, saying(node)]] };
  }
  // The box around all the rows holds the text too, so the row is told by its tag, its class or the way down.
  if (/^(li|article)$/.test(row.tag)) return { has: [[saying(node)]] };
  const [kind] = classesOf(row.element);
  if (kind && isStableClass(kind)) return { classes: [kind], has: [[saying(node)]] };
  return { has: [down.map((each) => ({ axis: 'child', ...(each === node ? saying(node) : { tag: each.tag }) }))] };
}
