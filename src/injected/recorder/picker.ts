// Moves the cursor by pointer and by keyboard, and picks what it is on.
import type { RuleKind } from '../../rule/rule.js';
import { pointedAt, stepFrom } from './cursor.js';
import type { Modifiers } from './intent.js';

/** A press that travels further than this is a drag. */
const CLICK_SLACK = 8;
const STEPS = /^(Tab|Arrow(Up|Down|Left|Right))$/;
const FOR_THE_BROWSER = /^(F\d+|PageUp|PageDown|Home|End)$/;

type Point = Pick<MouseEvent, 'clientX' | 'clientY'>;

export interface Picking {
  kind(): RuleKind;
  scope(): Element;
  /** The element that pointing at this one stands for. */
  widen(element: Element): Element;
  pick(element: Element, keys: Modifiers): void;
  undo(): void;
  /** Hands the keyboard to the panel. */
  leave(): void;
  redraw(): void;
}

export interface Picker {
  cursor?: Element;
  keys: Modifiers;
  handle(event: Event): void;
  /** Brings the cursor to the first element on the screen, unless it is somewhere already. */
  enter(): void;
}

export function createPicker(picking: Picking): Picker {
  let pointed: Element | undefined;
  let pressed: PointerEvent | undefined;

  const moveTo = (cursor: Element | undefined): void => {
    picker.cursor = cursor;
    picking.redraw();
  };
  const point = (event: PointerEvent): void => {
    const element = pointedAt(event, picking.kind());
    // While the pointer stays on one element, the cursor stays where the arrow keys took it.
    if (element !== pointed) moveTo(element && picking.widen(element));
    pointed = element;
  };
  const step = (event: KeyboardEvent): void => {
    const next = stepFrom(picker.cursor, event, picking.scope());
    if (event.key !== 'ArrowUp' || !pointed) next?.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    if (event.key === 'Tab') pointed = undefined;
    moveTo(next);
  };
  const press = (event: KeyboardEvent): void => {
    const { cursor } = picker;
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand && event.key === 'z') picking.undo();
    else if (isCommand || (event.altKey && STEPS.test(event.key))) return;
    else if (FOR_THE_BROWSER.test(event.key) && !(event.target as Element).matches?.('select, input')) return;
    else if (event.key === 'Escape') picking.leave();
    else if (cursor?.matches('iframe, frame') && /^(Enter|ArrowDown)$/.test(event.key))
      (cursor as HTMLIFrameElement).contentWindow?.focus();
    else if (STEPS.test(event.key)) step(event);
    else if (cursor && (event.key === 'Enter' || event.key === ' ')) picking.pick(cursor, event);
    event.preventDefault();
  };
  // Disabled controls get no click, but they do get these.
  const release = (event: PointerEvent): void => {
    const isClick = pressed && !isDrag(pressed, event);
    pressed = undefined;
    if (isClick && pointed && picker.cursor) picking.pick(picker.cursor, event);
  };

  const picker: Picker = {
    keys: {},
    enter: () => step(new KeyboardEvent('keydown', { key: picker.cursor?.isConnected ? 'Tab' : 'ArrowDown' })),
    handle(event) {
      if (event instanceof KeyboardEvent || event instanceof PointerEvent) {
        const { shiftKey, altKey } = event;
        if (shiftKey !== !!picker.keys.shiftKey || altKey !== !!picker.keys.altKey) picking.redraw();
        picker.keys = { shiftKey, altKey };
      }
      if (event.type === 'keydown') press(event as KeyboardEvent);
      if (!(event instanceof PointerEvent)) return;
      if (event.type === 'pointermove' || event.type === 'pointerdown') point(event);
      if (event.type === 'pointerdown' && event.button === 0) pressed = event;
      if (event.type === 'pointerup') release(event);
      if (event.type === 'pointerout' && pointed) moveTo((pointed = undefined));
    },
  };
  return picker;
}

export function isDrag(from: Point, to: Point): boolean {
  return Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY) > CLICK_SLACK;
}
