// Sends this document's actions to Node.
import { personalNameOf } from '../../../learn/names.js';
import { secretOf } from '../../../learn/sighting.js';
import { quote } from '../../../rule/error.js';
import type { Link } from '../link.js';
import type { Action, Method, Wording } from './protocol.js';

/** An action before it has its id. */
export type NewAction = Omit<Action, 'id'>;

/** A password stays one when the page shows it as plain text. */
const passwords = new WeakSet<Element>();

export class Log {
  /** Presses of Tab that only moved the focus. A step that names its element does not need them. */
  readonly tabs: string[] = [];
  #count = 0;

  constructor(readonly link: Link) {}

  add(action: NewAction): string {
    const id = `${this.link.document} ${++this.#count}`;
    const movesFocus = !!action.wording && !action.isCheck && action.texts?.[0] !== 'Tab';
    const replaces = [...(action.replaces ?? []), ...(movesFocus ? this.tabs.splice(0) : [])];
    const title = window === window.top ? document.title : '';
    this.link.send({ type: 'act', action: { ...action, id, replaces }, title });
    return id;
  }
}

/** The action on an element or, without words for that, the gap that it leaves. */
export function actionOn(element: Element, wording: Wording | undefined, method: Method, texts?: string[]): NewAction {
  if (wording) return { method, wording, texts };
  return { gap: `No words and no rule find the ${describeElement(element)}. Give it a label or a test id.` };
}

export function describeElement(element: Element): string {
  return `<${element.localName}> ${quote(personalNameOf(element, false))}`;
}

/** Call before each gesture, since it may be the one that shows the password. */
export function notePasswords(): void {
  for (const input of document.querySelectorAll('input[type=password]')) passwords.add(input);
}

export function secretIn(control: Element, wording: Wording | undefined): Action['secret'] {
  const label = wording?.place.name ?? '';
  if (control.matches('[type=password]')) passwords.add(control);
  const secret = secretOf(control, passwords.has(control) ? `${label} password` : label);
  return secret && { label, ...secret };
}
