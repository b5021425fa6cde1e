// The options that a control offers: of a select, a list, or a group of radios or checkboxes.
import { cleanCaption } from '../../resolve/captions/normalize.js';
import { withoutHints } from '../../resolve/captions/wording.js';
import { drawnChildrenOf, selectDrawn, selfAndAncestors } from '../../tree/drawn.js';
import { classesOf, isElement } from '../../tree/nodes.js';
import { squeeze } from '../../tree/text.js';
import { boxOf } from '../../view/clipping.js';
import { labelsOf } from '../../view/names.js';
import { isInteractive, looksClickable } from '../../view/pointer.js';
import { displayText, layOut, shownText } from '../../view/text.js';
import { isDisabled } from '../../view/usable.js';
import { isRendered, isSeen } from '../../view/visibility.js';
import { backgroundOf, clickablesIn, frames, hasSize } from './drawn.js';
import { controlOf, kindOf, RADIO, TOGGLE } from './kind.js';
import { expanderOf, POPUP, popupOf } from './popup.js';

const OPTION = '[role=option], [role=menuitem], [role=menuitemradio], [role=treeitem]';
const SELECTED = ':checked, [aria-checked=true], [aria-pressed=true], [aria-selected=true], [class*=-selected]';
const CHOSEN_CLASS = /(^|[-_])(active|selected|checked|current|chosen|on)$/;
const BUSY = '[aria-busy=true], [role=progressbar], [class*=loading i]';
/** Pages of a list overlap, so that no row falls between two. */
const SCROLL_STEP = 0.9;

export interface Option {
  text: string;
  /** The text without its hints, and each part of it. */
  shortTexts?: string[];
  /** Only a native option has one. */
  value?: string;
  selected: boolean;
  disabled: boolean;
}

export interface List {
  options: Option[];
  open: boolean;
  /** More options are on their way. */
  busy: boolean;
}

export function listOf(field: Element): List {
  const control = controlOf(field);
  const popup = popupOf(control);
  const options = optionsOf(control);
  const selected = selectedAmong(options, control);
  const expanded = expanderOf(control).getAttribute('aria-expanded');
  return {
    options: options.map((option) => ({
      text: optionText(option),
      shortTexts: shortTextsOf(option),
      value: option.localName === 'option' ? (option as HTMLOptionElement).value : undefined,
      selected: selected.includes(option),
      disabled: isDisabled(option),
    })),
    open: expanded ? expanded === 'true' : !!popup,
    busy: [popup, selfAndAncestors(control)[3]].some(
      (part) => part && (part.matches(BUSY) || selectDrawn(part, BUSY).some(isRendered)),
    ),
  };
}

/** Scrolls a list to its top or by one page, and waits for it to be drawn. False if it did not move. */
export async function scrollList(field: Element, to: 'top' | 'next'): Promise<boolean> {
  const control = controlOf(field);
  const [option] = optionsOf(control);
  const scroller = (option ? selfAndAncestors(option) : []).find(
    (outer) =>
      outer.scrollHeight > outer.clientHeight + 1 &&
      getComputedStyle(outer).overflowY !== 'visible' &&
      outer !== option &&
      !selfAndAncestors(control).slice(1).includes(outer),
  );
  if (!scroller) return false;
  const before = scroller.scrollTop;
  scroller.scrollTo({ top: to === 'top' ? 0 : before + scroller.clientHeight * SCROLL_STEP, behavior: 'instant' });
  // One frame for the scroll event, one for the rows that it adds, and one to spare.
  await frames(3);
  return Math.abs(scroller.scrollTop - before) >= 1;
}

export function optionsOf(control: Element): Element[] {
  const kind = kindOf(control);
  if (kind === 'select') return [...(control as HTMLSelectElement).options];
  if (kind === 'radio') return radiosBeside(control);
  if (kind === 'group') {
    const members = selectDrawn(control, `${RADIO}, ${TOGGLE}`).filter((member) => member.ariaHidden !== 'true');
    if (!members.length) return clickablesIn(control);
    return members.filter(
      (member) =>
        !selfAndAncestors(member)
          .slice(1)
          .some((outer) => members.includes(outer)),
    );
  }
  const popup = popupOf(control);
  if (!popup) return [];
  const options = selectDrawn(popup, OPTION).filter(
    (option) => hasSize(option) && hasSize(option.closest(POPUP) ?? popup),
  );
  // A virtual list may give its roles to a hidden copy, and draw rows that have none.
  if (options.length) return options;
  const rows = selectDrawn(popup, '[class$=option], [class*="option "], li').filter(hasSize);
  return rows.length ? rows : linesIn(popup);
}

export function optionText(option: Element): string {
  if (option.localName === 'option') return squeeze((option as HTMLOptionElement).label);
  return textsOf(option).find(Boolean) ?? option.getAttribute('value') ?? '';
}

/** Where nothing is marked, the one of a drawn group that has a colour of its own is chosen. */
export function selectedAmong(options: Element[], control: Element): Element[] {
  const isDrawnGroup = kindOf(control) === 'group' && !options.some((option) => option.matches(`${RADIO}, ${TOGGLE}`));
  const marked = options.filter(
    (option) => option.matches(SELECTED) || (isDrawnGroup && classesOf(option).some((name) => CHOSEN_CLASS.test(name))),
  );
  if (marked.length || !isDrawnGroup) return marked;
  const odd = options.filter(
    (option) => options.filter((other) => backgroundOf(other) === backgroundOf(option)).length === 1,
  );
  return odd.length > 1
    ? odd.filter((option) => backgroundOf(option) !== backgroundOf(option.parentElement!)).slice(0, odd.length - 1)
    : odd;
}

function textsOf(option: Element): string[] {
  const skip = (inner: Element): boolean => inner !== option && inner.matches('[aria-hidden=true], select');
  const labels = [...((option as HTMLInputElement).labels ?? [])];
  const shown = option.localName === 'input' ? [...labels.filter(isSeen), ...labels] : [option];
  return [
    ...shown.map((part) => displayText(part, { skip })),
    ...labelsOf(option),
    option.localName === 'input' ? textAfter(option) : '',
  ];
}

/** "Courier" of "Courier (costs extra)", and each part of an option that is drawn in several. */
function shortTextsOf(option: Element): string[] {
  const text = optionText(option);
  const holder = (option as HTMLInputElement).labels?.[0] ?? option;
  const parts = holder.firstElementChild ? layOut([holder], { from: 'screen' }).text.split('\n') : [];
  const isApart = (part: Element): boolean => /^(code|small|kbd)$/.test(part.localName);
  const pieces = selectDrawn(holder, '*').some(isApart)
    ? [...selectDrawn(holder, '*').map((part) => shownText(part))]
    : [];
  return [...new Set([cleanCaption(text), ...withoutHints(text), ...parts, ...pieces].map(cleanCaption))].filter(
    (short) => short && short !== text,
  );
}

/** The rows of a list that has no roles: each largest element that shows one line of it. */
function linesIn(outer: Element): Element[] {
  const rows = drawnChildrenOf(outer)
    .filter(isElement)
    .filter((child) => isSeen(child) && shownText(child));
  const isStack = rows.some((row) => boxOf(row).top >= boxOf(rows[0]!).bottom - 1);
  const isRow = (row: Element): boolean => looksClickable(row) || isInteractive(row) || !row.firstElementChild;
  return rows.flatMap((row) =>
    isRow(row) || (isStack && !layOut([row], { from: 'screen' }).text.includes('\n')) ? [row] : linesIn(row),
  );
}

function radiosBeside(radio: Element): Element[] {
  const { name, form } = radio as HTMLInputElement;
  if (radio.localName === 'input' && name)
    return [...(radio.getRootNode() as Document).querySelectorAll<HTMLInputElement>('input[type=radio]')].filter(
      (other) => other.name === name && other.form === form,
    );
  const group = selfAndAncestors(radio).find((outer) => outer.matches('[role=radiogroup]'));
  return group ? selectDrawn(group, RADIO) : [radio];
}

/** The text between a radio or checkbox and the next one, or the end of its line. */
function textAfter(input: Element): string {
  for (const start of selfAndAncestors(input).slice(0, 2)) {
    let text = '';
    for (let node = start.nextSibling; node; node = node.nextSibling) {
      if (isElement(node) && (node.matches('br, input') || node.querySelector('input'))) break;
      if (node.nodeType !== Node.COMMENT_NODE) text += node.textContent;
    }
    if (text.trim()) return squeeze(text);
    if (selectDrawn(start.parentElement ?? start, 'input').length > 1) break;
  }
  return '';
}
