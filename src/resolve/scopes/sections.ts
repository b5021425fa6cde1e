// Finds the part of a page that a title or label names.
import { selfAndAncestors } from '../../tree/drawn.js';
import { childrenOf, descendantsOf, isWithin, parentOf, type Root } from '../../tree/nodes.js';
import { styleOf } from '../../view/style.js';
import { isRendered } from '../../view/visibility.js';
import { normalizeCaption } from '../captions/normalize.js';
import { isInteractive } from './named.js';
import { bearersOf, innermost, labelsOf, says, shownText, textUpTo } from './names.js';
import { best } from './sight.js';

const CAPTION = /^(legend|summary|caption|figcaption)$/;
const CONTAINER = /^(section|article|aside|fieldset|details|dialog|figure|form|table|li|main|body)$/;
const CONTAINER_ROLE = /^(\w*dialog|region|group|tabpanel|grid|table|listitem)$/;
const HEADER_CLASS = /head|title|caption|legend|toolbar/i;
/** A calendar's year, or a count: "October 2031", "Orders (3)". */
const SUFFIX = /,? ((19|20)\d\d|\(\d+\))$/;
/** How much text beyond its title is read to tell a title bar from a section. */
const BAR_TEXT = 50;
/** How deep in its card a title's block may lie. */
const CARD_DEPTH = 3;
const BOLD = 600;
/** How deep in its heading a title's text may lie. */
const TITLE_DEPTH = 5;
/** How many times as high as its title a title bar may be. */
const BAR_HEIGHT = 3;
/** Ranks below those of h1 to h6. */
const STYLED_TITLE = 7;
const PLAIN_TEXT = 8;

/** Where a heading shares its parent with other sections, its section is the run of elements up to the next one. */
export function findSections(name: string, root: Root): Element[] {
  const key = normalizeCaption(name);
  const fits = (text: string): boolean => says(text, key) || says(text.replace(SUFFIX, ''), key);
  const bearers = bearersOf(key, root, fits);
  const labelled = bearers.filter(
    (bearer) =>
      labelsOf(bearer).some(fits) &&
      bearer.firstElementChild &&
      !isInteractive(bearer) &&
      !fits(shownText(bearer)) &&
      !/^(select|svg)$/.test(bearer.localName),
  );
  const sections = new Map(labelled.map((section) => [section, [section]]));
  for (const text of innermost(bearers.filter((bearer) => fits(shownText(bearer))))) {
    const line = selfAndAncestors(text);
    const title = line.find((outer, depth) => levelOf(outer) < STYLED_TITLE && depth < TITLE_DEPTH) ?? text;
    const around = line.find((outer) => labelled.includes(outer));
    // A link or a tab that shows the name leads to the section, and a field's label heads none.
    const leads = line.some((outer) => isInteractive(outer) || outer.localName === 'label');
    if (around || (leads && levelOf(title) >= STYLED_TITLE && !line.slice(0, 3).some(isHeader))) continue;
    const parts = sectionUnder(title).filter((part) => isWithin(part, root));
    if (parts.length) sections.set(title, parts);
  }
  const winners = best(
    sections.keys(),
    (found) => (labelled.includes(found) ? 0 : Math.max(levelOf(found) - STYLED_TITLE + 1, 0)),
    (found) => ![shownText(found), ...labelsOf(found)].some((text) => says(text, key)),
  );
  const parts = new Set(winners.flatMap((winner) => sections.get(winner)!));
  return [...parts].filter((part) => !selfAndAncestors(part).some((outer) => outer !== part && parts.has(outer)));
}

export function isTitle(element: Element): boolean {
  const level = levelOf(element);
  return level < STYLED_TITLE || (level === STYLED_TITLE && !element.firstElementChild);
}

function levelOf(element: Element): number {
  const tag = element.localName;
  if (/^h[1-6]$/.test(tag)) return Number(tag[1]);
  if (CAPTION.test(tag) || element.getAttribute('role') === 'heading')
    return Math.min(Number(element.getAttribute('aria-level')) || 6, 6);
  const styled = selfAndAncestors(element).slice(0, 2).some(isHeader) || Number(styleOf(element)?.fontWeight) >= BOLD;
  return styled ? STYLED_TITLE : PLAIN_TEXT;
}

function sectionUnder(title: Element): Element[] {
  // A component's own heading is found in its shadow root, but what it heads are the children of its host.
  const host = (title.getRootNode() as ShadowRoot).host as Element | undefined;
  const line = selfAndAncestors(title);
  const parts = climb(title, line);
  return host?.firstElementChild &&
    parts.some((part) => descendantsOf(part).some((inner) => inner.localName === 'slot'))
    ? [host]
    : parts;
}

/** Goes up from the title until an element holds more than the title's bar. */
function climb(title: Element, line: Element[]): Element[] {
  const text = shownText(title);
  const level = levelOf(title);
  if (CAPTION.test(title.localName)) return [parentOf(title)!];
  const isPeer = (other: Element): boolean =>
    (level < STYLED_TITLE ? levelOfHeading(other) <= level : looksAlike(other, title)) &&
    !isWithin(other, title) &&
    !line.includes(other) &&
    isRendered(other);
  const holdsPeer = (outer: Element): boolean => [outer, ...descendantsOf(outer)].some(isPeer);
  let inner = title;
  for (const outer of line.slice(1)) {
    if (outer.localName === 'html') break;
    if (holdsPeer(outer)) {
      const siblings = childrenOf(outer);
      const after = siblings.slice(siblings.indexOf(inner) + 1);
      const end = after.findIndex(holdsPeer);
      const run = end < 0 ? after : after.slice(0, end);
      if (shownText(inner) !== text) return [inner, ...run];
      // A title with nothing before the next one heads the sections inside it, unless that one stands beside it.
      return run.length ? run : after[0] && !isPeer(after[0]) && siblings[0] === inner ? [outer] : [inner];
    }
    if (isContainer(outer) || !isBar(outer, title)) {
      // Plain text heads only what it opens, and is not all of it.
      const [before, after] = textUpTo(outer, text.length + BAR_TEXT).split(text);
      const heads =
        !/[\p{L}\p{N}]/u.test(before!) && (after || descendantsOf(outer).some((part) => !line.includes(part)));
      if (level === PLAIN_TEXT && !heads) return [];
      return [isContainer(outer) ? outer : (cardAround(outer, holdsPeer) ?? outer)];
    }
    inner = outer;
  }
  return [];
}

/** One of several like cards, of which `body` may be only the upper part. */
function cardAround(body: Element, holdsPeer: (outer: Element) => boolean): Element | undefined {
  const card = selfAndAncestors(body)
    .slice(0, CARD_DEPTH)
    .find((outer) => parentOf(outer) && holdsPeer(parentOf(outer)!));
  const isTwin = (other: Element): boolean => lookOf(other) === lookOf(card!) && holdsPeer(other);
  return card && childrenOf(parentOf(card)!).some(isTwin) ? card : undefined;
}

function lookOf(element: Element): string {
  return [element.localName, element.getAttribute('class'), element.getAttribute('style')].join();
}

function levelOfHeading(element: Element): number {
  return /^h[1-6]$/.test(element.localName) || element.getAttribute('role') === 'heading' ? levelOf(element) : Infinity;
}

/** Titles without heading markup are told by their tag and classes. */
function looksAlike(other: Element, title: Element): boolean {
  // The headings of a calendar's columns are not the peers of its month.
  if (lookOf(other) !== lookOf(title) || other.getAttribute('colspan') !== title.getAttribute('colspan')) return false;
  return (
    levelOf(title) === STYLED_TITLE &&
    levelOf(other) === STYLED_TITLE &&
    (title.hasAttributes() || lookOf(parentOf(other)!) === lookOf(parentOf(title)!))
  );
}

function isContainer(element: Element): boolean {
  return CONTAINER.test(element.localName) || CONTAINER_ROLE.test(element.getAttribute('role') ?? '');
}

function isHeader(element: Element): boolean {
  return /^(header|hgroup|thead)$/.test(element.localName) || HEADER_CLASS.test(element.getAttribute('class') ?? '');
}

/** True for what holds only the title and its trimmings: icons, arrows, or a few actions on its line. */
function isBar(outer: Element, title: Element): boolean {
  if (
    descendantsOf(outer).some(
      (inner) =>
        /^(input|select|textarea|table|iframe|slot)$/.test(inner.localName) &&
        !selfAndAncestors(title).includes(inner) &&
        !isHeader(outer),
    )
  )
    return false;
  const text = shownText(title);
  if (isHeader(outer) || !/[\p{L}\p{N}]/u.test(textUpTo(outer, text.length + BAR_TEXT).replace(text, ''))) return true;
  const style = styleOf(outer);
  const height = (element: Element): number => element.getBoundingClientRect().height;
  return (
    !!style?.display.includes('flex') && style.flexDirection === 'row' && height(outer) < BAR_HEIGHT * height(title)
  );
}
