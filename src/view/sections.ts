// What a title heads: all up to the next title of its rank, across wrappers.
import { drawnChildrenOf, drawnParentOf, selfAndAncestors } from '../tree/drawn.js';
import { childrenOf, descendantsOf, isElement, isText, isWithin, parentOf } from '../tree/nodes.js';
import { boxOf } from './clipping.js';
import { headingLevelOf, isField } from './role.js';
import { hasLikeSibling } from './rows.js';
import { isBoxed, styleOf } from './style.js';
import { displayText, shownText } from './text.js';
import { isSeen } from './visibility.js';

const CAPTION = /^(legend|summary|caption|figcaption)$/;
const CONTAINER = /^(section|article|aside|nav|fieldset|details|dialog|figure|form|table|li|main|body)$/;
const CONTAINER_ROLE = /^(\w*dialog|region|group|tabpanel|grid|table|listitem|main|navigation|complementary)$/;
const LANDMARK = 'aside, nav, footer, dialog, main, [role=contentinfo], [role=complementary], [role=dialog]';
const HEADER_CLASS = /head|title|caption|legend|toolbar/i;
const WORD = /[\p{L}\p{N}]/u;
/** More text than this beside a title is content, and not the title's trimmings. */
const BAR_TEXT = 50;
/** How many times as high as its title a title bar may be. */
const BAR_HEIGHT = { flex: 3, plain: 1.8 };
/** How deep in its card a title's block may lie. */
const CARD_DEPTH = 5;
const BOLD = 600;

/** Ranks below those of h1 to h6. */
export const STYLED_TITLE = 7;
const PLAIN_TITLE = 8;

/** A heading's level, or one of the two lower ranks. */
export function titleRankOf(element: Element): number {
  if (CAPTION.test(element.localName)) return STYLED_TITLE - 1;
  const isStyled = selfAndAncestors(element).slice(0, 2).some(isHeader) || Number(styleOf(element).fontWeight) >= BOLD;
  return Math.min(headingLevelOf(element), isStyled ? STYLED_TITLE : PLAIN_TITLE);
}

export function isTitle(element: Element): boolean {
  const rank = titleRankOf(element);
  return rank < STYLED_TITLE || (rank === STYLED_TITLE && !element.firstElementChild);
}

export function isHeader(element: Element): boolean {
  return /^(header|hgroup|thead)$/.test(element.localName) || HEADER_CLASS.test(element.getAttribute('class') ?? '');
}

/** The nodes of the section, with the title or what holds it first. None if the text heads nothing. */
export function sectionUnder(title: Element): Node[] {
  if (CAPTION.test(title.localName)) return [parentOf(title)!];
  const nodes = extentOf(title);
  // A component's own heading is found in its shadow root, but what it heads are the children of its host.
  const host = (title.getRootNode() as ShadowRoot).host as Element | undefined;
  const hasSlot = (node: Node): boolean =>
    isElement(node) && (node.localName === 'slot' || !!node.querySelector('slot'));
  return host?.firstElementChild && nodes.some(hasSlot) ? [host] : nodes;
}

/** The list item or card that a link opens. A link in a menu only leads to its section. */
export function cardUnder(link: Element): Element | undefined {
  const around = selfAndAncestors(link);
  const at = around.findIndex((outer) => !isBar(outer, link));
  const card = around[at];
  const isOneOfMenu = around
    .slice(0, at)
    .some((inner) => inner.localName === 'li' || (!inner.firstElementChild && hasLikeSibling(inner) && inner === link));
  return card && !isOneOfMenu && opens(link, card) && (card.localName === 'li' || hasLikeSibling(card))
    ? card
    : undefined;
}

function extentOf(title: Element): Node[] {
  const rank = titleRankOf(title);
  const own = selfAndAncestors(title);
  const isPeer = (other: Element): boolean =>
    (rank < STYLED_TITLE ? headingLevelOf(other) <= rank : looksAlike(other, title)) &&
    !isWithin(other, title) &&
    !own.includes(other) &&
    isSeen(other);
  const holdsPeer = (node: Node): boolean => isElement(node) && descendantsOf(node, [node]).some(isPeer);

  let inner = title;
  let outer = drawnParentOf(title);
  while (outer && !isContainer(outer) && isBar(outer, title) && !holdsPeer(outer))
    [inner, outer] = [outer, drawnParentOf(outer)];
  if (!outer || outer.localName === 'html') return [];

  let nodes: Node[] = [outer];
  if (holdsPeer(outer)) {
    const { taken, stop } = following(inner, outer, isPeer, holdsPeer);
    const isEmpty =
      displayText(inner) === displayText(title) &&
      !taken.some((node) => isElement(node) || WORD.test(node.textContent!));
    // A title with nothing before the next one heads the sections inside it, unless that one stands beside it.
    if (isEmpty && stop && !isPeer(stop) && outer.firstElementChild === inner && !hasLikeSibling(inner)) return [outer];
    nodes = [inner, ...taken];
    if (stop) return nodes;
  } else if (rank === PLAIN_TITLE && !opens(title, outer)) return [];

  const card = nodes[0] === outer && !isContainer(outer) && cardAround(outer, holdsPeer);
  if (card || rank >= STYLED_TITLE) return card ? [card] : nodes;
  return acrossWrappers(nodes, outer, isPeer, holdsPeer);
}

/** A wrapper that a person cannot see does not end a section. */
function acrossWrappers(start: Node[], wrapper: Element, isPeer: Test<Element>, holdsPeer: Test<Node>): Node[] {
  let nodes = start;
  for (let inner = wrapper, outer; !hasEdge(inner) && (outer = drawnParentOf(inner)); inner = outer) {
    const { taken, stop } = following(inner, outer, isPeer, holdsPeer);
    const end = taken.findIndex(
      (node) => isElement(node) && isSeen(node) && (node.matches(LANDMARK) || !isUnder(node, inner)),
    );
    const added = end < 0 ? taken : taken.slice(0, end);
    const isWhole = nodes[0] === inner && !stop && end < 0 && opens(inner, outer) && !holdsPeer(outer);
    if (shownText(added, { limit: 1 }) || added.some((node) => isElement(node) && isSeen(node)))
      nodes = isWhole ? [outer] : [...nodes, ...added];
    if (stop || end >= 0) break;
  }
  return nodes;
}

type Test<Subject> = (subject: Subject) => boolean;

/** What comes after `inner` in `outer`, up to the next title. `stop` is that title, or the child that holds it. */
function following(
  inner: Element | undefined,
  outer: Element,
  isPeer: Test<Element>,
  holdsPeer: Test<Node>,
): { taken: Node[]; stop?: Element } {
  const children = drawnChildrenOf(outer).filter((node) => isElement(node) || (isText(node) && node.data.trim()));
  const after = children.slice(inner ? children.indexOf(inner) + 1 : 0);
  const end = after.findIndex(holdsPeer);
  if (end < 0) return { taken: after };
  const stop = after[end] as Element;
  const taken = after.slice(0, end);
  if (isPeer(stop) || (inner && lookOf(stop) === lookOf(inner))) return { taken, stop };
  // What opens a card before its title, such as a picture or a badge, belongs to that card.
  const lead = following(undefined, stop, isPeer, holdsPeer).taken;
  const isContent =
    shownText(lead, { limit: BAR_TEXT }).length > BAR_TEXT ||
    lead.some((node) => isElement(node) && descendantsOf(node, [node]).some(isBulky));
  const isApart = hasEdge(stop) || hasLikeSibling(stop) || isHeader(stop) || !isUnderTitle(lead, stop, isPeer);
  return { taken: isContent || !isApart ? [...taken, ...lead] : taken, stop };
}

/** False where the nodes stand on the next title's own line, as its icon or number does. */
function isUnderTitle(lead: Node[], outer: Element, isPeer: Test<Element>): boolean {
  const title = descendantsOf(outer).find(isPeer)!;
  return lead.every((node) => !isElement(node) || boxOf(node).bottom <= boxOf(title).top + 1);
}

function isBulky(element: Element): boolean {
  return /^(table|[uod]l|iframe|slot)$/.test(element.localName) || isField(element);
}

function hasEdge(element: Element): boolean {
  return (
    isContainer(element) ||
    /^t[dh]$/.test(element.localName) ||
    isBoxed(element) ||
    /absolute|fixed/.test(styleOf(element).position)
  );
}

function isUnder(element: Element, above: Element): boolean {
  const [box, upper] = [boxOf(element), boxOf(above)];
  return (
    !box.height || (box.top >= upper.bottom - 1 && box.left < upper.right && styleOf(element).position !== 'fixed')
  );
}

/** No words come before it in `outer`, and something comes after it. */
function opens(element: Element, outer: Element): boolean {
  const text = displayText(element, { limit: BAR_TEXT }).slice(0, BAR_TEXT);
  const [before = '', after] = displayText(outer, { limit: text.length + BAR_TEXT }).split(text);
  const own = selfAndAncestors(element);
  return !WORD.test(before) && (!!after || descendantsOf(outer).some((part) => !own.includes(part)));
}

/** One of several like cards, of which `body` may be only the upper part. */
function cardAround(body: Element, holdsPeer: Test<Node>): Element | undefined {
  const card = selfAndAncestors(body)
    .slice(0, CARD_DEPTH)
    .find((outer) => parentOf(outer) && holdsPeer(parentOf(outer)!));
  const isTwin = (other: Element): boolean => lookOf(other) === lookOf(card!) && holdsPeer(other);
  const siblings = card ? childrenOf(parentOf(card)!) : [];
  // In a row of cards each has a title. An untitled box after this one goes on with its section.
  const next = card?.nextElementSibling;
  const goesOn =
    next &&
    !holdsPeer(next) &&
    !hasEdge(card) &&
    isUnder(next, card) &&
    siblings.slice(siblings.indexOf(next)).some(holdsPeer);
  return siblings.some(isTwin) && !goesOn ? card : undefined;
}

/** A virtual list gives each of its like items another offset. */
function lookOf(element: Element): string {
  const style = element.getAttribute('style')?.replace(/\b(top|transform|height): ?[^;]*/g, '');
  return [element.localName, element.getAttribute('class'), style].join();
}

/** Titles without heading markup are told by their tag and classes. */
function looksAlike(other: Element, title: Element): boolean {
  // The headings of a calendar's columns are not the peers of its month.
  if (lookOf(other) !== lookOf(title) || other.getAttribute('colspan') !== title.getAttribute('colspan')) return false;
  if (titleRankOf(title) === STYLED_TITLE)
    return (
      titleRankOf(other) === STYLED_TITLE &&
      (title.hasAttributes() || lookOf(parentOf(other)!) === lookOf(parentOf(title)!))
    );
  // Plain titles take turns with what they head.
  const [body, otherBody] = [title.nextElementSibling, other.nextElementSibling];
  return (
    other.parentNode === title.parentNode &&
    !!body &&
    !!otherBody &&
    lookOf(body) !== lookOf(title) &&
    lookOf(body) === lookOf(otherBody)
  );
}

function isContainer(element: Element): boolean {
  return CONTAINER.test(element.localName) || CONTAINER_ROLE.test(element.getAttribute('role') ?? '');
}

/** True for what holds only the title and its trimmings: icons, arrows, or a few actions on its line. */
function isBar(outer: Element, title: Element): boolean {
  if (outer === title) return true;
  const own = selfAndAncestors(title);
  if (!isHeader(outer) && descendantsOf(outer).some((inner) => isBulky(inner) && !own.includes(inner) && isSeen(inner)))
    return false;
  const text = displayText(title);
  if (isHeader(outer) || !WORD.test(displayText(outer, { limit: text.length + BAR_TEXT }).replace(text, '')))
    return true;
  const { display, flexDirection } = styleOf(outer);
  const most = display.includes('flex') && flexDirection === 'row' ? BAR_HEIGHT.flex : BAR_HEIGHT.plain;
  return boxOf(outer).height < most * boxOf(title).height && isOnOneLine(outer, title);
}

function isOnOneLine(outer: Element, title: Element): boolean {
  return childrenOf(outer).every((child) => !isSeen(child) || boxOf(child).top < boxOf(title).bottom - 1);
}
