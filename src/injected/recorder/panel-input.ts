// The panel's answers to pointer and keyboard, and its place on the screen.
import type { Layer } from './layer.js';
import type { Link } from './link.js';
import { actions, typing } from './markup.js';
import type { Picker } from './picker.js';
import type { Controls } from './protocol.js';

const KEY_STEP = 40;
const BOTTOM_MARGIN = 16;
const DIRECTIONS: Record<string, [right: number, top: number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

type Place = Controls['place'];

interface Parts {
  panel: HTMLElement;
  header: HTMLElement;
  grip: HTMLElement;
}

export interface PanelInput {
  handle: (event: Event, target: HTMLElement) => void;
  /** Puts the panel where the user left it, but never off the screen. */
  place: () => void;
}

export function panelInput({ panel, header, grip }: Parts, link: Link, layer: Layer, picker: Picker): PanelInput {
  let drag: { from: PointerEvent; start: Place; now: Place } | undefined;

  const onScreen = ({ right, top }: Place): Place => ({
    right: Math.max(0, Math.min(right, layer.element.clientWidth - panel.offsetWidth)),
    top: Math.max(0, Math.min(top, layer.element.clientHeight - panel.offsetHeight - BOTTOM_MARGIN)),
  });
  const place = (): void => {
    const { right, top } = onScreen(drag?.now ?? link.view!.place);
    Object.assign(panel.style, { right: `${right}px`, top: `${top}px` });
  };
  const follow = (event: PointerEvent): void => {
    if (!drag) return;
    const { from, start } = drag;
    const now = { right: start.right + from.clientX - event.clientX, top: start.top - from.clientY + event.clientY };
    drag.now = onScreen(now);
    place();
    if (event.type === 'pointermove') return;
    link.set({ place: drag.now });
    drag = layer.holder = undefined;
  };

  const press = (event: KeyboardEvent, target: HTMLElement): void => {
    const direction = DIRECTIONS[event.key];
    const isTyping = target.matches('input, select');
    const stops = [...panel.querySelectorAll<HTMLElement>('button, input, select, [tabindex]')].filter((stop) =>
      stop.checkVisibility(),
    );
    if (event.key === 'Tab') stops.at((stops.indexOf(target) + (event.shiftKey ? -1 : 1)) % stops.length)?.focus();
    else if (event.key === 'Escape') {
      target.blur();
      if (link.view!.picking) picker.enter();
    } else if (event.key === 'Enter' && typing.has(target) && !event.isComposing) typing.get(target)!.enter();
    else if (direction && target === grip) {
      const { right, top } = onScreen(link.view!.place);
      link.set({ place: onScreen({ right: right + direction[0] * KEY_STEP, top: top + direction[1] * KEY_STEP }) });
    } else if ((event.ctrlKey || event.metaKey) && event.key === 'z' && !isTyping)
      link.send({ type: link.view!.scenario ? 'undo step' : 'undo' });
    else return;
    event.preventDefault();
  };

  const handle = (event: Event, target: HTMLElement): void => {
    const control = target.closest('button');
    if (event.type === 'keydown') press(event as KeyboardEvent, target);
    else if (event.type === 'input') typing.get(target)?.input?.();
    else if (event.type === 'click') {
      // The second half of a double click on Save must not answer the question that the first half raised.
      const isRepeat = (event as MouseEvent).detail > 1 && control?.matches('.primary');
      if (control && control.ariaDisabled !== 'true' && !isRepeat) actions.get(control)?.();
    } else if (event.type === 'mousedown' && !target.matches('input, select, option')) {
      // The page keeps its focus, and so its open menus.
      event.preventDefault();
      layer.focused()?.blur();
    } else if (event.type === 'pointerdown' && header.contains(target) && (!control || control === grip)) {
      const start = onScreen(link.view!.place);
      drag = { from: event as PointerEvent, start, now: start };
      layer.holder = header;
      header.setPointerCapture(drag.from.pointerId);
    } else if (/^pointer(move|up|cancel)$/.test(event.type)) follow(event as PointerEvent);
  };
  return { handle, place };
}
