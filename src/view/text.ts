// The one reader of text: in reading order, with white space as a person sees it.
import { cached } from '../tree/collections.js';
import { drawnChildrenOf } from '../tree/drawn.js';
import { isElement, isText } from '../tree/nodes.js';
import { shiftDigits } from '../tree/superscripts.js';
import { squeeze } from '../tree/text.js';
import { fieldText, generatedText, isIconFont, type FieldTexts } from './drawn-text.js';
import { hasLayout, isInline, styleOf } from './style.js';
import { hidesAll, isSeen, seenLinesOf } from './visibility.js';

const UNREAD = /^(script|style|noscript|template)$/;
const UNDRAWN = /^(head|title|desc|datalist|iframe)$/;
const FIELD = /^(input|select|textarea)$/;
const BREAKS =
  /^(br|hr|p|div|li|[uod]l|d[td]|h[1-6]|t[rdh]|table|caption|section|article|aside|header|footer|main|nav|address|blockquote|pre|center|form|fieldset|legend|figure|figcaption|details|summary|option)$/;
/** Two texts on one line are two words when this share of the line's height lies between them. */
const WORD_GAP = 0.15;

export interface ReadOptions {
  /**
   * - `screen`: what is seen.
   * - `content`: what would be seen if nothing were hidden.
   * - `markup`: the text of the document, the same with and without a browser. This is what scraping reads.
   */
  from?: 'screen' | 'content' | 'markup';
  /** What counts of a text field. Default: nothing. The markup has no values. */
  fields?: FieldTexts;
  /** Leaves out an element and all that it holds. */
  skip?: (element: Element) => boolean;
  /** Stops soon after this many characters. */
  limit?: number;
}

/** A stretch of text with no tag in it. */
interface Run {
  start: number;
  end: number;
  /** It lies directly in what was laid out, and not in an element inside. */
  own: boolean;
  /** Its first text node, or the element that draws it. */
  node: Node;
}

export interface Layout {
  /** White space is one space, or one newline where the line is broken. */
  text: string;
  runs: Run[];
}

/** What a person sees of an element, on one line. Empty if it cannot be seen. */
export function shownText(content: Element | Node[], options?: ReadOptions): string {
  return squeeze(layOut([content].flat(), { from: 'screen', ...options }).text);
}

/** As `shownText`, but a hidden element gives what it would show. */
export function displayText(element: Element, options?: ReadOptions): string {
  return shownText(element, { from: isSeen(element) ? 'screen' : 'content', ...options });
}

/** From the markup alone, on one line. */
export function readText(content: Node | Node[]): string {
  const isLeaf = !Array.isArray(content) && isElement(content) && !content.firstElementChild && !content.shadowRoot;
  return squeeze(isLeaf ? content.textContent : layOut(content).text);
}

/** Of what is inside an element, or of some nodes. */
export function layOut(
  content: Node | Node[],
  { from = 'markup', fields, skip, limit = Infinity }: ReadOptions = {},
): Layout {
  const runs: Run[] = [];
  let [text, gap] = ['', ''];
  let open: Run | undefined;
  /** On the screen: the last line that was read, and whether a block has begun or ended since. */
  let lastLine: DOMRect | undefined;
  let crossedBlock = false;
  /** In the markup: the `sup` or `sub` that is being read, and where the text of the last one ended. */
  let shift: 'sup' | 'sub' | undefined;
  let shiftEnd = -1;

  const add = (data: string, node: Node, own: boolean): void => {
    const spaced = data.replace(/\s+/g, ' ');
    let words = spaced.trim();
    if (spaced[0] === ' ') gap ||= ' ';
    if (!words) return;
    // 5<sup>99</sup> is not 599, and <sup>1</sup>200 is not 1200.
    if (!gap && (shift || shiftEnd === text.length) && /^\d\d/.test(text.slice(-1) + words)) {
      if (shift) words = shiftDigits(words, shift);
      else gap = ' ';
    }
    if (text) text += gap;
    if (!open) runs.push((open = { start: text.length, end: 0, own, node }));
    open.end = (text += words).length;
    gap = spaced.endsWith(' ') ? ' ' : '';
  };
  const addSeen = (node: Text, own: boolean): void => {
    if (!node.data.trim()) return add(node.data, node, own);
    const lines = seenLinesOf(node);
    if (!lines.length) return;
    if (!open && gap !== '\n') gap = gapBetween(lastLine, lines[0]!, crossedBlock) || gap;
    [lastLine, crossedBlock] = [lines.at(-1), false];
    add(node.data, node, own);
  };
  const addGenerated = (element: Element, side: '::before' | '::after'): void => {
    const words = generatedText(element, side);
    if (!words) return;
    if (crossedBlock) gap = '\n';
    open = undefined;
    add(words, element, false);
    [open, lastLine, crossedBlock] = [undefined, undefined, false];
  };
  const edge = (element: Element, onScreen: boolean): void => {
    open = undefined;
    if (onScreen ? /^(br|t[dh])$/.test(element.localName) : BREAKS.test(element.localName)) gap = '\n';
    else if (onScreen) crossedBlock ||= !isInline(element);
  };
  const visitChildren = (parent: Node, own: boolean): void => {
    for (let child = parent.firstChild; child; child = child.nextSibling) visit(child, own);
  };
  const visitDrawn = (element: Element, onScreen: boolean): void => {
    if (FIELD.test(element.localName)) {
      if (!onScreen || isSeen(element)) add(` ${fieldText(element, fields)} `, element, false);
      return;
    }
    if (onScreen) addGenerated(element, '::before');
    for (const child of drawnChildrenOf(element))
      if (onScreen && isText(child)) addSeen(child, false);
      else visit(child, false);
    if (onScreen) addGenerated(element, '::after');
  };
  const visit = (node: Node, own: boolean): void => {
    if (text.length > limit) return;
    if (isText(node)) {
      if (from === 'screen' && hasLayout(node.ownerDocument.documentElement)) addSeen(node, own);
      else add(node.data, node, own);
    } else if (isElement(node) && !UNREAD.test(node.localName) && !skip?.(node)) {
      if (from !== 'markup' && isUndrawn(node, from)) return;
      const onScreen = from === 'screen' && hasLayout(node);
      edge(node, onScreen);
      if (from !== 'markup') visitDrawn(node, onScreen);
      else if (node.localName === 'sup' || node.localName === 'sub') {
        shift = node.localName;
        visitChildren(node, false);
        [shift, shiftEnd] = [undefined, text.length];
      } else {
        if (node.shadowRoot) visitChildren(node.shadowRoot, false);
        visitChildren(node, false);
      }
      edge(node, onScreen);
    }
  };

  if (Array.isArray(content)) for (const node of content) visit(node, true);
  else {
    const shadow = (content as Element).shadowRoot;
    if (shadow) visitChildren(shadow, false);
    visitChildren(content, true);
  }
  return { text, runs };
}

function isUndrawn(element: Element, from: ReadOptions['from']): boolean {
  if (element.localName === 'br') return from === 'screen' && hasLayout(element) && styleOf(element).display === 'none';
  return UNDRAWN.test(element.localName) || (from === 'screen' && hidesAll(element)) || isIconFont(element);
}

/** A flex row may draw "$" and "5" as one word, and a margin may part two spans. */
function gapBetween(before: DOMRect | undefined, after: DOMRect, crossedBlock: boolean): string {
  const isSameLine =
    before && Math.min(before.bottom, after.bottom) - Math.max(before.top, after.top) > after.height / 3;
  if (!isSameLine) return crossedBlock ? '\n' : '';
  const distance = Math.max(after.left - before.right, before.left - after.right);
  if (Math.abs(distance) < WORD_GAP * after.height) return '';
  return crossedBlock || distance > 0 ? '\n' : '';
}

/** The text nodes inside it are not drawn as they stand. */
export const isUnreadTag = cached((tag) => UNREAD.test(tag) || UNDRAWN.test(tag) || FIELD.test(tag));
