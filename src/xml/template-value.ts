// Puts one value into one element of a template, where it can only ever be text or a harmless address.
import { LikewiseError, quote } from '../rule/error.js';
import {
  escapeText,
  holdsRawText,
  isVoid,
  legalText,
  serializeChildren,
  serializeElement,
} from '../document/serialize.js';

const VALUE_ATTRIBUTES: Record<string, string> = { img: 'src', source: 'src', input: 'value', meta: 'content' };
const SAFE_SCHEME = /^(https?|ftp|mailto|tel):/i;

interface Attribute {
  name: string;
  value: string;
}

/** The value goes into an empty `href` or `src`, or else is the content. `inner` is the content if that has fields. */
export function fillElement(element: Element, value: unknown, keepId: boolean, inner?: string): string {
  const { localName, id } = element;
  if (holdsRawText(element) || /^(script|style|base|embed)$/.test(localName))
    throw new LikewiseError(`The field ${quote(id)} cannot go into <${localName}>, where it could run as code.`);
  const text = legalText(value);
  const attributes = ownAttributes(element, keepId);
  const target =
    ['href', 'src'].find((name) => element.getAttribute(name) === '') ??
    (isVoid(element) ? VALUE_ATTRIBUTES[localName] : undefined);
  if (!target) return serializeElement(element, attributes, inner ?? escapeText(text));

  const others = attributes.filter(({ name }) => name !== target);
  const allowed = !/^(href|src)$/.test(target) || isHarmless(text, localName);
  const label = inner ?? (serializeChildren(element) || (localName === 'a' ? escapeText(text) : ''));
  return serializeElement(element, allowed ? [...others, { name: target, value: text }] : others, label);
}

export function ownAttributes(element: Element, keepId: boolean): Attribute[] {
  return [...element.attributes].filter(({ name }) => keepId || name !== 'id');
}

/** Browsers pass over white space inside a scheme, as in `java script:`. */
function isHarmless(address: string, tag: string): boolean {
  const bare = address.replace(/\s/g, '');
  return !/^[^/?#]*:/.test(bare) || SAFE_SCHEME.test(bare) || (tag === 'img' && /^data:image\//i.test(bare));
}
