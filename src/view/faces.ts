// A control that is hidden behind what is drawn for it: a label, a styled box, a widget or an editor.
import { drawnParentOf, isDrawnWithin, selectDrawn, selfAndAncestors } from '../tree/drawn.js';
import { childrenOf, descendantsOf, parentOf } from '../tree/nodes.js';
import { squeeze } from '../tree/text.js';
import { boxOf } from './clipping.js';
import { inputTypeOf, isField, isNativeField, isToggle } from './role.js';
import { hasLayout, perTick } from './style.js';
import { shownText } from './text.js';
import { hidesAll, isRendered, isSeen } from './visibility.js';

const CHOOSER = '[role=combobox], [role=listbox], [aria-haspopup], [role=radiogroup]';
/** The input of a select that takes no text. It only holds the focus, and may be put anywhere. */
const FOCUS_HOLDER = 'input[role=combobox]:is([readonly], [aria-readonly=true], [inputmode=none])';
export const EDITOR = '[contenteditable]:not([contenteditable=false])';
const TEXT_BOX = 'textarea, input:not([type=hidden], [type=checkbox], [type=radio], [type=submit], [type=button])';
/** How many wrappers may lie between a see-through control and the box that is drawn around it. */
const WRAPPER_DEPTH = 3;
/** How many siblings may lie between a hidden original and its replacement, as a toolbar does. */
const SIBLINGS_APART = 2;
/** In pixels: a wrapper higher than this holds more than one control's drawing. */
const HIGHEST_WRAPPER = 120;
/** A list of options is read only this far. */
const OPTIONS_READ = 50;

/** Seen itself, or through its face. */
export function isShown(element: Element): boolean {
  return isSeen(element) || !!faceOf(element);
}

/** What a person sees of a control that cannot be seen itself. */
export const faceOf = perTick((control: Element): Element | undefined => {
  if (!hasLayout(control) || !isField(control) || isSeen(control)) return undefined;
  const replacement = replacementOf(control);
  if (replacement) return replacement;
  const isClickedByLabel = isToggle(control) || inputTypeOf(control) === 'file';
  const label = isClickedByLabel ? [...((control as HTMLInputElement).labels ?? [])].find(isSeen) : undefined;
  return label ?? (isRendered(control) ? wrapperOf(control) : isToggle(control) ? drawingBeside(control) : undefined);
});

/** The widget or editor that a script has put in the place of a hidden select, text area or input. */
export const replacementOf = perTick((original: Element): Element | undefined => {
  if (!hasLayout(original) || !isNativeField(original) || isToggle(original) || inputTypeOf(original) === 'file')
    return undefined;
  const parent = drawnParentOf(original);
  if (!parent || isSeen(original) || hidesAll(parent) || original.matches(CHOOSER) || isStandIn(original))
    return undefined;
  const after = seenSiblings(original, 'nextElementSibling');
  // A widget may wrap the original, and then the original may come last.
  const before = seenSiblings(original, 'previousElementSibling').slice(0, 1);
  const reachable = after.slice(0, after.findIndex(namesAnother) + 1 || undefined);
  return [...reachable, ...before].find(
    (sibling, i) => !namesAnother(sibling) && replaces(sibling, original, i === 0 && sibling === after[0]),
  );
});

/** The hidden original that this element is drawn for, or is a part of the drawing of. */
export function originalOf(element: Element): Element | undefined {
  for (const outer of selfAndAncestors(element).slice(0, 8))
    for (const direction of ['previousElementSibling', 'nextElementSibling'] as const)
      for (let other = outer[direction], far = 0; other && far <= SIBLINGS_APART; other = other[direction], far++)
        if (/^(select|textarea|input)$/.test(other.localName) && replacementOf(other) === outer) return other;
  return undefined;
}

function replaces(widget: Element, original: Element, isNext: boolean): boolean {
  const has = (selector: string): boolean => widget.matches(selector) || selectDrawn(widget, selector).length > 0;
  if (original.localName === 'textarea')
    return (
      has(`${EDITOR}, iframe`) ||
      (!widget.matches(TEXT_BOX) &&
        selectDrawn(widget, 'textarea').some((inner) => isRendered(inner) && !inner.getAttribute('name')))
    );
  if (original.localName === 'input') {
    const isTwin = isNext && widget.matches(TEXT_BOX) && !widget.hasAttribute('name') && !widget.id;
    return isTwin || (isNext && has(`${CHOOSER}, ${EDITOR}, [role=slider]`));
  }
  if (widget.matches('select, a[href]:not([href="#"])') || selectDrawn(widget, 'select').some(isSeen)) return false;
  if (has(CHOOSER)) return true;
  const { options, selectedOptions } = original as HTMLSelectElement;
  const labels = [...selectedOptions, ...[...options].slice(0, OPTIONS_READ)]
    .map(({ label }) => squeeze(label))
    .filter(Boolean);
  const showsOption = [widget, ...selectDrawn(widget, '*')].some((part) => labels.includes(squeeze(part.textContent)));
  return (
    showsOption ||
    (isNext && !widget.matches('ul') && has('ul')) ||
    (isNext && selectDrawn(widget, 'input').some((inner) => !isSeen(inner)))
  );
}

/** It is, or holds, the label of a control that is something else. */
function namesAnother(element: Element): boolean {
  return [element, ...selectDrawn(element, 'label')].some((part) => {
    const { control } = part as HTMLLabelElement;
    return (
      part.localName === 'label' &&
      isSeen(part) &&
      !(control && isToggle(control) && isDrawnWithin(control, element) && element !== part)
    );
  });
}

function seenSiblings(element: Element, direction: 'nextElementSibling' | 'previousElementSibling'): Element[] {
  const siblings: Element[] = [];
  for (let other = element[direction], far = 0; other && far <= SIBLINGS_APART; other = other[direction], far++)
    if (isSeen(other)) siblings.push(other);
  return siblings;
}

/** The small box that a transparent or tiny control lies in. A field that is put off the page has none. */
function wrapperOf(control: Element): Element | undefined {
  const own = boxOf(control);
  const around = selfAndAncestors(control).slice(1, WRAPPER_DEPTH + 1);
  const liesUnder = (other: Element): boolean =>
    other !== control && other.localName !== 'label' && isSeen(other) && overlaps(boxOf(other), own);
  const isDrawnFor =
    isToggle(control) ||
    control.matches(`select, [type=file], [type=range], ${CHOOSER}`) ||
    (own.width > 1 && childrenOf(around[0] ?? control).some(liesUnder));
  const wrapper = around.find((outer) => isSeen(outer) || hidesAll(outer));
  if (!isDrawnFor || !wrapper || !isSeen(wrapper) || wrapper.matches('body, form')) return undefined;
  const box = boxOf(wrapper);
  const mayLieAside = isToggle(control) || control.matches(FOCUS_HOLDER);
  return (overlaps(own, box) || mayLieAside) && box.height <= HIGHEST_WRAPPER ? wrapper : undefined;
}

function overlaps(one: DOMRect, other: DOMRect): boolean {
  return one.right >= other.left && one.left <= other.right && one.bottom >= other.top && one.top <= other.bottom;
}

/** The wordless box that is drawn for a checkbox with `display: none`. */
function drawingBeside(toggle: Element): Element | undefined {
  const next = toggle.nextElementSibling;
  return next && isSeen(next) && !isField(next) && next.localName !== 'br' && !shownText(next) ? next : undefined;
}

/** Widget libraries keep the value in a second, unreachable control beside the one that people use. */
export function isStandIn(native: Element): boolean {
  if (native.getAttribute('tabindex') !== '-1') return false;
  if (native.hasAttribute('hidden') && native.getAttribute('type') === 'text') return true;
  if (native.getAttribute('aria-hidden') !== 'true') return false;
  const isUsed = (other: Element): boolean => other.getAttribute('aria-hidden') !== 'true' && isField(other);
  // Prefer the hidden native select to the widget that follows it. One that comes after its widget is a copy.
  if (native.localName === 'select') return !!native.previousElementSibling && isUsed(native.previousElementSibling);
  const parent = parentOf(native);
  return !!parent && childrenOf(parent).some((child) => isUsed(child) || descendantsOf(child).some(isUsed));
}
