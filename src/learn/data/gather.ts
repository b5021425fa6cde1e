// Of all the places where a record's values stand, picks those that stand together.
import { ancestorsOf, commonAncestor, descendantsOf, documentOf, isWithin, type Root } from '../../tree/nodes.js';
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

const MOST_PLACEMENTS = 4;
/** A placement that costs this much more than the best is not what the user meant. */
const FARTHEST_PLACEMENT = 15;
/** Nor is one whose values stand in much poorer places, such as attributes. */
const POORER_PLACES = 2.5;
/** A second search counts a value's being all of an element's text this much more, and its nearness less. */
const FUSSINESS = 5;

/** One place for each value of an example. */
export type Placement = Map<Leaf, Place>;

interface Priced {
  place: Place;
  cost: number;
}

/** Sets the sighting of every value in the examples. Gives, for each example, that placement and the next best. */
export function gather(examples: Group[], root: Root, base?: string): Placement[][] {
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

  const settle = (group: Group, outer?: Place): Placement[] => {
    const nested = [...group.fields.values()].flatMap((field) => (field.type === 'records' ? field.items : []));
    const inNested = new Set(nested.flatMap(leavesOf));
    const leaves = leavesOf(group).filter((leaf) => !inNested.has(leaf));
    const rarest = leaves.toSorted((a, b) => places.get(a)!.length - places.get(b)!.length)[0];
    const choicesBy = (fussiness: number): { anchor: Place; chosen: Place[]; cost: number }[] => {
      const cheapest = (leaf: Leaf, from: Place | undefined, isLater: boolean, chosen: Place[]): Priced[] =>
        places
          .get(leaf)!
          .map((place) => ({ place, cost: costFrom(from, place, isLater, chosen) }))
          .sort((a, b) => a.cost - b.cost + fussiness * (a.place.cost - b.place.cost));
      return cheapest(rarest!, outer, true, [])
        .slice(0, ANCHORS_TRIED)
        .map(({ place: anchor, cost }) => {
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
        });
    };
    const choices = rarest ? choicesBy(0) : [];
    const [best] = choices.sort((a, b) => a.cost - b.cost);
    for (const [leaf, sighting] of placementOf(leaves, best?.chosen ?? [])) leaf.sighting = sighting;
    taken.push(...(best?.chosen ?? []));
    for (const item of nested) settle(item, best?.anchor ?? outer);
    if (nested.length) return [new Map(leavesOf(group).map((leaf) => [leaf, leaf.sighting as Place]))];
    const costOfPlaces = (chosen: Place[]): number => chosen.reduce((sum, { cost }) => sum + cost, 0);
    const slack = leaves.length > 1 ? POORER_PLACES : POORER_PLACES / 4;
    const plausible = [...choices, ...choicesBy(FUSSINESS)]
      .filter(
        ({ chosen, cost }) =>
          cost < best!.cost + FARTHEST_PLACEMENT && costOfPlaces(chosen) <= costOfPlaces(best!.chosen) + slack,
      )
      .sort((a, b) => a.cost - b.cost);
    // The one whose values stand in the best places is always tried, however far apart they are.
    const [plainest] = plausible.toSorted((a, b) => costOfPlaces(a.chosen) - costOfPlaces(b.chosen));
    plausible.splice(1, 0, plainest!);
    const wrappers = plausible.map(({ chosen }) => commonAncestor(chosen.map(({ element }) => element)));
    return plausible
      .filter((_, i) => wrappers.indexOf(wrappers[i]) === i)
      .slice(0, MOST_PLACEMENTS)
      .map(({ chosen }) => placementOf(leaves, chosen));
  };
  return examples.map((example) => settle(example));
}

function placementOf(leaves: Leaf[], places: Place[]): Placement {
  return new Map(
    places.map((place, i) => {
      const beside = places.filter(
        (other) => other !== place && other.element === place.element && other.attribute === place.attribute,
      );
      const others = beside.map(({ value }) => value).filter((value) => !value.includes(place.value));
      return [leaves[i]!, { ...place, others }];
    }),
  );
}

/** How many levels above `from` an element holds `to` as well. */
function levelsTo(from: Element, to: Element): number {
  return [from, ...ancestorsOf(from)].findIndex((outer) => isWithin(to, outer));
}
