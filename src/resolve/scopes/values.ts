// Finds a read-only value by its caption: "Total" gives "$42.00".
import { drawnChildrenOf, drawnParentOf, selfAndAncestors } from '../../tree/drawn.js';
import { descendantsOf, isElement, isText } from '../../tree/nodes.js';
import { isInArea, joinArea, type Area } from '../../view/area.js';
import { tableAround } from '../../view/drawn-table.js';
import { isShown } from '../../view/faces.js';
import { isInteractive } from '../../view/pointer.js';
import { headingLevelOf, isField } from '../../view/role.js';
import { isInline } from '../../view/style.js';
import { cellsOf, isTableRow } from '../../view/table.js';
import { shownText } from '../../view/text.js';
import { isSeen } from '../../view/visibility.js';
import { normalizeCaption } from '../captions/normalize.js';
import type { Filter } from '../query.js';
import { best } from './best.js';
import { candidatesFor, innermost, inPageOrder, mentionsOf, says, showsName } from './names.js';

const LEADS_ON = /[:：]\s*$/;
/** More text than this under a caption is a section, and no value. */
const LONGEST_VALUE = 300;

export function findValues(caption: string, area: Area, accepts: Filter = () => true): Element[] {
  const key = normalizeCaption(caption);
  const captions = innermost(candidatesFor(key, area).filter((element) => isSeen(element) && showsName(element, key)));
  const apart = captions.filter((element) => !selfAndAncestors(element).some(isInteractive)).flatMap(valueOf);
  const values = apart.length ? apart : mentionsOf(key, area).flatMap((element) => valueInside(element, key));
  return inPageOrder(best(values.filter((value) => isInArea(value, area) && accepts(value))));
}

function valueOf(text: Element): Element[] {
  const words = shownText(text);
  let caption = text;
  // A cell's neighbour may be empty, so the climb ends at the cell.
  for (let outer; !/^(t[dh]|dt)$/.test(caption.localName) && (outer = drawnParentOf(caption)); caption = outer)
    if (outer.localName === 'body' || shownText(outer, { limit: words.length }) !== words || hasBlankAfter(caption))
      break;
  const parent = drawnParentOf(caption)!;
  if (isTableRow(parent)) return cellBeside(caption, parent);
  const parts = drawnChildrenOf(parent).filter((node) =>
    isElement(node)
      ? node.localName === 'br' || isSeen(node) || node.localName === 'dd'
      : isText(node) && /[^\s:：]/.test(node.data),
  );
  const after = parts.slice(parts.indexOf(caption) + 1).filter((node, i) => i || node.nodeName !== 'BR');
  // On a dashboard the figure stands over its caption.
  const texts = parts.filter((node) => shownText([node]));
  const nodes = after.length
    ? runOf(after, caption)
    : texts.length === 2 && !LEADS_ON.test(words)
      ? texts.slice(0, 1)
      : [];
  const holdsField = nodes.some(
    (node) => isElement(node) && descendantsOf(node, [node]).some((inner) => isField(inner) && isShown(inner)),
  );
  if (!nodes.length || holdsField || shownText(nodes, { limit: LONGEST_VALUE }).length > LONGEST_VALUE) return [];
  const elements = nodes.filter(isElement);
  return joinArea(elements.length === nodes.length ? elements : [parent], nodes);
}

/** The first block, or the rest of the line, unless that is the next caption. */
function runOf(after: Node[], caption: Element): Node[] {
  const isCaption = (node: Node): boolean =>
    isElement(node) &&
    (LEADS_ON.test(shownText(node)) ||
      (node.localName === caption.localName &&
        (/^(dt|label|b|strong)$/.test(node.localName) || headingLevelOf(node) < Infinity)));
  const isBlock = (node: Node): boolean => isElement(node) && !isInline(node);
  const end = after.findIndex(
    (node, i) =>
      isCaption(node) ||
      node.nodeName === 'BR' ||
      (i > 0 && (isBlock(node) || isBlock(after[0]!) || (isElement(node) && isInteractive(node)))),
  );
  return end < 0 ? after : after.slice(0, end);
}

function hasBlankAfter(caption: Element): boolean {
  const next = caption.nextElementSibling;
  return (
    !!next &&
    !next.firstElementChild &&
    !next.textContent.trim() &&
    /^(div|span|dd|output|p)$/.test(next.localName) &&
    /value/i.test(next.localName + next.className)
  );
}

/** The cell to the right. Under a column's heading, the cell of the only row. */
function cellBeside(cell: Element, row: Element): Element[] {
  const table = tableAround(row);
  const column = table?.headings.findIndex((cells) => cells.includes(cell)) ?? -1;
  if (column >= 0) {
    const rows = table!.rows.filter(({ isData }) => isData);
    return rows.length === 1 && rows[0]!.cells[column] ? [rows[0]!.cells[column]] : [];
  }
  const cells = cellsOf(row).filter(isSeen);
  const rest = cells.slice(cells.indexOf(cell) + 1).filter((other) => shownText(other) !== ':');
  const filled = rest.filter((other) => shownText(other));
  // Of several figures in a row, none is the row's value.
  const isPair =
    filled.length < 2 ||
    (rest[1]?.localName === cell.localName && rest[0]!.localName !== cell.localName) ||
    LEADS_ON.test(shownText(cell));
  return isPair
    ? filled.length === 1 && !LEADS_ON.test(shownText(cell)) && filled[0]!.localName === 'td'
      ? filled
      : rest.slice(0, 1)
    : [];
}

/** "Total: $42" in one text. */
function valueInside(element: Element, key: string): Element[] {
  const [, caption, value] = /^([^:：]+[:：]\s*)(\S.*)$/.exec(shownText(element, { limit: LONGEST_VALUE })) ?? [];
  return value && says(caption!, key) ? joinArea([element], [element], caption!.length) : [];
}
