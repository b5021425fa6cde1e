// Of all the places where a record's values stand, picks those that stand together.
import { ancestorsOf, descendantsOf, documentOf, isWithin, type Root } from '../../tree/nodes.js';
import { leavesOf, type Group, type Leaf } from './example.js';
import { placesOf, type Place } from './search.js';

const ANCHORS_TRIED = 30;
const LEVEL_COST = 2.5;
const DISTANCE_COST = 0.02;
const FARTHEST = 100;
const OUT_OF_ORDER_COST = 0.5;
const TAKEN_COST = 1;
/** For a value inside another field's text, as an author's name is in a post. */
const MENTION_COST = 10;

interface Priced {
  place: Place;
  cost: number;
}

/** Sets the sighting of every value in the examples. */
export function gather(examples: Group[], root: Root, base?: string): void {
  const order = new Map(descendantsOf(documentOf(root)).map((element, index) => [element, index]));
  const places = new Map(examples.flatMap(leavesOf).map((leaf) => [leaf, placesOf(leaf, root, base)]));
  const taken: Place[] = [];

  const costFrom = (anchor: Place | undefined, place: Place, isLater: boolean, chosen: Place[]): number => {
    const isTaken = (other: Place): boolean =>
      other.element === place.element && other.value === place.value && other.node === place.node;
    const mentions = (other: Place): boolean =>
      !other.attribute &&
      !place.attribute &&
      other.value.length > place.value.length &&
      other.value.includes(place.value) &&
      isWithin(place.element, other.element);
    const own =
      place.cost +
      (chosen.some(mentions) ? MENTION_COST : 0) +
      (taken.some(isTaken) || chosen.some(isTaken) ? TAKEN_COST : 0);
    if (!anchor) return own;
    const ahead = order.get(place.element)! - order.get(anchor.element)!;
    const misplaced = ahead !== 0 && ahead > 0 !== isLater;
    const distance = Math.min(Math.abs(ahead), FARTHEST) * DISTANCE_COST;
    return own + levelsTo(anchor.element, place.element) * LEVEL_COST + distance + (misplaced ? OUT_OF_ORDER_COST : 0);
  };

  const settle = (group: Group, outer?: Place): void => {
    const nested = [...group.fields.values()].flatMap((field) => (field.type === 'records' ? field.items : []));
    const inNested = new Set(nested.flatMap(leavesOf));
    const leaves = leavesOf(group).filter((leaf) => !inNested.has(leaf));
    const rarest = leaves.toSorted((a, b) => places.get(a)!.length - places.get(b)!.length)[0];
    const cheapest = (leaf: Leaf, from: Place | undefined, isLater: boolean, chosen: Place[]): Priced[] =>
      places
        .get(leaf)!
        .map((place) => ({ place, cost: costFrom(from, place, isLater, chosen) }))
        .sort((a, b) => a.cost - b.cost);
    const choices = (rarest ? cheapest(rarest, outer, true, []).slice(0, ANCHORS_TRIED) : []).map(
      ({ place: anchor, cost }) => {
        const chosen: Place[] = [];
        for (const [i, leaf] of leaves.entries()) {
          const next =
            leaf === rarest
              ? { place: anchor, cost: 0 }
              : cheapest(leaf, anchor, i > leaves.indexOf(rarest!), [anchor, ...chosen])[0]!;
          chosen.push(next.place);
          // Seen from both ends, so that an anchor high in the page is not near to everything.
          cost += next.cost + levelsTo(next.place.element, anchor.element) * DISTANCE_COST;
        }
        return { anchor, chosen, cost };
      },
    );
    const [best] = choices.sort((a, b) => a.cost - b.cost);
    for (const [i, place] of best?.chosen.entries() ?? []) {
      const beside = best!.chosen.filter(
        (other) => other !== place && other.element === place.element && other.attribute === place.attribute,
      );
      leaves[i]!.sighting = {
        ...place,
        others: beside.map(({ value }) => value).filter((value) => !value.includes(place.value)),
      };
      taken.push(place);
    }
    for (const item of nested) settle(item, best?.anchor ?? outer);
  };
  for (const example of examples) settle(example);
}

/** How many levels above `from` an element holds `to` as well. */
function levelsTo(from: Element, to: Element): number {
  return [from, ...ancestorsOf(from)].findIndex((outer) => isWithin(to, outer));
}
