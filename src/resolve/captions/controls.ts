// Tells which elements are form controls, counting each widget once.
import { childrenOf, descendantsOf, parentOf } from '../../tree/nodes.js';
import { isRendered } from '../../view/visibility.js';

const NATIVE = /^(input|select|textarea)$/;
const NOT_A_FIELD = /^(hidden|submit|reset|button|image)$/i;
const TOGGLE = /^(checkbox|radio|switch)$/i;
const WIDGET_ROLE = /^(checkbox|radio|switch|combobox|textbox|searchbox|spinbutton|slider)$/;

/** True for the element that takes the focus, and not for its wrapper or its stand-in. */
export function isControl(element: Element): boolean {
  if (isNative(element)) return !isStandIn(element);
  return isWidget(element) && !descendantsOf(element).some((inner) => isNative(inner) && isReachable(inner));
}

/** A checkbox, radio button or switch: its caption tends to follow it. */
export function isToggle(control: Element): boolean {
  return TOGGLE.test(control.getAttribute('role') ?? '') || TOGGLE.test(control.getAttribute('type') ?? '');
}

function isNative(element: Element): boolean {
  return NATIVE.test(element.localName) && (!NOT_A_FIELD.test(element.getAttribute('type') ?? '') || isWidget(element));
}

function isWidget(element: Element): boolean {
  return (
    WIDGET_ROLE.test(element.getAttribute('role') ?? '') ||
    /^(|true|plaintext-only)$/.test(element.getAttribute('contenteditable') ?? 'false') ||
    element.getAttribute('aria-haspopup') === 'listbox'
  );
}

function isReachable(native: Element): boolean {
  return native.getAttribute('aria-hidden') !== 'true' && isRendered(native);
}

/** Widget libraries keep the value in a second, unreachable control beside the one that people use. */
function isStandIn(native: Element): boolean {
  if (native.getAttribute('tabindex') !== '-1') return false;
  if (native.hasAttribute('hidden') && native.getAttribute('type') === 'text') return true;
  if (native.getAttribute('aria-hidden') !== 'true') return false;
  const isUsed = (other: Element): boolean =>
    other.getAttribute('aria-hidden') !== 'true' && (isNative(other) || isWidget(other));
  // A select that a script has dressed up comes before its dress, and is still the way to choose.
  if (native.localName === 'select') return !!native.previousElementSibling && isUsed(native.previousElementSibling);
  const parent = parentOf(native);
  return !!parent && childrenOf(parent).some((child) => isUsed(child) || descendantsOf(child).some(isUsed));
}
