// What the user does with one field. Each click and key is a step at first, and one step for the value then takes
// their place. Where no value comes of them they stay, so nothing is lost in a widget that is not understood.
import { isDrawnWithin, selfAndAncestors } from '../../../tree/drawn.js';
import { referencedBy } from '../../../tree/nodes.js';
import { styleOf } from '../../../view/style.js';
import { calendarState } from '../../widgets/calendar.js';
import { removerOf } from '../../widgets/chips.js';
import { boxAround, describe, type Description } from '../../widgets/kind.js';
import { optionsOf, optionText } from '../../widgets/options.js';
import { popupOf, searchBoxOf, stopWatching, watchForPopup } from '../../widgets/popup.js';
import { typedOf, valuesOf } from '../../widgets/value.js';
import { actionOn, secretIn, type NewAction, type Log } from './log.js';
import type { Wording } from './protocol.js';
import { isDrawnSelect, wordField } from './subjects.js';
import type { Wordings } from './wording.js';

/** In these, clicks and keys say nothing that the value does not. */
const SET_AS_A_WHOLE = /^(formatted|segments|slider|parts|select)$/;

/** A click or a key, and the field as it was just before. */
interface Gesture {
  /** `types` changes the text. `moves` opens a list or moves in it. `acts` may choose, submit or do anything else. */
  effect: 'types' | 'moves' | 'acts';
  values: string[];
  typed: string;
  /** The option that it takes. */
  option?: string;
  /** It takes back a choice. */
  removes?: boolean;
  isKey?: boolean;
  mayBreakLine?: boolean;
}

export class Entry {
  readonly about: Description;
  /** Worded before anything is done: an open list may hide the field, and text may hide its caption. */
  readonly words: Record<'click' | 'type' | 'select', Wording | undefined>;
  readonly #isDrawn: boolean;
  readonly #initial: string[];
  /** How often each text has stood in the list at once. */
  readonly #options = new Map<string, number>();
  /** The steps that the next value takes the place of. */
  #steps: string[] = [];
  /** The step of the last choice. */
  #choice = '';
  #gesture: Gesture | undefined;
  #filter: { wording?: Wording; id?: string } | undefined;

  constructor(
    readonly control: Element,
    readonly log: Log,
    readonly wordings: Wordings,
  ) {
    this.about = describe(control);
    this.#isDrawn = isDrawnSelect(control);
    this.words = {
      type: this.#isDrawn ? undefined : wordField(wordings, control, 'type'),
      click: this.#isDrawn || this.isSetAsAWhole ? undefined : wordField(wordings, control),
      select: this.#mayList || this.about.kind === 'select' ? wordField(wordings, control, 'select') : undefined,
    };
    secretIn(control, this.words.type);
    this.#initial = valuesOf(control).flatMap((value) => [value, ...value.split(', ')]);
    stopWatching(control);
    if (this.#mayList) watchForPopup(control);
  }

  get isSetAsAWhole(): boolean {
    return SET_AS_A_WHOLE.test(this.about.kind);
  }

  get isMultiline(): boolean {
    return this.about.kind === 'text' && this.control.localName !== 'input';
  }

  get #mayList(): boolean {
    return !this.isSetAsAWhole && !this.isMultiline;
  }

  /** The list is open only since a choice was made in it. A step that selects closes it by itself. */
  get isLeftOpen(): boolean {
    return this.#steps.at(-1) === this.#choice && this.#listed().length > 0;
  }

  /** Whether the element is in the field's box, or in the list or calendar that the field has opened. */
  holds(element: Element): boolean {
    const { control } = this;
    const parts = [(own: Element) => own, boxAround, ...(this.#mayList ? [popupOf, searchBoxOf] : [])];
    const isIn = (part: Element | undefined): boolean => !!part && isDrawnWithin(element, part);
    return control.isConnected && (parts.some((partOf) => isIn(partOf(control))) || this.#isInCalendar(element));
  }

  /** Call before the page hears of the click. True if it is on an option. */
  beforeClick(element: Element, isOnField: boolean): boolean {
    const option = this.#listed().find((one) => isDrawnWithin(element, one));
    const types = this.isSetAsAWhole || this.#isInCalendar(element);
    this.#begin(types ? 'types' : option || (!isOnField && this.#typed()) ? 'acts' : 'moves', option);
    const removers = this.#gesture!.values.flatMap((text) => (this.#mayList && removerOf(this.control, text)) || []);
    this.#gesture!.removes = removers.some((remover) => isDrawnWithin(element, remover));
    return !!option;
  }

  beforeRelease(element: Element): void {
    const option = this.#listed().find((one) => isDrawnWithin(element, one));
    if (option) this.#begin('acts', option);
  }

  beforeKey({ key, ctrlKey, metaKey, altKey }: KeyboardEvent, edits: boolean): void {
    if (edits) return this.#begin('types');
    const isCommand = ctrlKey || metaKey || altKey;
    const isOpen = this.#listed().length > 0;
    const chooses = /^(Enter|Tab| )$/.test(key);
    const [active] = chooses && isOpen ? referencedBy(this.control, 'aria-activedescendant') : [];
    this.#begin(isCommand || (chooses && (isOpen || this.#typed())) ? 'acts' : 'moves', active);
    const mayBreakLine = this.isMultiline && key === 'Enter' && !isCommand;
    Object.assign(this.#gesture!, { isKey: true, removes: /^(Backspace|Delete)$/.test(key), mayBreakLine });
  }

  /** Editors take pasted text without an input event. */
  beforePaste(): void {
    this.#begin('types');
  }

  /** Adds a step that a value may take the place of. */
  add(action: NewAction): string {
    const id = this.log.add(action);
    this.#steps.push(id);
    return id;
  }

  /** `control` has said that its value changed. It is the field's own, or the box that filters its list. */
  input(control: Element): void {
    if (control !== this.control) {
      const filter = (this.#filter ??= { wording: wordField(this.wordings, control, 'type') });
      const action = actionOn(control, filter.wording, 'fill', [typedOf(control) ?? '']);
      filter.id = this.add({ ...action, secret: secretIn(control, filter.wording), replaces: [filter.id ?? ''] });
    } else if (this.about.kind === 'select') this.#selectNatively();
    else {
      this.#begin('types');
      this.#fill();
    }
  }

  /** Looks at what the last gesture has done. A page may take a moment, so this is called several times. */
  review(): void {
    const gesture = this.#gesture;
    if (!gesture || !this.control.isConnected || this.about.kind === 'select') return;
    if (gesture.effect !== 'types') {
      const chosen = this.words.select && this.#chosenBy(gesture);
      if (chosen) this.#select(chosen);
    }
    // Masks, calendars and editors change the text without an event. A field that empties itself has used the text.
    else if (this.#text() && this.#text() !== (this.isSetAsAWhole ? gesture.values[0] : gesture.typed)) this.#fill();
  }

  #begin(effect: Gesture['effect'], option?: Element): void {
    const last = this.#gesture;
    const typed = this.#typed();
    const brokeLine = last?.mayBreakLine && typed.length >= last.typed.length;
    // It has not led to a value, and so has done something else.
    if (last?.effect === 'acts' && !brokeLine) this.#steps = [];
    this.#gesture = { effect, option: option && optionText(option), values: valuesOf(this.control), typed };
  }

  #chosenBy({ effect, isKey, option, removes, values, typed }: Gesture): string[] | undefined {
    const isOption = (text: string): boolean => this.#options.get(text) === 1;
    const text = this.#typed();
    if (text) {
      // Text in the box is a choice only once the list has closed on it.
      const taken = option ?? (effect === 'acts' && text !== typed ? text : undefined);
      const isTaken = taken === text || (text !== typed && isShownAs(taken, text));
      return taken && isTaken && isOption(taken) && !this.#listed().length ? [taken] : undefined;
    }
    if (this.about.kind !== 'combobox') return undefined;
    const split = (texts: string[]): string[] =>
      texts.flatMap((one) => (this.#options.has(one) ? one : one.split(', ')));
    const [before, now] = [split(values), split(valuesOf(this.control))];
    const isAdded = option && (!before.includes(option) || typed) && now.length === 1 && isShownAs(option, now[0]!);
    if (isAdded && (now[0] === option || now[0] !== before[0])) return isOption(option) ? [option] : undefined;
    const isChoice =
      effect === 'acts' && (isKey || option) && now.length > 0 && (!!typed || String(now) !== String(before));
    // A list may leave out what is chosen already.
    const isKnown = (one: string): boolean => isOption(one) || (!this.#isDrawn && this.#initial.includes(one));
    if (isChoice) return now.every(isKnown) ? now : undefined;
    // An open list may hide the choice, and a plain button may just have changed its words.
    const isRemoval = !typed && !this.#isDrawn && now.length < before.length && (removes || !this.#listed().length);
    return isRemoval && now.every((one) => before.includes(one)) ? now : undefined;
  }

  #selectNatively(): void {
    const { options, selectedOptions } = this.control as HTMLSelectElement;
    const hasTwin = (chosen: HTMLOptionElement): boolean =>
      [...options].some((other) => other.value !== chosen.value && optionText(other) === optionText(chosen));
    if ([...selectedOptions].some(hasTwin)) this.#replace({ gap: 'The chosen option has the same text as another.' });
    else this.#select(valuesOf(this.control));
  }

  #select(texts: string[]): void {
    const { control, words } = this;
    this.#gesture = undefined;
    if (texts.some(Boolean)) this.#replace(actionOn(control, words.select, 'selectOption', texts));
    else this.#replace(actionOn(control, words.type, 'fill', ['']));
    this.#choice = this.#steps[0]!;
  }

  #fill(): void {
    const { control, words } = this;
    const text = this.#text();
    Object.assign(this.#gesture!, { typed: text, values: [text] });
    // In a table, text for an autocomplete would choose an option.
    const wording = words.type && this.about.kind === 'combobox' ? { ...words.type, fitsTable: false } : words.type;
    this.#replace({ ...actionOn(control, wording, 'fill', [text]), secret: secretIn(control, wording) });
  }

  #replace(action: NewAction): void {
    this.add({ ...action, replaces: this.#steps.splice(0) });
  }

  /** The text in the control's own box. */
  #typed(): string {
    const hasText = this.about.kind !== 'combobox' || (this.about.takesText && !this.about.replacesSelect);
    return hasText ? (typedOf(this.control) ?? '') : '';
  }

  #text(): string {
    if (this.isSetAsAWhole) return valuesOf(this.control)[0] ?? '';
    return this.about.takesText ? (typedOf(this.control) ?? '') : this.#typed();
  }

  #listed(): Element[] {
    const options = this.#mayList ? optionsOf(this.control) : [];
    const counts = new Map<string, number>();
    for (const text of options.map(optionText)) counts.set(text, (counts.get(text) ?? 0) + 1);
    for (const [text, count] of counts) this.#options.set(text, count);
    return options;
  }

  /** Whether the element is in a layer of its own, while a calendar is open. */
  #isInCalendar(element: Element): boolean {
    const isLayer = (outer: Element): boolean =>
      /absolute|fixed/.test(styleOf(outer).position) && !isDrawnWithin(this.control, outer);
    const mayBeDate = this.#mayList || this.about.kind === 'segments';
    return mayBeDate && selfAndAncestors(element).some(isLayer) && !!calendarState(this.control);
  }
}

/** A field may show more or less of an option than its list does: "France" for "France (+33)". */
function isShownAs(option: string | undefined, shown: string): boolean {
  return !!option && (option.includes(shown) || shown.includes(option));
}
