// Narrows a search to what stands near, below or beside another name.
import { quote } from '../rule/error.js';
import type { Area } from '../view/area.js';
import { nearestTo, standsAt } from '../view/position.js';
import type { Filter, Relation } from './query.js';
import { findAnchors } from './scopes/named.js';

/** With `all`, every match in that direction is kept, and not only the nearest. Anchors that disagree give a tie. */
export function findRelated(
  relations: Relation[],
  area: Area,
  find: (accepts: Filter) => Element[],
  all: boolean,
): Element[] {
  const anchors = relations.map(({ anchor }) => findAnchors(anchor, area));
  const found = find((element) =>
    relations.every(({ direction }, i) => anchors[i]!.some((anchor) => standsAt(element, direction, anchor))),
  );
  if (all) return found;
  return relations.reduce((left, { direction }, i) => {
    const nearest = anchors[i]!.flatMap((anchor) =>
      nearestTo(
        left.filter((element) => standsAt(element, direction, anchor)),
        direction,
        anchor,
      ),
    );
    return left.filter((element) => nearest.includes(element));
  }, found);
}

/** For a search that finds something only without its relations. */
export function explainRelations(relations: Relation[], area: Area): string {
  const lost = relations.find(({ anchor }) => !findAnchors(anchor, area).length);
  if (lost) return `Nothing here shows ${quote(lost.anchor)}, so nothing is ${lost.direction} it.`;
  return `It is there, but not ${relations.map(({ direction, anchor }) => `${direction} ${quote(anchor)}`).join(' and ')}.`;
}
