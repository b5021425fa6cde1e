// What one of Likewise's locators looks for, and where.
import type { Need, Query } from '../../resolve/query.js';
import type { ThingName } from '../../rule/remembered.js';
import type { Scope } from '../scope.js';

export interface Target {
  scope: Scope;
  query: Query;
  /** What errors and traces call the locator. */
  description: string;
  /** It has been found in its scope's own document, and looks in no frame. */
  isPinned?: boolean;
  /** For a thing found by name. Default: what its query says. */
  need?: Need;
  /** Its element waits for its sighting, since the call may leave the page. */
  holds?: boolean;
  /** What it is looked for in, as memory names it. */
  within?: string[];
  /** Set if it is remembered, or is going to be. */
  thing?: ThingName;
}
