// Where an element stands: the text around it, its section, its row and its box.
import { hasLetters, isFigure } from '../../resolve/similarity.js';
import type { Look } from '../../rule/memory.js';
import { shorten } from '../../tree/text.js';
import { isRow } from '../../view/rows.js';
import { valueCaptionOf } from '../../view/values.js';
import { isRendered } from '../../view/visibility.js';
import { holds, parentsOf, type PageNode, type Survey } from './survey.js';
import { classWordsOf, familyOf, joinWords, nameWordsOf, tidy, traitsOf } from './traits.js';

const NEAR_TEXT_LENGTH = 40;
const PATH_STEPS = 4;
const WITHIN_WORDS = 12;
const TITLES = 8;
const ROW_TEXTS = 30;
const HEADINGS_TRIED = 8;
const LANDMARK = /^(nav|header|footer|aside|main|form|dialog|table)$/;
const LAYOUT_WORD = /\b(col|row|container|wrapper|wrap|inner|fluid|content|md|sm|lg|xs|xl|\d+|\w)\b/g;
const SECTION_TAG = /^(main|section|aside|fieldset|dialog)$/;

/** An element as it is now. */
export interface Seen extends Look {
  node: PageNode;
  /** The largest element around it that holds none of its twins. */
  scope: PageNode;
  holdsControl: boolean;
  titles: string[];
  /** Those of the twins on either side. */
  otherTitles: string[][];
  /** The texts of the scope without its own, from the inside out. */
  around: string[];
}

/** The search for twins reads much of the page, so it is left out for an element that is not `eligible`. */
export function see(node: PageNode, survey: Survey, eligible = true): Seen {
  const { texts } = survey;
  const twins = eligible ? survey.twinsOf(node) : [node];
  const place = twins.indexOf(node);
  const scope = scopeOf(node, twins);
  const outers = parentsOf(node);
  const traits = traitsOf(node.element);
  const needsCaption =
    familyOf(traits) === 'content'
      ? isFigure(traits.text) || valueCaptionOf(node.element)
      : familyOf(traits) !== 'action';
  return {
    ...traits,
    caption: needsCaption && !traits.label && !traits.placeholder ? captionOf(node, outers, traits, survey) : '',
    before: nearText(texts[node.from - 1]),
    after: nearText(texts[node.to]),
    section: sectionOf(node, survey),
    within: withinOf(outers),
    twin: twins.length > 1 ? `${place + 1}/${twins.length}` : '',
    path: [node, ...outers].slice(0, PATH_STEPS).map(stepTo).reverse().join('/'),
    box: boxOf(node.element),
    node,
    scope,
    holdsControl: survey.nodes.slice(node.index + 1, node.last + 1).some((inner) => familyOf(inner) !== 'content'),
    titles: titlesOf(node, scope, survey),
    otherTitles: [twins[place - 1], twins[place + 1]].flatMap((twin) =>
      twin ? [titlesOf(twin, scopeOf(twin, twins), survey)] : [],
    ),
    around: textsAround(node, scope, survey),
  };
}

/** The largest element around the node that holds none of its twins. */
export function scopeOf(node: PageNode, twins: PageNode[]): PageNode {
  const place = twins.indexOf(node);
  const neighbours = [twins[place - 1], twins[place + 1]].filter((twin) => !!twin);
  const isLargest = (scope: PageNode): boolean =>
    neighbours.length
      ? neighbours.some((twin) => holds(scope.parent!, twin))
      : scope.to - scope.from > node.to - node.from && isRow(scope.element);
  let scope = node;
  while (scope.parent && !isLargest(scope)) scope = scope.parent;
  return scope;
}

/** The first texts of a row or card, which mostly name it. */
function titlesOf(node: PageNode, { from, to }: PageNode, { texts }: Survey): string[] {
  return texts
    .slice(from, Math.min(to, from + TITLES))
    .filter((_, i) => from + i < node.from || from + i >= node.to)
    .map(nearText);
}

function textsAround(node: PageNode, scope: PageNode, { texts }: Survey): string[] {
  const around: string[] = [];
  for (let inner = node; inner !== scope && around.length < ROW_TEXTS; inner = inner.parent!) {
    const { from, to } = inner.parent!;
    around.push(
      ...texts.slice(from, Math.min(inner.from, from + ROW_TEXTS)),
      ...texts.slice(inner.to, Math.min(to, inner.to + ROW_TEXTS)),
    );
  }
  // A value with no row of its own, as in a definition list, belongs to the text before it.
  return (around.length || node.role ? around.slice(0, ROW_TEXTS) : texts.slice(node.from - 1, node.from)).map(
    nearText,
  );
}

export function nearText(text?: string): string {
  return shorten(tidy(text), NEAR_TEXT_LENGTH);
}

/** The landmarks around an element, and then the words that name its ancestors. */
export function withinOf(outers: PageNode[]): string {
  const named = outers
    .filter(({ tag }) => tag !== 'body' && tag !== 'html')
    .map(({ element }) =>
      `${nameWordsOf(element.getAttribute('id') ?? '')} ${classWordsOf(element.getAttribute('class') ?? '')}`.replace(
        LAYOUT_WORD,
        '',
      ),
    );
  return joinWords([...outers.map(({ tag }) => tag).filter((tag) => LANDMARK.test(tag)), ...named], WITHIN_WORDS);
}

/** The last heading before the element whose box, card or section also holds the element. */
export function sectionOf(node: PageNode, survey: Survey): string {
  const earlier = survey.headings.slice(Math.max(0, node.headingsBefore - HEADINGS_TRIED), node.headingsBefore);
  const heading = earlier.findLast((each) => {
    const wider = parentsOf(each).find(({ tag, from, to }) => to - from > each.to - each.from || SECTION_TAG.test(tag));
    // A heading often shares a header with a few tools, and then reaches as far as the header's parent.
    const isHeader = wider && /head|title/i.test(`${wider.tag} ${wider.element.getAttribute('class')}`);
    return wider && holds((isHeader && wider.parent) || wider, node);
  });
  return heading ? nearText(survey.texts[heading.from]) : '';
}

/** The text on the side that shares the smaller box with the element. */
function captionOf(node: PageNode, outers: PageNode[], traits: Look, { texts }: Survey): string {
  const box = outers.find(({ from, to }) => from < node.from || to > node.to);
  if (!box) return '';
  const isAfter = box.from === node.from || (box.to > node.to && familyOf(traits) === 'choice');
  const text = nearText(texts[isAfter ? node.to : node.from - 1]).replace(/ ?\(.*/, '');
  return hasLetters(text) && !isFigure(text) ? text : '';
}

function stepTo({ element, tag }: PageNode): string {
  let nth = 1;
  for (let other = element.previousElementSibling; other; other = other.previousElementSibling)
    if (other.localName === tag) nth++;
  return nth > 1 ? `${tag}[${nth}]` : tag;
}

function boxOf(element: Element): string {
  if (!isRendered(element)) return 'hidden';
  const view = element.ownerDocument.defaultView;
  if (!view || !element.getBoundingClientRect) return '';
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x + view.scrollX, y + view.scrollY, width, height].map(Math.round).join(' ');
}
