// What the pointer and the keyboard share: the field in use, and what has yet to show its effect.
import { isToggle } from '../../../view/role.js';
import { kindOf, RADIO } from '../../widgets/kind.js';
import { optionsOf, optionText } from '../../widgets/options.js';
import { checkedOf } from '../../widgets/value.js';
import { controlAround } from './controls.js';
import { Entry } from './entry.js';
import { actionOn, notePasswords, type NewAction, type Log } from './log.js';
import type { Method, Wording } from './protocol.js';
import { elementSubject, wordField } from './subjects.js';
import type { Wordings } from './wording.js';

/** When to look at what a gesture has done, in milliseconds after it. */
const REVIEWS_MS = [0, 50, 150, 400, 900];

/** A press of the pointer, or of a key. */
export interface Gesture {
  /** Its step. */
  id?: string;
  /** If it was on an element that is no field. */
  wording?: Wording;
  /** The control that it works. */
  control?: Element;
}

export class Gestures {
  entry: Entry | undefined;
  last: Gesture = {};
  /** Each looks whether the page has shown what a gesture meant, and if so returns true. */
  #pending: ((isLastLook: boolean) => boolean)[] = [];
  #timers: ReturnType<typeof setTimeout>[] = [];

  constructor(
    readonly log: Log,
    readonly wordings: Wordings,
  ) {}

  begin(): Gesture {
    this.settle();
    notePasswords();
    return (this.last = {});
  }

  /** Decides what the last gesture was, so that steps keep their order. */
  settle(): void {
    this.#review(true);
  }

  await(look: (isLastLook: boolean) => boolean): void {
    this.#pending.push(look);
  }

  reviewSoon(): void {
    for (const timer of this.#timers) clearTimeout(timer);
    this.#timers = REVIEWS_MS.map((ms) => setTimeout(() => this.#review(ms === REVIEWS_MS.at(-1)), ms));
  }

  /** While a field is in use, its value may take the step's place. */
  add(action: NewAction): string {
    return (this.entry ?? this.log).add(action);
  }

  /** The last gesture was something else than it seemed. */
  amend(action: NewAction): void {
    const { last } = this;
    last.id = this.log.add({ ...action, replaces: last.id ? [last.id] : [] });
  }

  enter(control: Element): Entry {
    return this.entry?.control === control ? this.entry : (this.entry = new Entry(control, this.log, this.wordings));
  }

  /** The entry that takes what is typed on the element. */
  entryAt(focused: Element): Entry | undefined {
    const control = controlAround(focused);
    const isOwn = !control || control === this.entry?.control || this.entry?.about.kind === 'combobox';
    if (isOwn && this.entry?.holds(focused)) return this.entry;
    if (control && !isToggle(control) && kindOf(control) !== 'file') return this.enter(control);
    return (this.entry = undefined);
  }

  onElement(element: Element, method: Method): NewAction {
    return actionOn(element, this.wordings.word(elementSubject(element)), method);
  }

  /** `isSet` says that the browser has already given the control its new state. */
  toggle(control: Element, isSet = false): void {
    const { last, wordings } = this;
    const before = checkedOf(control);
    last.control = control;
    const text = optionText(control);
    const isOwnText =
      control.matches(RADIO) && optionsOf(control).filter((one) => optionText(one) === text).length === 1;
    const group = text && isOwnText && wordField(wordings, control, 'choose');
    if (group) return this.amend({ method: 'choose', wording: group, texts: [text] });
    const wording = wordField(wordings, control, 'check');
    const record = (isOn: boolean): void => this.amend(actionOn(control, wording, isOn ? 'check' : 'uncheck'));
    record(control.matches(RADIO) || (before === true) === isSet);
    // Nothing says which way a mixed checkbox goes.
    if (before !== 'mixed') return;
    this.await(() => {
      if (!checkedOf(control)) record(false);
      return checkedOf(control) !== 'mixed';
    });
  }

  #review(isLastLook: boolean): void {
    this.entry?.review();
    this.#pending = this.#pending.filter((look) => !look(isLastLook) && !isLastLook);
  }
}
