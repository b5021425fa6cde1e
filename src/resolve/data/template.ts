// Lines records up with each other. An element's slot is its line of tags and classes, down from its record.
import { append, cached } from '../../tree/collections.js';
import { isElement, isText, parentOf } from '../../tree/nodes.js';
import { squeeze } from '../../tree/text.js';
import { isStableClass, stablePrefix } from '../../tree/tokens.js';
import { ELLIPSIS, shapeOf } from './cut.js';
import type { Hit } from './read.js';
import { elementsOf, type Region } from './region.js';

/** Tags that an editor puts around a part of a text. */
const TEXT_PART = /^(p|div|span|font|b|i|u|em|strong)$/;
const TEXT_BLOCK = /^(p|blockquote|pre|[uo]l|table)$/;

export interface Slots {
  of: Map<Element, string>;
  holders: Map<string, Element[]>;
}

const known = new WeakMap<Region, Slots>();

const kindsIn = cached((classes): string[] => {
  const names = classes.split(/\s+/).map((name) => stablePrefix(name) ?? (isStableClass(name) ? name : ''));
  return [...new Set(names.map((name) => name.replace(/\d+/g, '')))].filter(Boolean).sort();
});

/** The classes that say what an element is, without the numbers that stripe or count it. */
export function kindsOf(element: Element): string[] {
  return kindsIn(element.getAttribute('class') ?? '');
}

export function signatureOf(element: Element): string {
  return [element.localName, ...kindsOf(element)].join('.');
}

export function slotsOf(region: Region): Slots {
  let slots = known.get(region);
  if (slots) return slots;
  known.set(region, (slots = { of: new Map(), holders: new Map() }));
  const columns = new Map<Element | null, number>();
  for (const element of elementsOf(region)) {
    const parent = parentOf(element);
    let slot = element === region.root && !region.run ? '' : `${slots.of.get(parent!) ?? ''}/${signatureOf(element)}`;
    if (slot && /^t[dh]$/.test(element.localName)) {
      columns.set(parent, (columns.get(parent) ?? 0) + 1);
      slot += `#${columns.get(parent)}`;
    }
    slots.of.set(element, slot);
    append(slots.holders, slot, element);
  }
  return slots;
}

/** Whether the element is one nameless piece of a text that goes on beside it, as a post's first paragraph is. */
export function isPieceOfText(element: Element): boolean {
  if (element.localName === 'a') return isOneOfLinks(element);
  if (!TEXT_PART.test(element.localName) || kindsOf(element).length) return false;
  for (let node = element.parentNode?.firstChild; node; node = node.nextSibling) {
    if (node === element || !/[\p{L}\d]/u.test(node.textContent ?? '')) continue;
    if (isText(node)) return true;
    if (!isElement(node) || /^(script|style)$/.test(node.localName)) continue;
    if (!kindsOf(node).length || (TEXT_BLOCK.test(node.localName) && node.localName !== 'p')) return true;
  }
  return false;
}

/** Two case numbers, say, and not a title with a link to its file. */
function isOneOfLinks(link: Element): boolean {
  return [link.previousElementSibling, link.nextElementSibling].some(
    (other) =>
      other &&
      signatureOf(other) === signatureOf(link) &&
      /\d/.test(link.textContent) &&
      shapeOf(squeeze(other.textContent)) === shapeOf(squeeze(link.textContent)),
  );
}

/** The tooltip that has the whole of a text which ends in an ellipsis. */
export function fullTextOf({ element, value }: Hit): string | undefined {
  if (!value.endsWith('…') && !value.endsWith('...')) return undefined;
  const start = value.replace(ELLIPSIS, '');
  return [element, element.firstElementChild, parentOf(element)]
    .map((own) => squeeze(own?.getAttribute('title') ?? ''))
    .find((title) => title !== value && title.length > start.length && title.startsWith(start));
}
