// What assertions read off an element.
import { findValues } from '../../resolve/scopes/values.js';
import { selfAndAncestors } from '../../tree/drawn.js';
import { isElement } from '../../tree/nodes.js';
import { squeeze } from '../../tree/text.js';
import { areaOf, elementsIn } from '../../view/area.js';
import { faceOf } from '../../view/faces.js';
import { inShownCase } from '../../view/names.js';
import { roleOf } from '../../view/role.js';
import { layOut } from '../../view/text.js';
import { isDisabled as isDisabledItself } from '../../view/usable.js';
import { isSeen } from '../../view/visibility.js';

export { isShown } from '../../view/faces.js';

export interface Texts {
  /** With a newline where a line or a box ends. */
  written: string;
  /** In the case that a style sheet gives it. */
  drawn: string;
  /** If the element is only a caption: the text of its value. */
  value?: string;
}

/** `caption` is the name that the element was found by. */
export function textsOf(element: Element, caption?: string): Texts {
  const { nodes, captionLength = 0 } = areaOf(element);
  const { written, drawn } = drawnTextOf(nodes);
  const texts = { written: written.slice(captionLength), drawn: drawn.slice(captionLength) };
  const near = caption ? selfAndAncestors(element).slice(1, 5) : [];
  const values = near.map((outer) => findValues(caption!, { nodes: [outer], document })).find(({ length }) => length);
  const isOwn = values?.length === 1 && values[0] !== element;
  return isOwn ? { ...texts, value: textsOf(values[0]!).written } : texts;
}

/** The texts of the list items inside it, and those of its own parts. Only what is seen counts. */
export function itemsOf(element: Element): { items: string[]; members: string[] } {
  const area = areaOf(element);
  const parts = area.nodes
    .filter(isElement)
    .filter((part, i) => (i || area.nodes.length < 2 || part === element) && isSeen(part));
  const items = elementsIn(area).filter((inner) => inner !== element && roleOf(inner) === 'listitem' && isSeen(inner));
  // Headings and buttons are often drawn in capitals, and a list is compared as it is drawn.
  const drawn = (one: Element): string => squeeze(drawnTextOf([one]).drawn);
  return { items: items.map(drawn), members: parts.map(drawn) };
}

export function drawnTextOf(nodes: Node[]): Texts {
  const { text, runs } = layOut(nodes, { from: 'screen', fields: 'values' });
  let drawn = text;
  for (const { start, end, node } of runs.toReversed())
    if (node.parentElement)
      drawn = drawn.slice(0, start) + inShownCase(text.slice(start, end), node.parentElement) + drawn.slice(end);
  return { written: text, drawn };
}

export function isDisabled(element: Element): boolean {
  const face = faceOf(element);
  return isDisabledItself(element) || (!!face && face.localName !== 'label' && isDisabledItself(face));
}

export function attributeOf(element: Element, name: string): string | null {
  return element.getAttribute(name);
}
