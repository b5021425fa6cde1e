// What an element is called, and what its rule is called. `likewise learn` and the recorder both ask here.
import { listFields } from '../resolve/captions/index.js';
import type { FieldRule } from '../rule/field.js';
import { descendantsOf } from '../tree/nodes.js';
import { isSecretField } from '../tree/redact.js';
import { textOf } from '../tree/text.js';
import { isGenerated, wordsOf } from '../tree/tokens.js';
import { isShown } from '../view/faces.js';
import { isEditor, isNativeField, roleOf } from '../view/role.js';
import { personalNameOf, placesOf } from './names.js';

const LAST_NUMBER = 999;

export interface Sighting {
  /** Its caption, if it is a field. */
  caption?: string;
  name: string;
  role: string;
  /** It takes input, so that a click on it is a click on a field. */
  isControl: boolean;
  isLabel: boolean;
  /** Other things on the page have its name. */
  hasTwins: boolean;
  /** The titles of what it stands in, the nearest first. */
  places: string[];
  /** If what is typed here is secret: the words that the field's own markup shows anyway. */
  secret?: { markup: string };
}

/** `textVaries` and `recorded` are as for `personalNameOf`. */
export function sight(element: Element, rules: FieldRule[], textVaries: boolean, recorded?: string): Sighting {
  // A frame may be an editor's, but a recording only ever goes into it.
  const fields = listFields(document, rules).filter(({ control }) => control.localName !== 'iframe');
  const caption = fields.find(({ control }) => control === element)?.caption || undefined;
  const label = caption ?? personalNameOf(element, textVaries, recorded);
  const twins = caption
    ? fields.filter((field) => field.caption === caption).map(({ control }) => control)
    : twinsOf(element, textVaries);
  const others = twins.filter((twin) => !twin.contains(element) && !element.contains(twin) && isShown(twin));
  return {
    caption,
    name:
      element.localName === 'iframe'
        ? label.replace(/( i?frame)?$/i, ' frame').replace(/^(Iframe|Element) f/, 'F')
        : label,
    role: roleOf(element),
    isControl: isNativeField(element) || isEditor(element) || roleOf(element) === 'textbox',
    isLabel: element.localName === 'label',
    hasTwins: others.length > 0,
    places: placesOf(element, label, others),
    secret: secretOf(element, label),
  };
}

export function secretOf(element: Element, label: string): Sighting['secret'] {
  const hints = ['type', 'autocomplete', 'name', 'id', 'placeholder'].map((name) => element.getAttribute(name));
  const markup = [label, ...hints].join(' ');
  return element.localName === 'input' && isSecretField(markup) ? { markup } : undefined;
}

/** Names for the element's rule, the best first. `page` is from `pageNameOf`. */
export function ruleNamesFor(seen: Sighting, page: string): string[] {
  const plain = plainRuleNameOf(seen);
  const placed = seen.places.map((place) => `${plain} in ${place}`);
  const kind = /^(button|link|tab|heading)$/.test(seen.role) && !plain.toLowerCase().endsWith(seen.role);
  const qualified = [...(kind ? [`${plain} ${seen.role}`] : []), `${plain} on ${page} page`];
  return seen.hasTwins && placed.length ? [...placed, ...qualified] : [plain, ...placed, ...qualified];
}

/** Without these endings, the rule would stand in for any field that has its name as a caption. */
export function plainRuleNameOf({ name, isControl, isLabel }: Sighting): string {
  if (isControl) return name.replace(/( input| field)?(?<!box)$/i, ' box');
  return isLabel ? `${name} label` : name;
}

/** The first of the names that is free, or else the first with a number. */
export function freeName(names: string[], isFree: (name: string) => boolean): string {
  let name = names.find(isFree);
  // A rule such as "Save {what}" would take every numbered name.
  for (let n = 2; !name; n++) name = [`${names[0]} ${n}`].find((one) => isFree(one) || n === LAST_NUMBER);
  return name;
}

export function formNameOf(page: string): string {
  return `${page} form`;
}

/** The last part of the address that is a word, and not a number or an id. */
export function pageNameOf(url: string): string {
  const path = /^(https?|file):/.test(url) ? new URL(url).pathname : '';
  const parts = path.split('/').map((part) => part.replace(/\.\w+$/, ''));
  const last = parts.findLast((part) => /^[a-z][\w-]*$/i.test(part) && part !== 'index' && !isGenerated(part));
  return wordsOf(last ?? 'home').join(' ');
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
