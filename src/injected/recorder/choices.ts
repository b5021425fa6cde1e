// The elements of this document that were picked, by the ids that lessons know them by.
import { stableClassesOf } from '../../learn/describe.js';
import { readText } from '../../view/text.js';
import type { RuleKind } from '../../rule/rule.js';
import { shorten } from '../../tree/text.js';
import type { Choice } from './protocol.js';

const LONGEST_LABEL = 80;
const NAMING_ATTRIBUTES = ['aria-label', 'alt', 'title', 'placeholder', 'name'];

const picked: Element[] = [];

export function choose(element: Element, details: Partial<Choice> = {}): Choice {
  return { ...details, id: picked.push(element) - 1, label: labelOf(element) };
}

/** Absent once the page has moved on, also where an application keeps the element and shows other content in it. */
export function elementOf({ id, label }: Choice): Element | undefined {
  const element = picked[id];
  return element?.isConnected && labelOf(element) === label ? element : undefined;
}

export function readsData(kind: RuleKind): boolean {
  return kind === 'value' || kind === 'record';
}

/** An image has no text, so data rules read its source. */
export function attributeToRead(element: Element, kind: RuleKind): string | undefined {
  return readsData(kind) && element.localName === 'img' ? 'src' : undefined;
}

/** What a person would call the element. Never what was typed into it. */
export function labelOf(element: Element): string {
  const text = element.matches('textarea, select, input') ? '' : readText(element);
  const names = [...(element.matches('input:is([type=submit], [type=button])') ? ['value'] : []), ...NAMING_ATTRIBUTES];
  const words = text || names.map((name) => element.getAttribute(name)).find(Boolean);
  return shorten(words || `<${element.localName}>`, LONGEST_LABEL);
}

/** Its tag and its first class that means something: `div.card`. */
export function kindOf(element: Element): string {
  return [element.localName, ...stableClassesOf(element).slice(0, 1)].join('.');
}
