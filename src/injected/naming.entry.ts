// Says what a person would call an element, for `likewise learn` and `likewise explain`.
import { sight, type Sighting } from '../learn/sighting.js';
import { listFields } from '../resolve/captions/index.js';
import type { FieldRule } from '../rule/field.js';
import { previewOf, textOf } from '../tree/text.js';

export interface Description extends Sighting {
  /** What this very node was named earlier. */
  earlier?: { kind: string; name: string; sameText: boolean };
}

const named = new WeakMap<Element, { kind: string; name: string; text: string }>();

export function describe(element: Element, rules: FieldRule[], textVaries: boolean, recorded?: string): Description {
  const earlier = named.get(element);
  return {
    ...sight(element, rules, textVaries, recorded),
    earlier: earlier && { kind: earlier.kind, name: earlier.name, sameText: earlier.text === textOf(element) },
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

export { setTestIdAttribute } from '../view/test-id.js';
