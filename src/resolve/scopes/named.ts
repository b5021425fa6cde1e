// Finds the button, link or text that shows a name.
import { drawnChildrenOf, selfAndAncestors } from '../../tree/drawn.js';
import { isElement, isText } from '../../tree/nodes.js';
import { isInArea, type Area } from '../../view/area.js';
import { isShown } from '../../view/faces.js';
import { inShownCase, namesOf, shortNamesOf } from '../../view/names.js';
import { clickTargetOf, isInteractive, leadToOnePlace, looksClickable } from '../../view/pointer.js';
import { headingLevelOf, isNativeField } from '../../view/role.js';
import { isInline } from '../../view/style.js';
import { displayText } from '../../view/text.js';
import { isDisabled } from '../../view/usable.js';
import { isSeen, seenLinesOf } from '../../view/visibility.js';
import { cleanCaption, normalizeCaption } from '../captions/normalize.js';
import { isCounting, type Filter, type NamedQuery } from '../query.js';
import { best, lowest, uncovered } from './best.js';
import { findIcons } from './icons.js';
import { kindFitOf } from './kinds.js';
import { candidatesFor, hasLabel, innermost, inPageOrder, says, showsName } from './names.js';

/** How an element bears the name. */
type Bearing = 'shown' | 'shortened' | 'labelled' | 'beside';

/** Lower wins: for what takes clicks, for what only looks as if it did, and for plain content. */
const RANK: Record<Bearing, [number, number, number]> = {
  shown: [0, 1, 4],
  shortened: [2, 2, 5],
  labelled: [3, 6, 7],
  beside: [6, 6, 6],
};
/** To be looked at, text that says just the name beats a link that says more. */
const SHORTENED_WHEN_READ = 5;
/** Added where only its looks say that an element is of the kind asked for. */
const BY_LOOKS_ALONE = 0.5;

export function findNamed(query: NamedQuery, area: Area, accepts: Filter = () => true): Element[] {
  const { name, kind, purpose } = query;
  const ranks = kind === 'icon' ? findIcons(name, area) : ranksOf(query, area);
  const found = innermost(best([...ranks.keys()].filter(accepts), (target) => ranks.get(target)!));
  const counts = isCounting(query);
  const exact = counts ? found : lowest(uncovered(found), (target) => !hasCaseOf(name, target));
  if (purpose !== 'act') return purpose === 'read' && !counts ? onePerAddress(inPageOrder(exact)) : inPageOrder(exact);
  const usable = counts ? inPageOrder(exact) : onePerAddress(inPageOrder(lowest(exact, isDisabled)));
  return [...new Set(usable.map(clickTargetOf))];
}

/** All that is seen to bear the name, as something to measure from. Titles and shown words come first. */
export function findAnchors(name: string, area: Area): Element[] {
  const bearings = bearingsOf(normalizeCaption(name), area);
  const shown = innermost([...bearings.keys()].filter(isShown));
  return lowest(
    shown,
    (anchor) => bearings.get(anchor) === 'labelled',
    (anchor) => !!anchor.closest('nav, [role=tablist]'),
  );
}

function ranksOf({ name, kind, purpose }: NamedQuery, area: Area): Map<Element, number> {
  const key = normalizeCaption(name);
  const ranks = new Map<Element, number>();
  for (const [bearer, bearing] of bearingsOf(key, area)) {
    const target = kind === 'image' ? bearer : targetOf(bearer, bearing, key, area);
    const fit = target && kind ? kindFitOf(kind, target) : 0;
    if (!target || fit === Infinity) continue;
    // Words that only a screen reader meets are a label of the control around them.
    const how = bearing !== 'labelled' && isSeen(target) && !isSeen(bearer) ? 'labelled' : bearing;
    const rank = RANK[how][isInteractive(target) ? 0 : looksClickable(target) ? 1 : 2];
    const own = how === 'shortened' && purpose !== 'act' ? SHORTENED_WHEN_READ : rank;
    ranks.set(target, Math.min(own + fit * BY_LOOKS_ALONE, ranks.get(target) ?? Infinity));
  }
  return ranks;
}

function bearingsOf(key: string, area: Area): Map<Element, Bearing> {
  const bearings = new Map<Element, Bearing>();
  for (const element of candidatesFor(key, area)) {
    // What a field holds is not its name, and the options of a closed select are not on the screen.
    if (isNativeField(element) || element.closest('select:not([multiple], [size])')) continue;
    const mayShorten = isInteractive(element) || headingLevelOf(element) < Infinity || looksClickable(element);
    if (showsName(element, key)) bearings.set(element, 'shown');
    else if (mayShorten && shortNamesOf(element).some((short) => says(short, key))) bearings.set(element, 'shortened');
    else if (hasLabel(element, key)) bearings.set(element, 'labelled');
    else if (hasBareText(element, key)) bearings.set(element, 'beside');
  }
  return bearings;
}

/** The control that the bearer names, or else the bearer; nothing if it is only a part of a control's name. */
function targetOf(bearer: Element, bearing: Bearing, key: string, area: Area): Element | undefined {
  const around = selfAndAncestors(bearer);
  const control = around.find((outer) => isInteractive(outer) && isInArea(outer, area));
  if (!control || control === bearer) return bearer;
  if (!/[\p{L}\p{N}]/u.test(displayText(control)) || showsName(control, key)) return control;
  // The title of a card that is one large link stands on a line of its own; "Save" in "<b>Save</b> draft" does not.
  const block = around.find((outer) => outer === control || !isInline(outer))!;
  const hasOwnLine = bearing === 'beside' ? block === bearer : showsName(block, key);
  return bearing !== 'labelled' && block !== control && hasOwnLine ? bearer : undefined;
}

/** The name is a text node of its own, beside a link, a control or a block. */
function hasBareText(element: Element, key: string): boolean {
  const children = drawnChildrenOf(element).filter((child) => isElement(child) || (isText(child) && child.data.trim()));
  const standsApart = (other: Node | undefined): boolean =>
    !other || (isElement(other) && (isInteractive(other) || !isInline(other) || !displayText(other)));
  return children.some(
    (child, i) =>
      isText(child) &&
      says(child.data, key) &&
      (!isSeen(element) || seenLinesOf(child).length > 0) &&
      standsApart(children[i - 1]) &&
      standsApart(children[i + 1]),
  );
}

function hasCaseOf(name: string, element: Element): boolean {
  const letters = (text: string): string => cleanCaption(text).replace(/\P{L}/gu, '');
  const shown = displayText(element);
  const texts = letters(shown) ? [shown, ...shortNamesOf(element)].map((text) => inShownCase(text, element)) : [];
  return [...texts, ...namesOf(element).filter((text) => text !== shown || name !== name.toUpperCase())].some(
    (text) => letters(text) === letters(name),
  );
}

function onePerAddress(elements: Element[]): Element[] {
  return elements.length > 1 && leadToOnePlace(elements) ? elements.slice(0, 1) : elements;
}
