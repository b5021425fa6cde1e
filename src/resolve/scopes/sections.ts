// Finds the part of a page that a title or label names.
import { selfAndAncestors } from '../../tree/drawn.js';
import { isElement } from '../../tree/nodes.js';
import { isInArea, joinArea, type Area } from '../../view/area.js';
import { labelsOf, namesOf, shortNamesOf } from '../../view/names.js';
import { isInteractive } from '../../view/pointer.js';
import { headingLevelOf, isField } from '../../view/role.js';
import { cardUnder, isHeader, sectionUnder, STYLED_TITLE, titleRankOf } from '../../view/sections.js';
import { displayText } from '../../view/text.js';
import { isSeen } from '../../view/visibility.js';
import { normalizeCaption } from '../captions/normalize.js';
import { best } from './best.js';
import { candidatesFor, innermost, inPageOrder, says, showsName } from './names.js';

/** A calendar's year, or a count: "October 2031", "Orders (3)". */
const SUFFIX = /,? ((19|20)\d\d|\(\d+\))$/;
/** How deep in its heading a title's text may lie. */
const TITLE_DEPTH = 5;
/** Lower wins. Labels and headings rank alike. */
const RANK = { heading: 0, styled: 1, plain: 2, link: 3 };

interface Section {
  nodes: Node[];
  rank: number;
  /** The title says more than the name. */
  isShortened: boolean;
}

/** A section with no wrapper is several elements, which stand for one area. */
export function findSections(name: string, area: Area): Element[] {
  const key = normalizeCaption(name);
  const fits = (text: string): boolean => says(text, key) || says(text.replace(SUFFIX, ''), key);
  const isShortened = (title: Element): boolean => !namesOf(title).some((text) => says(text, key));
  const candidates = candidatesFor(key, area);
  const labelled = candidates.filter(
    (box) =>
      box.firstElementChild &&
      !isInteractive(box) &&
      !isField(box) &&
      box.localName !== 'svg' &&
      labelsOf(box).some(fits) &&
      !showsName(box, key, fits),
  );
  /** By what must be seen for the section to be. */
  const sections = new Map<Element, Section>(
    labelled.map((box) => [box, { nodes: [box], rank: RANK.heading, isShortened: isShortened(box) }]),
  );
  const texts = candidates.filter(
    (text) => showsName(text, key, fits) || (headingLevelOf(text) < Infinity && shortNamesOf(text).some(fits)),
  );
  for (const text of innermost(texts)) {
    const around = selfAndAncestors(text);
    if (around.some((outer) => labelled.includes(outer)) || text.closest('select')) continue;
    const title = around.slice(0, TITLE_DEPTH).find((outer) => titleRankOf(outer) < STYLED_TITLE) ?? text;
    const rank = Math.max(titleRankOf(title) - STYLED_TITLE + 1, RANK.heading);
    // A link or a tab that shows the name mostly leads to the section, and a field's label heads none.
    const link =
      rank > RANK.heading && !around.slice(0, 3).some(isHeader)
        ? around.find((outer) => isInteractive(outer) || outer.localName === 'label')
        : undefined;
    const card = link && link.localName !== 'label' && cardUnder(link);
    const nodes = (link ? (card ? [card] : []) : sectionUnder(title)).filter((node) => isInArea(node, area));
    // A title for screen readers names a section that is seen.
    const face = isSeen(title) ? title : (nodes.filter(isElement).find(isSeen) ?? title);
    if (nodes.some(isElement))
      sections.set(face, {
        nodes,
        rank: (link ? RANK.link : rank) + (face === title ? 0 : 0.5),
        isShortened: isShortened(title),
      });
  }
  const winners = inPageOrder(
    best(
      sections.keys(),
      (face) => sections.get(face)!.rank,
      (face) => sections.get(face)!.isShortened,
    ),
  ).map((face) => sections.get(face)!.nodes);
  const liesIn = (inner: Node[], outer: Node[]): boolean =>
    inner.every((node) => isInArea(node, { ...area, nodes: outer }));
  return winners
    .filter(
      (nodes, i) => !winners.some((other, j) => j !== i && liesIn(nodes, other) && (j < i || !liesIn(other, nodes))),
    )
    .flatMap((nodes) => joinArea(elementsFor(nodes, key, fits), nodes));
}

/** The elements that stand for a run leave out its bare title, so that a list under a heading is just that list. */
function elementsFor(nodes: Node[], key: string, fits: (text: string) => boolean): Element[] {
  const elements = nodes.filter(isElement);
  const isBareTitle = elements.length > 1 && (showsName(elements[0]!, key, fits) || !displayText(elements[0]!));
  return isBareTitle ? elements.slice(1) : elements;
}
