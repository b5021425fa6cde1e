// Finds an icon by its usual name.
import { selfAndAncestors } from '../../tree/drawn.js';
import { elementsIn, isInArea, type Area } from '../../view/area.js';
import { iconKey, iconKeysOf } from '../../view/icons.js';
import { LABEL_ATTRIBUTES } from '../../view/names.js';
import { isInteractive } from '../../view/pointer.js';
import { displayText } from '../../view/text.js';

/** How many wrappers may lie between an icon and its button. */
const BUTTON_DEPTH = 4;

/** Each icon, or the button that shows nothing else, with its rank: one that takes clicks comes first. */
export function findIcons(name: string, area: Area): Map<Element, number> {
  const key = iconKey(name);
  const ranks = new Map<Element, number>();
  const isWordless = (element: Element): boolean => !/\p{L}{2}/u.test(displayText(element, { limit: 10 }));
  for (const element of key ? elementsIn(area) : []) {
    if (!element.hasAttributes() && element.localName !== 'title') continue;
    const labels = LABEL_ATTRIBUTES.map((attribute) => element.getAttribute(attribute) ?? '');
    if (element.localName === 'title' && element.closest('svg')) labels.push(element.textContent);
    const isNamed = iconKeysOf(element).includes(key) || labels.some((label) => label && iconKey(label) === key);
    if (!isNamed || element.matches('input:not([type=image]), select, textarea, iframe')) continue;
    const icon = element.closest('svg') ?? element;
    const button = selfAndAncestors(icon)
      .slice(0, BUTTON_DEPTH)
      .find((outer) => isInteractive(outer) && isInArea(outer, area));
    // An icon may be drawn by a style sheet on a link that has words too.
    if (isWordless(icon) || (icon === button && iconKeysOf(icon).includes(key)))
      ranks.set(button ?? icon, button ? Number(!isWordless(button)) : 2);
  }
  return ranks;
}
