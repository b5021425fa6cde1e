// Reads a page as a person does: a row of phrases and controls, each in its nest of boxes.
import { isElement, isText } from '../../tree/nodes.js';
import { isEditorToolbar, isInEditorToolbar } from '../../view/controls.js';
import { isShown } from '../../view/faces.js';
import { isToggle } from '../../view/role.js';
import { hasLayout, styleOf } from '../../view/style.js';
import { isSeen } from '../../view/visibility.js';
import { survey, type Survey, type SurveyOptions } from './survey.js';

/** An element or text node of the page as it is rendered, with slots filled. */
export interface Box {
  node: Node;
  /** Empty for text. */
  tag: string;
  parent?: Box;
  /** Only those that hold a phrase or a control. */
  children: Box[];
  /** Its index among its parent's children. */
  place: number;
  /** What it holds is `items.slice(start, end)`. */
  start: number;
  end: number;
  /** How many controls it holds. */
  controls: number;
}

interface Placed {
  /** For a phrase, the box of its first text node. */
  box: Box;
  index: number;
  /** Counts line breaks and blocks. The cells of a table row are on one line. */
  line: number;
  visible: boolean;
}

export interface Control extends Placed {
  element: Element;
  toggle: boolean;
}

export interface Piece {
  text: string;
  /** Marked up as a hint, an error or a widget's value. */
  aside: boolean;
  visible: boolean;
  /** It begins a line of its own. */
  broken: boolean;
  box: Box;
}

/** Text that reads as one: a whole label, or else a stretch that no block, break or control divides. */
export interface Phrase extends Placed {
  element?: undefined;
  pieces: Piece[];
  label?: Box;
  /** Kept by `looksOf`. */
  looks?: number;
}

export type Item = Control | Phrase;

export interface Outline extends Pick<Survey, 'skimmed'> {
  items: Item[];
  controls: Control[];
  boxes: Map<Node, Box>;
}

/** Text is not read when it is this many siblings away from every control, or in a block this long that has none. */
const FARTHEST_SIBLING = 40;
const LONGEST_BLOCK = 3000;
/** In a list that is only skimmed, the rows just around a control's are enough. */
const FARTHEST_SKIMMED_ROW = 4;

const UNREAD = /^(script|style|noscript|template|head|svg|datalist|option|iframe|object|video|input|select|textarea)$/;
const INLINE =
  /^(a|abbr|b|bd[io]|big|cite|code|em|font|i|img|ins|kbd|mark|nobr|q|s|slot|small|span|strong|su[bp]|time|tt|u|wbr)$/;
const SAME_LINE = /^(td|th|label|button)$|-/;
const ASIDE_CLASS =
  /(^|[\s_-])(hint|help|helper|error|invalid|feedback|note|desc|description|tooltip|tip|muted|example|counter|badge|addon|prefix|suffix|placeholder|icons?|material-symbols|selection|select-content)($|\s|[_-]+(text|block|inline|message|msg|item|outlined)\b)|HelperText|Adornment|(single|multi)-?Value/i;
/** Anything but the marks that stand around a caption. */
const SIGN = /[^\s*:＊：\p{Cf}\p{Co}]/u;
export const WORD = /[\p{L}\p{N}]/u;

export function outlineOf(document: Document, options: SurveyOptions = {}): Outline {
  const { controls, named, wanted, replacements, skimmed } = survey(document, options);
  const outline: Outline = { items: [], controls: [], boxes: new Map(), skimmed };
  const { items } = outline;
  let line = 0;
  let phrase: Phrase | undefined;
  let broken = false;

  const open = (node: Node, tag: string, parent?: Box): Box => ({
    node,
    tag,
    parent,
    children: [],
    place: parent?.children.length ?? 0,
    start: items.length,
    end: 0,
    controls: 0,
  });

  const readText = (node: Text, parent: Box, aside: boolean, label?: Box): void => {
    const text = node.data;
    const last = phrase?.pieces.at(-1);
    if (!WORD.test(text) && (last || !(label ? SIGN : /[#%№]/).test(text))) {
      if (last) last.text += text;
      return;
    }
    const box = open(node, '', parent);
    const visible = isSeen(parent.node as Element);
    const piece = { text, aside, visible, broken, box };
    if (last && (label || !standApart(last, piece))) phrase!.pieces.push(piece);
    else items.push((phrase = { box, index: items.length, line, visible, pieces: [piece], label }));
    phrase!.visible ||= visible;
    broken = false;
    box.end = items.length;
    parent.children.push(box);
  };

  const read = (element: Element, parent: Box | undefined, aside: boolean, label?: Box): void => {
    const tag = element.localName;
    const control = controls.has(element);
    const role = element.getAttribute('role');
    if (!control && (UNREAD.test(tag) || (!wanted.has(element) && (role === 'listbox' || tag === 'button')))) return;
    if ((replacements.has(element) || isEditorToolbar(element)) && !wanted.get(element)) return;
    if (!label && !wanted.has(element) && isPopup(element)) return;
    const box = open(element, tag, parent);
    const block = !control && !INLINE.test(tag) && !SAME_LINE.test(tag);
    const divides = control || tag === 'label' || (!label && (named.has(element) || !INLINE.test(tag)));
    const edge = (): void => {
      if (divides) phrase = undefined;
      if (block && !label) line++;
      broken ||= block;
    };
    edge();
    const toggle = control && isToggle(element);
    if (control) {
      const item = {
        element,
        box,
        index: items.length,
        line,
        toggle,
        visible: isShown(element) && !isInEditorToolbar(element),
      };
      items.push(item);
      outline.controls.push(item);
      box.controls = 1;
    }
    // The text inside a control is its value, but inside a toggle it is the caption.
    if (!control || toggle) {
      const innerLabel = tag === 'label' || toggle ? box : label;
      const innerAside = !controls.has(element) && !wanted.get(element) && (aside || isAside(element, role));
      const farthest = skimmed.some(({ list }) => list === element) ? FARTHEST_SKIMMED_ROW : FARTHEST_SIBLING;
      for (const child of nearChildren(element, wanted, farthest))
        if (isText(child)) readText(child, box, innerAside, innerLabel);
        else if (isElement(child) && !(control && controls.has(child))) read(child, box, innerAside, innerLabel);
    }
    edge();
    box.end = items.length;
    if (!box.controls && !box.children.length) return;
    outline.boxes.set(element, box);
    parent?.children.push(box);
    if (parent) parent.controls += box.controls;
  };

  if (controls.size) read(document.documentElement, undefined, false);
  return outline;
}

/** The rendered children, less the bulk of a page's content, which can hold no caption. */
function nearChildren(element: Element, wanted: Survey['wanted'], farthest: number): Node[] {
  const children = (element as HTMLSlotElement).assignedNodes?.() ?? [];
  if (!children.length)
    for (let child = (element.shadowRoot ?? element).firstChild; child; child = child.nextSibling) children.push(child);
  if (!wanted.has(element)) return children;
  const isWanted = children.map((child) => wanted.has(child as Element));
  const near = isWanted.map((_, i) => i < farthest);
  isWanted.forEach((is, i) => is && near.fill(true, Math.max(0, i - farthest), i + farthest));
  return children.filter((child, i) => isWanted[i] || (near[i] && child.textContent!.length < LONGEST_BLOCK));
}

/** A box of suggestions lies over the form for a while, and names nothing in it. */
function isPopup(element: Element): boolean {
  if (element.childElementCount < 2 || element.localName === 'label' || !hasLayout(element)) return false;
  const { position, backgroundColor } = styleOf(element);
  return /absolute|fixed/.test(position) && /^rgb\(/.test(backgroundColor) && !!element.querySelector('a, li, button');
}

function isAside(element: Element, role: string | null): boolean {
  return (
    /^(small|sup)$/.test(element.localName) ||
    /^(alert|status|log|tooltip)$/.test(role ?? '') ||
    element.hasAttribute('aria-live') ||
    ASIDE_CLASS.test(element.getAttribute('class') ?? '')
  );
}

/** Two spans side by side are two things; a bold word or a link in a sentence is not. */
function standApart(last: Piece, next: Piece): boolean {
  const [left, right] = [last.box.parent!, next.box.parent!];
  return (
    last.aside !== next.aside ||
    last.visible !== next.visible ||
    (left.tag === 'span' &&
      right.tag === 'span' &&
      left !== right &&
      left.parent === right.parent &&
      !/^\s*\p{Ll}/u.test(next.text))
  );
}
