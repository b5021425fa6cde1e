// Takes each new look of a named thing once in a document, and withholds the element until that is done.
import { traitsOf } from '../../heal/element/traits.js';
import type { NameQuery } from '../../resolve/query.js';
import { keyOfLook } from '../../rule/remembered-keys.js';
import type { Area } from '../../view/area.js';
import { addFact, isKnown, isStillHeld } from '../document-state.js';
import type { ThingSighting } from '../protocol.js';
import { newAnchorIn, sightingOf } from './sight.js';

export class Sighter {
  /** `target` names what is looked for on the page as it is now. */
  constructor(
    readonly query: NameQuery,
    readonly target: () => string,
  ) {}

  /** An action may leave the page, and then it is too late. */
  withholds(found: Element[], area: Area): boolean {
    const anchor = this.query.memory!.hold && this.#unsightedIn(found, area);
    return !!anchor && isStillHeld(this.#keyOf(anchor));
  }

  sight(found: Element[], area: Area): ThingSighting | undefined {
    const anchor = this.#unsightedIn(found, area);
    if (!anchor) return undefined;
    addFact(this.#keyOf(anchor));
    return sightingOf(this.query, anchor);
  }

  #unsightedIn(found: Element[], area: Area): Element | undefined {
    const anchor = newAnchorIn(this.query, found, area);
    return anchor && !isKnown(this.#keyOf(anchor)) ? anchor : undefined;
  }

  #keyOf(anchor: Element): string {
    const { owner, need } = this.query.memory!;
    return `${this.target()} ${owner} ${need} ${keyOfLook(traitsOf(anchor))}`;
  }
}
