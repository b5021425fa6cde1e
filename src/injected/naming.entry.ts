// Says what a person would call an element, for `likewise learn` and `likewise explain`.
import { personalNameOf, placesOf } from '../learn/names.js';
import { listFields } from '../resolve/captions/index.js';
import type { FieldRule } from '../rule/field.js';
import { descendantsOf } from '../tree/nodes.js';
import { isSecretField } from '../tree/redact.js';
import { previewOf, textOf } from '../tree/text.js';
import { isShown } from '../view/faces.js';
import { isEditor, isNativeField, roleOf } from '../view/role.js';

export interface Sighting {
  /** Its caption, if it is a field. */
  caption?: string;
  name: string;
  role: string;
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

export function describe(element: Element, rules: FieldRule[], textVaries: boolean, recorded?: string): Sighting {
  // A frame may be an editor's, but a recording only ever goes into it.
  const fields = listFields(document, rules).filter(({ control }) => control.localName !== 'iframe');
  const caption = fields.find(({ control }) => control === element)?.caption || undefined;
  const label = caption ?? personalNameOf(element, textVaries, recorded);
  const twins = caption
    ? fields.filter((field) => field.caption === caption).map(({ control }) => control)
    : twinsOf(element, textVaries);
  const others = twins.filter((twin) => !twin.contains(element) && !element.contains(twin) && isShown(twin));
  const hints = ['type', 'autocomplete', 'name', 'id', 'placeholder'].map((name) => element.getAttribute(name));
  const earlier = named.get(element);
  const markup = [label, ...hints].join(' ');
  return {
    caption,
    name: element.localName === 'iframe' ? label.replace(/( i?frame)?$/i, ' frame').replace(/^Iframe f/, 'F') : label,
    role: roleOf(element),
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

function twinsOf(element: Element, textVaries: boolean): Element[] {
  const name = personalNameOf(element, textVaries);
  const role = roleOf(element);
  const text = textOf(element);
  const interactive = (other: Element): boolean => /^(button|link)$/.test(roleOf(other));
  // Accessible names are slow to work out, so only what shows the same text is asked for one.
  return descendantsOf(document).filter(
    (other) =>
      (other.localName === element.localName || (interactive(element) && interactive(other))) &&
      (textVaries ? roleOf(other) === role : textOf(other) === text) &&
      personalNameOf(other, textVaries) === name,
  );
}

export { setTestIdAttribute } from '../view/test-id.js';
