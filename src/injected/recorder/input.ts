// Takes the user's input before the page does, and hands it to the panel, the picker or the page.
import type { Layer } from './layer.js';

const POINTER = ['down', 'up', 'move', 'over', 'out', 'enter', 'leave'].flatMap((end) => [
  `pointer${end}`,
  `mouse${end}`,
]);
/** While picking, these lose their effect too: a link, a focus, an open select, a typed letter. */
const ACTING = 'mousedown mouseup click auxclick dblclick contextmenu dragstart drop beforeinput paste cut'.split(' ');
const FOCUS = ['focus', 'blur', 'focusin', 'focusout'];
const OTHER = [
  ...['pointercancel', 'pointerrawupdate', 'gotpointercapture', 'lostpointercapture', 'wheel'],
  ...['touchstart', 'touchmove', 'touchend', 'touchcancel', 'keydown', 'keypress', 'keyup', 'input', 'copy'],
  ...['compositionstart', 'compositionupdate', 'compositionend', 'selectstart'],
];

export interface Receivers {
  isPicking(): boolean;
  /** Keys that work in either mode. */
  shortcuts: Record<string, () => void>;
  panel(event: Event, target: HTMLElement): void;
  picker(event: Event): void;
  /** Hears what goes on to the page. */
  page(event: Event): void;
}

/** Returns a function that listens anew, which is needed after `document.open` has removed all listeners. */
export function takeInput(layer: Layer, receivers: Receivers): () => void {
  const route = (event: Event): void => {
    // What a script dispatches is the page's own business, and never a pick or a press of Save.
    if (!event.isTrusted) return;
    const shortcut = event instanceof KeyboardEvent && !event.altKey && !event.ctrlKey && shortcutFor(event);
    const target = layer.targetOf(event);
    if (!shortcut && !target && !receivers.isPicking() && !movesFocusOfPanel(event)) return receivers.page(event);
    event.stopImmediatePropagation();
    if (shortcut) {
      event.preventDefault();
      if (event.type === 'keydown') shortcut();
    } else if (target) receivers.panel(event, target);
    else {
      if (ACTING.includes(event.type)) event.preventDefault();
      receivers.picker(event);
    }
  };
  const shortcutFor = ({ key }: KeyboardEvent): (() => void) | undefined =>
    Object.hasOwn(receivers.shortcuts, key) ? receivers.shortcuts[key] : undefined;
  // A dialog's focus trap would take the focus back from the panel.
  const movesFocusOfPanel = (event: Event): boolean => {
    const { host } = layer.element.getRootNode() as ShadowRoot;
    return FOCUS.includes(event.type) && !!host && (event as FocusEvent).relatedTarget === host;
  };
  const listen = (): void => {
    for (const type of new Set([...POINTER, ...ACTING, ...FOCUS, ...OTHER]))
      window.addEventListener(type, route, { capture: true, passive: /^(wheel|touch)/.test(type) });
  };
  listen();
  return listen;
}
