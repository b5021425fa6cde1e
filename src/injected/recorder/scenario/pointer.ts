// Turns the pointer's presses into actions. The element is worded at the press, before the page hears of it.
import { isDrawnWithin } from '../../../tree/drawn.js';
import { ownTextsOf } from '../../../tree/text.js';
import { isInteractive, looksClickable } from '../../../view/pointer.js';
import { isToggle } from '../../../view/role.js';
import { isDisabled } from '../../../view/usable.js';
import { kindOf } from '../../widgets/kind.js';
import { isOnScrollBar, pointedAt } from '../cursor.js';
import { isDrag } from '../picker.js';
import { controlUnder, drawnControlUnder } from './controls.js';
import type { Entry } from './entry.js';
import type { Gesture, Gestures } from './gestures.js';
import type { Hovers } from './hovers.js';
import { actionOn, describeElement, type NewAction } from './log.js';
import type { Method } from './protocol.js';
import { elementSubject } from './subjects.js';

/** In pixels: an empty box no larger than this is an icon. */
const LARGEST_ICON = 48;

interface Press {
  event: PointerEvent;
  element: Element;
  gesture: Gesture;
}

export class Pointer {
  #press: Press | undefined;
  #pressBefore: Press | undefined;

  constructor(
    readonly gestures: Gestures,
    readonly hovers: Hovers,
  ) {}

  down(event: PointerEvent, hit: Element): void {
    const { gestures } = this;
    const gesture = gestures.begin();
    const element = pointedAt(event, 'element') ?? hit;
    this.#pressBefore = this.#press;
    this.#press = undefined;
    if (event.button > 2 || isOnScrollBar(hit, event)) return;
    if (isDisabled(element))
      return this.#ifPageChanges({ gap: `No step clicks the ${describeElement(element)}, which is disabled.` });
    this.#press = { event, element, gesture };

    const hasKey = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
    const control = controlUnder(element);
    const isSwitch = !!control && isToggle(control);
    const isFile = !!control && kindOf(control) === 'file';
    const { entry } = gestures;
    // A list of options may have checkboxes and a filter in it, but a form that has just appeared is no list.
    const isOwn = !control || control === entry?.control || entry?.about.kind === 'combobox';
    if (!control && entry?.isLeftOpen && isBlank(element)) return;
    if (!isOwn || !entry?.holds(element)) gestures.entry = undefined;
    for (const trigger of this.hovers.triggersOf(element)) gestures.add(gestures.onElement(trigger, 'hover'));

    if (gestures.entry) this.#inField(gestures.entry, control);
    else if (control && !isSwitch && !isFile) this.#inField(gestures.enter(control), control);
    else if (event.button === 1 || hasKey) {
      gesture.control = control;
      gestures.amend({ gap: `No step clicks the ${describeElement(element)} with the wheel, or with a key held.` });
    } else if (isSwitch && !event.button) gestures.toggle(control);
    else if (element.localName === 'canvas')
      gestures.amend({ gap: `No step clicks a place on the ${describeElement(element)}.` });
    else if (!isFile && isBlank(element)) this.#onBlank(element);
    else if (element !== control) this.#onElement(element, event.button ? 'rightclick' : 'click');
  }

  up(event: PointerEvent, target: Element): void {
    const press = this.#press;
    if (!press || !isDrag(press.event, event)) return;
    const { control } = press.gesture;
    // A select may open at the press, and take the option under the release.
    if (control && !isToggle(control)) return this.gestures.entry?.beforeRelease(target);
    const { element } = press;
    // A hand may slip on a button. What is dragged moves along with the pointer.
    const { left, top } = element.getBoundingClientRect();
    const travel = { clientX: left + press.event.offsetX, clientY: top + press.event.offsetY };
    const isClickable = isInteractive(element) || !!control;
    if (isClickable && event.composedPath().includes(element) && isDrag(travel, event)) return;
    const selectsText = !getSelection()?.isCollapsed;
    this.gestures.amend(selectsText ? {} : { gap: `No step repeats how the ${describeElement(element)} was dragged.` });
  }

  /** A finger that moves scrolls the page. */
  cancel({ pointerType }: PointerEvent): void {
    if (pointerType === 'touch' && this.#press) this.gestures.amend({});
  }

  /** The keyboard clicks a checkbox or radio button too, and so does a label that was not known for one. */
  click(target: Element): void {
    if (target.matches('input') && isToggle(target) && this.gestures.last.control !== target && !this.gestures.entry)
      this.gestures.toggle(target, true);
  }

  doubleClick(): void {
    const [first, second] = [this.#pressBefore, this.#press];
    const wording = first?.gesture.wording;
    if (wording && second?.element === first.element)
      this.gestures.log.add({ method: 'dblclick', wording, replaces: [first.gesture.id!, second.gesture.id!] });
  }

  dragStart(target: Element): void {
    this.gestures.amend({ gap: `The ${describeElement(target)} was dragged, and not dropped on the page.` });
  }

  drop({ dataTransfer }: DragEvent, target: Element): void {
    const { gestures } = this;
    if (dataTransfer?.files.length && !dataTransfer.types.includes('text/html')) {
      gestures.begin();
      return gestures.amend({ gap: 'No step drops a file. Choose it with the button for uploads.' });
    }
    const { wording } = gestures.last;
    const subject = { ...elementSubject(target), is: (found: Element) => isDrawnWithin(found, target) };
    const destination = wording && gestures.wordings.word(subject);
    // The scopes of a step hold for both its elements.
    if (destination && !wording.scopes.length && !destination.scopes.length)
      gestures.amend({ method: 'dragTo', wording, destination });
    else gestures.amend({ gap: `No one step names both what was dragged and the ${describeElement(target)}.` });
  }

  #onElement(element: Element, method: Method): void {
    const { gestures } = this;
    const drawn = method === 'click' && !gestures.entry && drawnControlUnder(element, gestures.wordings.vocabulary);
    const action = gestures.onElement(element, method);
    if (drawn) gestures.enter(drawn).beforeClick(element, true);
    Object.assign(gestures.last, { id: gestures.add(action), wording: action.wording });
  }

  #inField(entry: Entry, control: Element | undefined): void {
    const { event, element, gesture } = this.#press!;
    // The other buttons paste, which shows in the value.
    if (event.button && control) return;
    if (event.button) return this.#onElement(element, 'rightclick');
    const isOnField = control === entry.control && (element === control || !isInteractive(element));
    const isOption = entry.beforeClick(element, isOnField);
    if (entry.about.kind === 'select' || (isOnField && !isOption)) {
      gesture.control = entry.control;
      if (!entry.isSetAsAWhole && !entry.isLeftOpen)
        gesture.id = entry.add(actionOn(entry.control, entry.words.click, 'click'));
    } else if (isBlank(element)) this.#onBlank(element);
    else this.#onElement(element, 'click');
  }

  #onBlank(element: Element): void {
    const { x, y, width, height } = element.getBoundingClientRect();
    const middle = (element.getRootNode() as Document).elementFromPoint(x + width / 2, y + height / 2);
    const subject = { ...elementSubject(element), is: (found: Element) => found === element };
    // A step clicks the middle of its element.
    const wording = middle === element && !element.matches('html, body') && this.gestures.wordings.word(subject);
    const gap = 'A click on empty space changed the page. No step clicks there: use Escape, Tab or a button.';
    this.#ifPageChanges(wording ? { method: 'click', wording } : { gap });
  }

  /** For a click that mostly does nothing, but may close a dialog or open a row. */
  #ifPageChanges(action: NewAction): void {
    const { gestures } = this;
    const gesture = gestures.last;
    const record = (): void => void (gesture.id ??= gestures.log.add(action));
    const before = document.body.innerText;
    addEventListener('beforeunload', record);
    gestures.await((isLastLook) => {
      const hasChanged = document.body.innerText !== before;
      if (hasChanged) record();
      if (hasChanged || isLastLook) removeEventListener('beforeunload', record);
      return hasChanged;
    });
  }
}

/** It has no words, picture or looks of its own. */
function isBlank(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  const isSomething =
    isInteractive(element) ||
    looksClickable(element) ||
    element.matches('img, svg, input, textarea, [draggable=true]') ||
    Math.max(width, height) <= LARGEST_ICON ||
    ownTextsOf(element).length > 0;
  return element.matches('html, body') || !isSomething;
}
