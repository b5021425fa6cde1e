// What a search for a rule's target is given.
import type { Fingerprint } from '../../rule/memory.js';
import type { HoleValues, Path } from '../../rule/path.js';
import type { Root } from '../../tree/nodes.js';

export interface Search {
  records: Fingerprint[];
  root: Root;
  selectors: Path[];
  values?: HoleValues;
  /** What the selectors take, and what they prove of each. These are ranked whatever they look like. */
  proofs?: Map<Element, number>;
  isExcluded: (element: Element) => boolean;
}
