// Turns keys into actions: typing into the field's value, and any other key into a press.
import { isInteractive } from '../../../view/pointer.js';
import { isToggle } from '../../../view/role.js';
import { describe } from '../../widgets/kind.js';
import { controlAround } from './controls.js';
import type { Entry } from './entry.js';
import type { Gestures } from './gestures.js';
import { describeElement } from './log.js';
import type { Wording } from './protocol.js';
import { elementSubject } from './subjects.js';

const NO_KEY = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|NumLock|Dead|Process|Unidentified|Compose)$/;
/** The browser takes these, and what they do to the page is recorded by itself. */
const FOR_THE_BROWSER = /^(F(5|6|11|12)|Alt\+(Arrow(Left|Right)|Tab)|ControlOrMeta\+(Shift\+)?([-+=0clnqrtw]|Tab))$/i;
const CARET_KEY = /^(Backspace|Delete|Insert|Home|End|Page(Up|Down)|Arrow(Left|Right))$/;

export class Keyboard {
  #inputs = 0;
  #releases = 0;
  /** The step that says that typed text could not be recorded. */
  #unreachable = '';

  constructor(readonly gestures: Gestures) {}

  down(event: KeyboardEvent, target: Element): void {
    const { gestures } = this;
    const key = nameOf(event);
    if (NO_KEY.test(event.key) || event.isComposing || FOR_THE_BROWSER.test(key)) return;
    const gesture = gestures.begin();
    const control = controlAround(target);
    const entry = gestures.entryAt(target);
    if (control && isToggle(control) && !entry) {
      // The browser turns these into a click.
      if (key === 'Space' ? control.matches('input') : key.startsWith('Arrow') && control.matches('[type=radio]'))
        return;
      if (key === 'Space') return gestures.toggle(control);
    }
    const edits = !!entry && !!control && isEditing(event, entry, control);
    if (key === 'Escape' && entry?.isLeftOpen) return;
    if (!edits || control === entry.control) entry?.beforeKey(event, edits);
    if (edits) return;

    const wording = this.#wordingFor(event, target, entry);
    const record = (): string => gestures.add({ method: 'press', texts: [key], wording });
    if (isLetter(event) && key !== 'Space') {
      // A letter is a shortcut only if it types nothing. In a closed shadow root it may be part of a password.
      const [inputs, releases] = [this.#inputs, this.#releases];
      return gestures.await((isLastLook) => {
        const isOver = isLastLook || this.#releases > releases;
        if (isOver && inputs === this.#inputs) record();
        return isOver;
      });
    }
    Object.assign(gesture, { id: record(), wording: entry ? undefined : wording });
    if (event.key !== 'Tab') return;
    gestures.log.tabs.push(gesture.id!);
    // In a field for tags, Tab takes the text.
    const box = target as HTMLInputElement;
    if (!box.value) return;
    gestures.await(() => {
      if (!box.value) gestures.log.tabs.length = 0;
      return !box.value;
    });
  }

  up(): void {
    this.#releases++;
  }

  /** Words the field while it is as it was, since text can also come without a key. */
  beforeInput(target: Element): void {
    this.#inputs++;
    this.gestures.entryAt(target);
  }

  input(target: Element): void {
    if (isToggle(target) || target.matches('[type=file]')) return;
    const [entry, control] = [this.gestures.entryAt(target), controlAround(target)];
    if (entry && control) return entry.input(control);
    const gap = `No step can reach the field in the ${describeElement(target)}.`;
    this.#unreachable = this.gestures.log.add({ gap, replaces: [this.#unreachable] });
  }

  /** A key with no words goes to the focus, which the steps before it have put in place. */
  #wordingFor({ key }: KeyboardEvent, target: Element, entry?: Entry): Wording | undefined {
    if (key === 'Escape') return undefined;
    if (entry) return target === entry.control ? entry.words.type : undefined;
    return key !== 'Tab' && isInteractive(target) ? this.gestures.wordings.word(elementSubject(target)) : undefined;
  }
}

/** As Playwright's `press` takes it. */
function nameOf(event: KeyboardEvent): string {
  const modifiers = [
    (event.ctrlKey || event.metaKey) && 'ControlOrMeta',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ];
  const key = event.key === ' ' ? 'Space' : event.key;
  return isLetter(event) ? key : [...modifiers, key].filter(Boolean).join('+');
}

/** AltGr, and Option on a Mac, make letters too. */
function isLetter(event: KeyboardEvent): boolean {
  const isCommand = (event.ctrlKey && !event.altKey) || event.metaKey || (event.altKey && /^[a-z\d]$/i.test(event.key));
  return [...event.key].length === 1 && !isCommand;
}

/** Whether the key only changes the value, or moves the caret. */
function isEditing(event: KeyboardEvent, entry: Entry, control: Element): boolean {
  const { key } = event;
  if (key === 'Escape' || key === 'Enter') return key === 'Enter' && entry.about.kind === 'select';
  if (entry.isSetAsAWhole) return true;
  const { takesText, isNumeric } = describe(control);
  if (/^Arrow(Up|Down)$/.test(key)) return entry.isMultiline || isNumeric;
  const isTakingChip =
    /^(Backspace|Delete)$/.test(key) && entry.about.kind === 'combobox' && !(control as HTMLInputElement).value;
  return takesText && !isTakingChip && (isLetter(event) || CARET_KEY.test(key) || /^[avxyz]$/i.test(key));
}
