// Tells whether an element is shown only because the pointer has rested on another, as a menu's items are.
import { drawnParentOf, isDrawnWithin, selfAndAncestors } from '../../../tree/drawn.js';
import { boxOf } from '../../../view/clipping.js';
import { isInteractive, looksClickable } from '../../../view/pointer.js';
import { distanceBetween } from '../../../view/position.js';
import { styleOf } from '../../../view/style.js';
import { layOut } from '../../../view/text.js';
import { isBehindLayer } from '../../../view/usable.js';
import { isSeen } from '../../../view/visibility.js';

/** A script that answers the pointer does so within this time, */
const ANSWER_MS = 600;
/** and opens its menu this many pixels away at most. */
const ATTACHED = 24;
const REVEALING = ['display', 'visibility', 'position', 'left', 'top', 'max-height', 'pointer-events'];
const CHANGES = { subtree: true, childList: true, attributeFilter: ['class', 'style', 'hidden', 'aria-expanded'] };

export class Hovers {
  /** For each element that changed since the last click or key, what the pointer had just come onto. */
  #causes = new WeakMap<Node, Element[]>();
  #entered: { element: Element; at: number } | undefined;
  #pressed: Element | undefined;
  readonly #observer = new MutationObserver((changes) => this.#note(changes));

  over(target: Element): void {
    const element = selfAndAncestors(target).find(isInteractive) ?? target;
    // What follows a click is the click's doing.
    const isPressed = !!this.#pressed && isDrawnWithin(this.#pressed, element);
    this.#entered = isPressed ? undefined : { element, at: performance.now() };
    this.#observer.observe(document, CHANGES);
  }

  /** Call after each click and key. */
  reset(pressed: Element): void {
    this.#causes = new WeakMap();
    this.#entered = undefined;
    this.#pressed = pressed;
  }

  /** What to hover over before the element can be used, the first one first. */
  triggersOf(element: Element): Element[] {
    const rules = hoverRulesIn([...document.styleSheets, ...document.adoptedStyleSheets]);
    const triggers: Element[] = [];
    for (let at: Element | undefined = element; (at = this.#byScript(at) ?? byStyle(at, rules)); triggers.unshift(at))
      if (triggers.includes(at)) break;
    return triggers.filter((trigger) => !this.#pressed || !isDrawnWithin(this.#pressed, trigger));
  }

  #note(changes: MutationRecord[]): void {
    const entered = this.#entered;
    if (!entered || performance.now() - entered.at > ANSWER_MS) return this.#observer.disconnect();
    for (const { type, target, addedNodes } of changes)
      for (const node of type === 'childList' ? addedNodes : [target])
        this.#causes.set(node, [...new Set([...(this.#causes.get(node) ?? []), entered.element])]);
  }

  #byScript(element: Element): Element | undefined {
    const around = selfAndAncestors(element).filter((outer) => !outer.matches('html, body'));
    const layers = around.filter((outer) => /absolute|fixed/.test(styleOf(outer).position));
    const opens = (trigger: Element): boolean =>
      (isInteractive(trigger) || looksClickable(trigger)) &&
      isSeen(trigger) &&
      !isBehindLayer(trigger) &&
      layers.some(
        (layer) => !isDrawnWithin(trigger, layer) && distanceBetween(boxOf(layer), boxOf(trigger)) <= ATTACHED,
      );
    return around.flatMap((outer) => this.#causes.get(outer) ?? []).find(opens);
  }
}

/** The selectors that show something while another thing is under the pointer. */
function hoverRulesIn(groups: (CSSStyleSheet | CSSGroupingRule)[]): string[] {
  return groups.flatMap((group) =>
    rulesOf(group).flatMap((rule) => {
      if (rule instanceof CSSImportRule) return hoverRulesIn(rule.styleSheet ? [rule.styleSheet] : []);
      if (!(rule instanceof CSSStyleRule)) return rule instanceof CSSGroupingRule ? hoverRulesIn([rule]) : [];
      const { selectorText, style } = rule;
      if (!selectorText.includes(':hover') || /none|hidden/.test(style.display + style.visibility)) return [];
      if (!REVEALING.some((property) => style.getPropertyValue(property))) return [];
      return selectorText.split(/,(?![^(]*\))/).filter((selector) => /:hover[^\s>+~]*[\s>+~]+\S/.test(selector.trim()));
    }),
  );
}

/** A style sheet of another site cannot be read. */
function rulesOf(group: CSSStyleSheet | CSSGroupingRule): CSSRule[] {
  try {
    return [...group.cssRules];
  } catch {
    return [];
  }
}

function byStyle(element: Element, selectors: string[]): Element | undefined {
  for (const shown of selfAndAncestors(element))
    for (const selector of selectors) {
      const [, hovered = ''] = /^(.*):hover/.exec(selector) ?? [];
      if (!matches(shown, selector.replace(/(.*):hover/, '$1'))) continue;
      const before = selfAndAncestors(shown).flatMap((outer) => [outer.previousElementSibling, drawnParentOf(outer)]);
      const [sibling, holder] = [/:hover\S*\s*[+~]/.test(selector), before.filter((one) => !!one)] as const;
      const found = holder.find((one) => matches(one, hovered) && isDrawnWithin(shown, one) !== sibling);
      if (found) return sibling ? found : labelOf(found, shown);
    }
  return undefined;
}

/** A person points at the words of a menu or a row, and not at the box around them. */
function labelOf(holder: Element, shown: Element): Element {
  const { runs } = layOut([holder], { from: 'screen', skip: (inner) => inner === shown, limit: 1 });
  const words = runs[0] && drawnParentOf(runs[0].node);
  const control =
    words && selfAndAncestors(words).find((outer) => isInteractive(outer) && isDrawnWithin(outer, holder));
  return control ?? words ?? holder;
}

/** A selector that is cut out of a longer one may be invalid. */
function matches(element: Element, selector: string): boolean {
  try {
    return element.matches(selector);
  } catch {
    return false;
  }
}
