// Works out which column of which example record a pick is.
import { stableClassesOf } from '../../learn/describe.js';
import { holds } from '../../resolve/data/region.js';
import type { Learned } from '../../rule/common.js';
import type { Rule } from '../../rule/rule.js';
import { ancestorsOf, childrenOf, commonAncestor, parentOf } from '../../tree/nodes.js';
import { textOf } from '../../tree/text.js';
import { elementOf, kindOf } from './choices.js';
import { columnsOf } from './draft.js';
import { tableOf, type TableRow } from './matches.js';
import type { Choice } from './protocol.js';

const LONGEST_NAME = 24;
const NAMES_BY_TAG: Record<string, string> = { img: 'image', time: 'date', a: 'title' };

/** `rule` is what the `earlier` choices have taught. */
export function placeInTable(choice: Choice, earlier: Choice[], rule: Learned<Rule> | undefined): Choice {
  const element = elementOf(choice)!;
  const examples = earlier.filter(({ excluded }) => !excluded);
  const table = rule?.kind === 'record' ? tableOf(rule) : [];
  const rowOf = (inner: Element): TableRow | undefined => table.findLast(({ region }) => holds(region, inner));
  const row = rowOf(element);
  const column =
    choice.column ?? knownColumn(choice, examples, table) ?? freeName(nameFor(element, choice), columnsOf(rule));

  const isFull = (record?: number): boolean =>
    examples.some((other) => other.record === record && other.column === column);
  const closeness = (other: Choice): number => {
    const shared = commonAncestor([element, elementOf(other)!])!;
    const follows = elementOf(other)!.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING;
    return ancestorsOf(shared).length + (follows ? 0.5 : 0);
  };
  // Outside all records so far, the pick shows that the nearest record reaches further.
  const fellow = examples
    .filter((other) => !isFull(other.record) && (!row || rowOf(elementOf(other)!) === row))
    .sort((a, b) => closeness(a) - closeness(b))
    .at(-1);
  return { ...choice, column, record: fellow?.record ?? choice.id };
}

/** The column that reads this element already, or else one whose elements are built as it is. */
function knownColumn(choice: Choice, examples: Choice[], table: TableRow[]): string | undefined {
  const element = elementOf(choice)!;
  const build = buildOf(element);
  const isAlike = (other: Element): boolean => other !== element && buildOf(other) === build;
  const like = examples.find((other) => other.attribute === choice.attribute && isAlike(elementOf(other)!));
  if (like || choice.attribute) return like?.column;
  const cells = table.flatMap((row) => row.cells);
  return (cells.find((cell) => cell.element === element) ?? cells.find((cell) => isAlike(cell.element)))?.column;
}

function buildOf(element: Element): string {
  const placeOf = (own: Element): number =>
    childrenOf(parentOf(own)!)
      .filter((other) => kindOf(other) === kindOf(own))
      .indexOf(own);
  const parent = parentOf(element)!;
  const cell = element.closest('td, th');
  // Where records have no wrapper, or are the element itself, its place counts records and not fields.
  const place = element.matches('dt, dd, li, h1, h2, h3, h4, h5, h6') ? 0 : placeOf(element);
  return [kindOf(parent), kindOf(element), place, cell && placeOf(cell)].join(' ');
}

function nameFor(element: Element, { attribute }: Choice): string {
  if (attribute) return attribute === 'href' ? 'link' : 'image';
  const cell = element.closest<HTMLTableCellElement>('td');
  const heading = cell?.closest('table')?.rows[0]?.cells[cell.cellIndex];
  const names = [
    element.getAttribute('itemprop'),
    heading?.localName === 'th' && textOf(heading).toLowerCase(),
    element.closest('h1, h2, h3, h4, h5, h6') && 'title',
    stableClassesOf(element)[0]?.split('__').at(-1),
    NAMES_BY_TAG[element.localName],
  ];
  return names.find((name) => name && name.length <= LONGEST_NAME) || 'text';
}

function freeName(name: string, taken: string[]): string {
  let free = name;
  for (let count = 2; taken.includes(free); count++) free = `${name}${count}`;
  return free;
}
