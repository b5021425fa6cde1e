// Tells which elements are form controls, counting what a person takes for one control once.
import { selectDrawn } from '../tree/drawn.js';
import { descendantsOf } from '../tree/nodes.js';
import { boxOf } from './clipping.js';
import { EDITOR, isStandIn, originalOf, replacementOf } from './faces.js';
import { isAriaField, isField, isNativeField } from './role.js';
import { hasLayout } from './style.js';
import { isRendered, isSeen } from './visibility.js';

const TOOLBAR = '[role=toolbar], [class*=toolbar i]';
/** In pixels: a frame no higher than this is a field that another site hosts, and not a page. */
const HIGHEST_HOSTED_FIELD = 120;

/** True for the one element that stands for a control: not for its wrapper, its parts or a hidden copy of its value. */
export function isControl(element: Element): boolean {
  if (element.localName === 'iframe') return isHostedField(element) && !originalOf(element);
  if (!isField(element)) return false;
  if (
    isNative(element)
      ? isStandIn(element)
      : descendantsOf(element).some((inner) => isNative(inner) && isReachable(inner))
  )
    return false;
  if (!hasLayout(element)) return true;
  const original = originalOf(element);
  // A group's buttons are controls in their own right, whatever keeps their value.
  return !original || element.matches('[type=radio], [type=checkbox], [role=radio], [role=checkbox]');
}

/** The element that takes the text for a control. For a hidden original, it is in what replaces that. */
export function entryOf(control: Element): Element {
  const widget = control.localName !== 'select' && replacementOf(control);
  if (!widget) return control;
  const selectors = ['[role=radiogroup]', EDITOR, 'iframe', '[role=combobox], [role=slider]', 'textarea, input'];
  const parts = selectors.flatMap((selector) => [
    ...(widget.matches(selector) ? [widget] : []),
    ...selectDrawn(widget, selector),
  ]);
  return parts.find(isSeen) ?? parts.find(isRendered) ?? widget;
}

/** A frame that shows one field or editor. Where its content cannot be read, its size decides. */
export function isHostedField(frame: Element): boolean {
  if (!hasLayout(frame) || !isSeen(frame)) return false;
  const content = (frame as HTMLIFrameElement).contentDocument;
  const isSmall = boxOf(frame).height <= HIGHEST_HOSTED_FIELD;
  if (!content?.body) return isSmall;
  const fields = [...content.querySelectorAll(`input, select, textarea, ${EDITOR}`)].filter(
    (field) => isField(field) && field.checkVisibility(),
  );
  if (content.designMode === 'on' || content.body.isContentEditable) return true;
  return isSmall
    ? fields.length > 0 || !content.body.firstChild
    : fields.length === 1 && !content.body.innerText.trim();
}

function isNative(element: Element): boolean {
  return isNativeField(element) || (element.localName === 'input' && isAriaField(element));
}

function isReachable(native: Element): boolean {
  return native.getAttribute('aria-hidden') !== 'true' && isRendered(native);
}

/** The buttons and lists over an editor are part of it, and take no caption from it. */
export function isInEditorToolbar(element: Element): boolean {
  const toolbar = element.closest?.(TOOLBAR);
  return !!toolbar && isEditorToolbar(toolbar);
}

export function isEditorToolbar(element: Element): boolean {
  const next = element.nextElementSibling;
  return !!next && !!element.matches?.(TOOLBAR) && (next.matches(EDITOR) || !!next.querySelector(EDITOR));
}
