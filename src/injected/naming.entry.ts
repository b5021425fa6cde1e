// Says what a person would call an element, for `likewise learn` and `likewise explain`.
import { listFields } from '../resolve/captions/index.js';
import type { FieldRule } from '../rule/field.js';
import { selfAndAncestors } from '../tree/drawn.js';
import { ancestorsOf, classesOf, descendantsOf, parentOf } from '../tree/nodes.js';
import { isSecretField } from '../tree/redact.js';
import { previewOf, textOf } from '../tree/text.js';
import { isGenerated, isStableClass, wordsOf } from '../tree/tokens.js';
import { isShown } from '../view/faces.js';
import { accessibleNameOf } from '../view/names.js';
import { isEditable, isEditor, isNativeField, roleOf } from '../view/role.js';
import { STYLED_TITLE, titleRankOf } from '../view/sections.js';
import { isTableRow } from '../view/table.js';
import { testIdOf } from '../view/test-id.js';
import { displayText, layOut } from '../view/text.js';

const LONGEST_NAME = 48;
const NAMED_BY_CONTENT = /^(button|link|tab|menuitem\w*|option|treeitem|checkbox|radio|switch|img|heading)$/;
const PLAIN_ROLE = /^(generic|none|presentation|paragraph|document)$/;

export interface Sighting {
  /** Its caption, if it is a field. */
  caption?: string;
  name: string;
  /** It takes input, so that a click on it is a click on a field. */
  isControl: boolean;
  isLabel: boolean;
  /** What this very node was named earlier. */
  earlier?: { kind: string; name: string; sameText: boolean };
  /** Other things on the page have its name. */
  hasTwins: boolean;
  /** The titles of what it stands in, the nearest first. */
  places: string[];
  /** If what is typed here is secret: the words that the field's own markup shows anyway. */
  secret?: { markup: string };
}

const named = new WeakMap<Element, { kind: string; name: string; text: string }>();

/** `textVaries` is for an element whose text is asserted: a name taken from that text would not last. */
export function describe(element: Element, rules: FieldRule[], textVaries: boolean): Sighting {
  const fields = listFields(document, rules);
  const caption = fields.find(({ control }) => control === element)?.caption || undefined;
  const label = caption ?? labelOf(element, textVaries);
  const twins = caption
    ? fields.filter((field) => field.caption === caption).map(({ control }) => control)
    : twinsOf(element, label, textVaries);
  const others = twins.filter((twin) => !twin.contains(element) && !element.contains(twin) && isShown(twin));
  const hints = ['type', 'autocomplete', 'name', 'id', 'placeholder'].map((name) => element.getAttribute(name));
  const earlier = named.get(element);
  const markup = [label, ...hints].join(' ');
  return {
    caption,
    name: element.localName === 'iframe' ? label.replace(/( i?frame)?$/i, ' frame').replace(/^Iframe f/, 'F') : label,
    isControl: isNativeField(element) || isEditor(element) || roleOf(element) === 'textbox',
    isLabel: element.localName === 'label',
    earlier: earlier && { kind: earlier.kind, name: earlier.name, sameText: earlier.text === textOf(element) },
    hasTwins: others.length > 0,
    places: placesOf(element, label, others),
    secret: element.localName === 'input' && isSecretField(markup) ? { markup } : undefined,
  };
}

export function remember(element: Element, kind: string, name: string): void {
  named.set(element, { kind, name, text: textOf(element) });
}

export function previews(elements: Element[]): string[] {
  return elements.map(previewOf);
}

export function previewFields(rules: FieldRule[]): string[] {
  return listFields(document, rules).map(({ caption, control }) => `${JSON.stringify(caption)}: ${previewOf(control)}`);
}

function labelOf(element: Element, textVaries: boolean): string {
  if (element.contains(document.body)) return 'Page';
  const role = roleOf(element);
  const text = selfAndAncestors(element).some(isEditable) ? '' : displayText(element);
  const accessible = accessibleNameOf(element);
  const markup = [
    ...[testIdOf(element), element.getAttribute('id'), element.getAttribute('name')].filter(
      (value) => value && !isGenerated(value),
    ),
    ...classesOf(element).filter(isStableClass),
    PLAIN_ROLE.test(role) ? '' : role,
  ].map((token) => wordsOf(token ?? '').join(' '));
  const given = [accessible, element.getAttribute('title'), element.getAttribute('placeholder')];
  const shown = !textVaries || (NAMED_BY_CONTENT.test(role) && role !== 'heading');
  const ways = shown
    ? [...given, text.length <= LONGEST_NAME && text, ...markup.map(capitalize), text]
    : [accessible !== text && accessible, ...markup.map(capitalize), text];
  return ways.map((way) => tidy(way || '')).find(Boolean) ?? capitalize(element.localName);
}

function twinsOf(element: Element, label: string, textVaries: boolean): Element[] {
  const role = roleOf(element);
  const text = textOf(element);
  const interactive = (other: Element): boolean => /^(button|link)$/.test(roleOf(other));
  // Accessible names are slow to work out, so only what shows the same text is asked for one.
  return descendantsOf(document).filter(
    (other) =>
      (other.localName === element.localName || (interactive(element) && interactive(other))) &&
      (textVaries ? roleOf(other) === role : textOf(other) === text) &&
      labelOf(other, textVaries) === label,
  );
}

/** Only a part of the page that holds none of the twins can tell the element from them. */
function placesOf(element: Element, label: string, twins: Element[]): string[] {
  const parts = ancestorsOf(element).filter((part) => !twins.some((twin) => part.contains(twin)));
  const titles = parts.map((part) => part.getAttribute('aria-label') ?? titleOf(part, element));
  const item =
    parts.find((part) => isTableRow(part) || part.localName === 'li') ?? (twins.length ? parts.at(-1) : undefined);
  const firstText = item && descendantsOf(item).find((inner) => !inner.firstElementChild && textOf(inner));
  const landmarks = parts.filter((part) => /^(nav|header|footer|aside|dialog|main)$/.test(part.localName));
  const places = [...titles, firstText && textOf(firstText), ...landmarks.map((part) => part.localName)];
  return [...new Set(places.map((place) => tidy(place ?? '')))].filter((place) => place && place !== label);
}

function titleOf(part: Element, element: Element): string {
  const title = descendantsOf(part).find((inner) => titleRankOf(inner) < STYLED_TITLE);
  const near = title && (parentOf(title) === part || parentOf(parentOf(title) ?? title) === part);
  return near && title.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING
    ? layOut([title], { from: 'screen' }).text.split('\n')[0]!
    : '';
}

/** Braces would make a hole of a part of the name; private-use characters are an icon font's. */
function tidy(text: string): string {
  const plain = text
    .replace(/[\u200b\u00ad]/g, '')
    .replace(/[\p{Co}\p{Cc}\s{}]+/gu, ' ')
    .trim();
  if (plain.length <= LONGEST_NAME) return plain;
  return [...plain].slice(0, LONGEST_NAME).join('').replace(/ \S*$/, '');
}

function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export { setTestIdAttribute } from '../view/test-id.js';
