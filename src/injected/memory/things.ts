// The element that stands for a thing found by name, and the words that name that thing.
import { readFields } from '../../resolve/captions/index.js';
import { namesOf as captionsOf } from '../../resolve/captions/lookup.js';
import { normalizeCaption } from '../../resolve/captions/normalize.js';
import { nameIn, type NameQuery } from '../../resolve/query.js';
import { candidatesFor, innermost, inPageOrder, says } from '../../resolve/scopes/names.js';
import { areaOf, isInArea, thingsIn } from '../../view/area.js';
import { namesOf, shortNamesOf } from '../../view/names.js';

const HEADING = 'h1, h2, h3, h4, h5, h6, legend, caption, [role=heading]';

/** A section is remembered by its title, since that outlasts a change of its wrappers. */
export function anchorOf(query: NameQuery, [first]: Element[]): Element {
  if (query.type !== 'section') return first!;
  const key = normalizeCaption(query.name);
  const titles = candidatesFor(key, areaOf(first!)).filter((element) => isCalled(query, element));
  const [title] = inPageOrder(innermost(titles));
  return title?.closest(HEADING) ?? title ?? first!;
}

/** The one of the found things that the anchor belongs to. */
export function thingAround(anchor: Element, found: Element[]): Element[] | undefined {
  return thingsIn(found).find(([first]) => isInArea(anchor, areaOf(first!)) || anchor.contains(first!));
}

/** What a step might call the anchor, the plainest first. */
export function wordsFor(query: NameQuery, anchor: Element): string[] {
  const words =
    query.type === 'field'
      ? [
          captionsOf(readFields(query, anchor.ownerDocument).claims).get(anchor),
          ...['placeholder', 'aria-label', 'title'].map((name) => anchor.getAttribute(name)),
        ]
      : [...shortNamesOf(anchor), ...namesOf(anchor)];
  return [...new Set(words.map((text) => text?.trim() ?? ''))].filter((text) => /[\p{L}\p{N}]/u.test(text));
}

export function isCalled(query: NameQuery, anchor: Element): boolean {
  const key = normalizeCaption(nameIn(query));
  return wordsFor(query, anchor).some((words) => says(words, key));
}
