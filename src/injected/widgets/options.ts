// The options that a control offers: of a select, a list, or a group of radios or checkboxes.
import { labelsOf, shownText } from '../../resolve/scopes/names.js';
import { selectDrawn, selfAndAncestors } from '../../tree/drawn.js';
import { isElement, referencedBy } from '../../tree/nodes.js';
import { squeeze } from '../../tree/text.js';
import { isDisabled } from '../../view/usable.js';
import { isRendered } from '../../view/visibility.js';
import { frames, hasSize } from './drawn.js';
import { controlOf, kindOf, RADIO, TOGGLE } from './kind.js';

const OPTION = '[role=option], [role=menuitem], [role=menuitemradio], [role=treeitem]';
const POPUP = '[role=listbox], [role=menu], [role=tree]';
const BUSY = '[aria-busy=true], [role=progressbar], [class*=loading i]';
/** Pages of a list overlap, so that no row falls between two. */
const SCROLL_STEP = 0.9;

export interface Option {
  text: string;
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
  const expanded = expanderOf(control).getAttribute('aria-expanded');
  return {
    options: optionsOf(control).map((option) => ({
      text: optionText(option),
      value: option.localName === 'option' ? (option as HTMLOptionElement).value : undefined,
      selected: isSelected(option),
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
  return options.length ? options : selectDrawn(popup, '[class$=option], [class*="option "], li').filter(hasSize);
}

export function optionText(option: Element): string {
  if (option.localName === 'option') return squeeze((option as HTMLOptionElement).label);
  if (option.localName !== 'input') return shownText(option) || (labelsOf(option)[0] ?? '');
  const labels = [...((option as HTMLInputElement).labels ?? [])].map(shownText);
  return [...labels, ...labelsOf(option), textAfter(option)].find(Boolean) ?? (option as HTMLInputElement).value;
}

export function isSelected(option: Element): boolean {
  return option.matches(':checked, [aria-checked=true], [aria-pressed=true], [aria-selected=true], [class*=-selected]');
}

function expanderOf(control: Element): Element {
  return control.hasAttribute('aria-expanded') ? control : (control.closest('[role=combobox]') ?? control);
}

export function popupOf(control: Element): Element | undefined {
  if (control.matches('[role=listbox]')) return control;
  const owners = [control, expanderOf(control)];
  if (expanderOf(control).getAttribute('aria-expanded') === 'false') return undefined;
  const [named] = owners.flatMap((owner) => [
    ...referencedBy(owner, 'aria-controls'),
    ...referencedBy(owner, 'aria-owns'),
  ]);
  if (named) return isRendered(named) ? (hasSize(named) ? named : named.parentElement!) : undefined;
  // With nothing to tie a list to the control, only the one floating list can be its own.
  const floating = [...document.querySelectorAll(POPUP)].filter(
    (list) =>
      hasSize(list) &&
      selfAndAncestors(list).some(
        (outer) =>
          !selfAndAncestors(control).includes(outer) && /absolute|fixed/.test(getComputedStyle(outer).position),
      ),
  );
  return floating.length === 1 && !owners.some((owner) => owner.hasAttribute('aria-controls'))
    ? floating[0]
    : undefined;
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
