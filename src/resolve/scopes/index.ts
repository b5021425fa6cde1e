// Finds parts of a page by what a person would call them.
import { quote } from '../../rule/error.js';
import { descendantsOf, type Root } from '../../tree/nodes.js';
import { headingOf, textOf } from '../../tree/text.js';

export interface ScopeQuery {
  type: 'section' | 'row' | 'named';
  name: string;
}

export function findScope({ type, name }: ScopeQuery, root: Root): Element[] {
  const takes = (element: Element): boolean =>
    type === 'row'
      ? element.localName === 'tr' && textOf(element).includes(name)
      : type === 'section'
        ? headingOf(element) === name && textOf(element) !== name
        : /^(a|button)$/.test(element.localName) && textOf(element) === name;
  return descendantsOf(root).filter(takes);
}

export function explainScopeMiss({ name }: ScopeQuery, _root: Root): string {
  return `Nothing is called ${quote(name)}.`;
}
