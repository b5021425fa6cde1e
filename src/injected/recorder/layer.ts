// Where the recorder draws: the browser's top layer, from a closed shadow root on one of the page's own elements.
// That adds nothing to the page's tree, so no rule, position or page style can tell that it is there.
import { ancestorsOf, descendantsOf } from '../../tree/nodes.js';
import { openModalOf } from '../../view/usable.js';
import { isRendered } from '../../view/visibility.js';
import { STYLES } from './styles.js';

/** The built-in elements that can have a shadow root. */
const CARRIER = /^(article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;

export interface Layer {
  element: HTMLElement;
  /** The dialog that covers the rest of the page. */
  modal?: Element;
  /** The element that has captured the pointer, during a drag. */
  holder?: HTMLElement;
  /** Puts the layer on top, and inside an open dialog, since all outside one is inert. */
  mount(): void;
  /** The layer's element that an event is meant for. From outside, all of them look like the carrier. */
  targetOf(event: Event): HTMLElement | undefined;
  focused(): HTMLElement | undefined;
  /** Runs work that asks what covers an element. In a test run, no panel does. */
  aside(work: () => void): void;
}

export function createLayer(): Layer {
  // Taken now, before the page's scripts can replace it and so get at the root.
  const attach = Function.prototype.call.bind(Reflect.get(Element.prototype, 'attachShadow') as () => ShadowRoot);
  const element = document.createElementNS('http://www.w3.org/1999/xhtml', 'div');
  element.className = 'layer';
  element.popover = 'manual';
  const roots = new WeakMap<Element, ShadowRoot>();
  let root: ShadowRoot | undefined;
  let container: Element | undefined;
  let overlay: Element | undefined;
  let spare: Element | undefined;

  const rootOn = (carrier: Element): ShadowRoot | undefined => {
    try {
      if (!roots.has(carrier)) roots.set(carrier, furnish(attach(carrier, { mode: 'closed' }) as ShadowRoot));
    } catch {
      // The page has a closed shadow root of its own there.
    }
    return roots.get(carrier);
  };
  const rootIn = (outer: Element): ShadowRoot | undefined => {
    for (const carrier of [outer, ...descendantsOf(outer)]) {
      const found = canCarry(carrier) && rootOn(carrier);
      if (found) return found;
    }
    // A dialog of nothing but controls has no element that could carry the layer.
    spare ??= document.createElement('span');
    outer.append(spare);
    return rootOn(spare);
  };

  const layer: Layer = {
    element,
    mount() {
      if (!document.body) return;
      layer.modal = openModalOf(document);
      // A click outside a popover would close it.
      const popover = [...document.querySelectorAll(':popover-open:not([popover=manual], [popover=hint])')].at(-1);
      const body = document.body.localName === 'body' ? document.body : undefined;
      // Focus traps take the focus back whenever it seems to be on the body.
      overlay = overlayWithFocus() ?? (overlay?.checkVisibility({ visibilityProperty: true }) ? overlay : undefined);
      const outer = popover ?? layer.modal ?? overlay ?? body;
      if (outer === container && element.matches(':popover-open') && element.checkVisibility()) return;
      const focused = layer.focused();
      spare?.remove();
      container = outer;
      root = rootIn(outer ?? document.documentElement);
      if (!root) return;
      root.append(element);
      element.showPopover();
      element.style.zoom = String(1 / (root.host.currentCSSZoom || 1));
      focused?.focus();
    },
    targetOf(event) {
      if (!root || event.composedPath()[0] !== root.host) return undefined;
      const isPointed = event instanceof MouseEvent && (event.type !== 'click' || event.detail > 0);
      const point = isPointed ? event : (event as TouchEvent).changedTouches?.[0];
      if (point && layer.holder) return layer.holder;
      const target = point ? root.elementFromPoint(point.clientX, point.clientY) : root.activeElement;
      return element.contains(target) ? (target as HTMLElement) : undefined;
    },
    focused: () => (root?.activeElement as HTMLElement | null) ?? undefined,
    aside(work) {
      element.classList.add('aside');
      try {
        work();
      } finally {
        element.classList.remove('aside');
      }
    },
  };
  return layer;
}

/** A menu or dialog that does not say that it is modal. */
function overlayWithFocus(): Element | undefined {
  const focused = document.activeElement;
  const outward = focused && focused !== document.body ? [focused, ...ancestorsOf(focused)] : [];
  return outward.find((outer) => canCarry(outer) && getComputedStyle(outer).position === 'fixed');
}

/** Children that name a slot would vanish, a control would act on the panel's clicks, and a hidden element hides all. */
function canCarry(element: Element): boolean {
  const isFree = CARRIER.test(element.localName) && !element.shadowRoot && !element.querySelector(':scope > [slot]');
  const isInControl = !!element.closest('a, button, label, summary');
  return isFree && !isInControl && (element === document.body || isRendered(element));
}

/** A constructed style sheet needs no leave from a content security policy. */
function furnish(root: ShadowRoot): ShadowRoot {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];
  root.append(document.createElement('slot'));
  return root;
}
