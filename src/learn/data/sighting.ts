// A value of an example, found on its page.
import type { Trail } from './json-search.js';
import type { Wanted } from './cuts.js';

export interface Sighting extends Wanted {
  element: Element;
  /** The text node that has it, where the element has more. */
  node?: Node;
  /** Where it stands in the JSON of the element's text or attribute. */
  json?: Trail;
}
