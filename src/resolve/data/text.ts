// Text as a person reads it, from the markup alone, so that a browser and Node agree.
import { isElement, isText } from '../../tree/nodes.js';
import { squeeze } from '../../tree/text.js';

const UNREAD = /^(script|style|noscript|template)$/;
const BREAKS =
  /^(br|hr|p|div|li|[uod]l|d[td]|h[1-6]|t[rdh]|table|caption|section|article|aside|header|footer|main|nav|address|blockquote|pre|center|form|fieldset|legend|figure|figcaption|details|summary|option)$/;

/** A stretch of text with no tag in it. */
export interface Run {
  start: number;
  end: number;
  /** It lies directly in what was laid out, and not in an element inside. */
  own: boolean;
}

export interface Layout {
  /** White space is one space, or one newline where the markup breaks the line. */
  text: string;
  runs: Run[];
}

/** Of what is inside an element, or of some sibling nodes. */
export function layOut(content: Node | Node[]): Layout {
  const runs: Run[] = [];
  let [text, gap] = ['', ''];
  let open: Run | undefined;
  const visitChildren = (parent: Node, own: boolean): void => {
    for (let child = parent.firstChild; child; child = child.nextSibling) visit(child, own);
  };
  const edge = ({ localName }: Element): void => {
    open = undefined;
    if (BREAKS.test(localName)) gap = '\n';
  };
  const visit = (node: Node, own: boolean): void => {
    if (isText(node)) {
      const spaced = node.data.replace(/\s+/g, ' ');
      const words = spaced.trim();
      if (spaced[0] === ' ') gap ||= ' ';
      if (!words) return;
      if (text) text += gap;
      if (!open) runs.push((open = { start: text.length, end: 0, own }));
      open.end = (text += words).length;
      gap = spaced.endsWith(' ') ? ' ' : '';
    } else if (isElement(node) && !UNREAD.test(node.localName)) {
      edge(node);
      if (node.shadowRoot) visitChildren(node.shadowRoot, false);
      visitChildren(node, false);
      edge(node);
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

/** On one line. */
export function readText(content: Node | Node[]): string {
  const isLeaf = !Array.isArray(content) && isElement(content) && !content.firstElementChild && !content.shadowRoot;
  return squeeze(isLeaf ? content.textContent : layOut(content).text);
}

/** `£1,299.00` gives `£9`, and `3 May 2024` gives `9 a 9`. */
export function shapeOf(value: string): string {
  return value
    .replace(/\d+([.,]\d+)*/g, '9')
    .replace(/\p{L}[\p{L}\p{M}\s.,'’&-]*(?<! )/gu, 'a')
    .slice(0, 12);
}
