// Finds the link or button that leads to the next page, with or without a browser.
import { findExact } from '../heal/index.js';
import type { Learned } from '../rule/common.js';
import type { ElementRule } from '../rule/element.js';
import type { HoleValues, Match } from '../rule/path.js';
import { ancestorsOf, classesOf, descendantsOf } from '../tree/nodes.js';
import { previewOf, textOf } from '../tree/text.js';
import { isAction } from '../view/role.js';
import { hasLayout } from '../view/style.js';
import { isDisabled } from '../view/usable.js';
import { isRendered } from '../view/visibility.js';

/** What the last page puts in the place of an address. A script may also listen to such a link. */
const NOWHERE = /^\s*(#?|javascript:\s*(void\s*\(?0\)?)?\s*;?)\s*$/i;
/** How many wrappers may lie between a control and the element that is marked as disabled. */
const DISABLED_DEPTH = 2;

/** The ways on from a page. A disabled control is none. */
export interface NextControls {
  addresses: string[];
  /** A control with no address. It is `idle` if it is a link to nowhere, which may be how the last page shows it. */
  button?: { preview: string; idle: boolean };
  /** If the rule finds nothing: where a link leads that has `rel="next"`, or the rule's words with other numbers. */
  missed?: string;
}

/** The rule is never healed: the last page rightly lacks the control, and there a heal could only take another. */
export function nextControlsOf(rule: Learned<ElementRule>, document: Document, values?: HoleValues): NextControls {
  const found = findExact(rule, document, values);
  const usable = found.filter((element) => !isMarkedDisabled(linkOf(element) ?? element));
  const button = buttonAmong(usable.filter((element) => hasLayout(element) || isControl(element)));
  const declared = found.length ? [] : descendantsOf(document).filter((element) => looksNext(element, rule));
  return {
    addresses: [...new Set(usable.flatMap((element) => addressOf(element) ?? []))],
    button: button && { preview: previewOf(button), idle: isIdle(button) },
    missed: declared.map(addressOf).find(Boolean),
  };
}

/** The element to click for the next page. */
export function nextButtonOf(rule: Learned<ElementRule>, document: Document, values?: HoleValues): Element | undefined {
  return buttonAmong(findExact(rule, document, values));
}

function buttonAmong(elements: Element[]): Element | undefined {
  return elements.findLast((element) => {
    const control = selfAndNear(element).find(isAction) ?? element;
    const isOff = isMarkedDisabled(control) || (hasLayout(control) && isDisabled(control));
    return !addressOf(element) && isRendered(element) && !isOff;
  });
}

function linkOf(element: Element): Element | undefined {
  // The `href` of an icon names its picture.
  return [element, ...ancestorsOf(element), ...descendantsOf(element)].find(
    (near) => near.hasAttribute('href') && !/^(use|image)$/.test(near.localName),
  );
}

function addressOf(element: Element): string | undefined {
  const href = linkOf(element)?.getAttribute('href')?.trim();
  if (!href || /^#(?![!/])/.test(href) || !URL.canParse(href, element.baseURI)) return undefined;
  const { protocol, href: address } = new URL(href, element.baseURI);
  return /^https?:$/.test(protocol) ? address : undefined;
}

/** Markup does not show the listeners of scripts, so plain text in the place of the link is taken for the end. */
function isControl(element: Element): boolean {
  return !!linkOf(element) || selfAndNear(element).some((near) => isAction(near) || near.hasAttribute('onclick'));
}

function isIdle(element: Element): boolean {
  if (selfAndNear(element).some((near) => near.hasAttribute('onclick'))) return false;
  const link = linkOf(element);
  return link ? NOWHERE.test(link.getAttribute('href')!) : !isControl(element);
}

/** By the markup alone, since a link must be followed or not in the same way with and without a browser. */
function isMarkedDisabled(element: Element): boolean {
  return selfAndNear(element).some(
    (near) =>
      (near.getAttribute('disabled') ?? 'false') !== 'false' ||
      near.getAttribute('aria-disabled') === 'true' ||
      classesOf(near).some(
        (name) => /(^|^is-|--)disabled$/i.test(name) || (!addressOf(element) && /[-_]disabled$/i.test(name)),
      ),
  );
}

function looksNext(element: Element, { selectors }: Learned<ElementRule>): boolean {
  if (element.localName !== 'a') return false;
  const agree = (learned: Match | undefined, shown: string | null): boolean =>
    typeof learned === 'string' && /\D/.test(learned) && learned.replace(/\d+/g, '') === shown?.replace(/\d+/g, '');
  const hasWords = selectors
    .map((path) => path.at(-1)!)
    .some(
      ({ text, attrs }) =>
        agree(text, textOf(element)) || agree(attrs?.['aria-label'], element.getAttribute('aria-label')),
    );
  return (hasWords || /\bnext\b/i.test(element.getAttribute('rel') ?? '')) && !isMarkedDisabled(element);
}

function selfAndNear(element: Element): Element[] {
  return [element, ...ancestorsOf(element).slice(0, DISABLED_DEPTH)];
}
