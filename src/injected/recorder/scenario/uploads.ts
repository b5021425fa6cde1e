// Turns a chosen file into an action, and sends its content, since a page is not told where the file lies.
import type { Gestures } from './gestures.js';
import { actionOn } from './log.js';
import type { Wording } from './protocol.js';
import { fieldSubject, wordField } from './subjects.js';

/** In bytes. A larger file would not fit in a message. */
const LARGEST_FILE = 10_000_000;

const listeners = new WeakMap<Element, () => void>();

/** Call when the input opens the file chooser. */
export function awaitUpload(input: HTMLInputElement, gestures: Gestures): void {
  const { wordings, log, last } = gestures;
  const byRule = (): Wording | undefined =>
    wordings.byRule(fieldSubject(input, { purpose: 'act', use: 'upload' }, wordings.vocabulary));
  const wording = input.isConnected ? (wordField(wordings, input, 'upload') ?? last.wording ?? byRule()) : last.wording;
  const record = (): void => {
    const files = [...(input.files ?? [])];
    const [file, another] = files;
    if (!file) return;
    const action = another
      ? { gap: `No step uploads ${files.length} files at once. Upload one at a time.` }
      : actionOn(input, wording, 'setInputFiles', [file.name]);
    const id = (last.id = log.add({ ...action, replaces: last.id ? [last.id] : [] }));
    if (!action.method || file.size > LARGEST_FILE) return;
    const reader = new FileReader();
    reader.onload = () => log.link.send({ type: 'file', id, content: (reader.result as string).split(',')[1] ?? '' });
    reader.readAsDataURL(file);
  };
  // The first event, and the first listener: a page often empties the input once it has the file.
  input.removeEventListener('input', listeners.get(input) ?? record, true);
  input.addEventListener('input', record, true);
  listeners.set(input, record);
}

/** Calls `opens` for each file input that opens its chooser, also for one that a script has never put in the page. */
export function watchChoosers(opens: (input: HTMLInputElement) => void): void {
  const offer = (target: unknown): void => {
    if (target instanceof HTMLInputElement && target.type === 'file') opens(target);
  };
  addEventListener('click', (event) => offer(event.composedPath()[0]), true);
  for (const method of ['click', 'showPicker'] as const) {
    const native = Reflect.get(HTMLInputElement.prototype, method) as () => void;
    HTMLInputElement.prototype[method] = function (this: HTMLInputElement) {
      if (!this.isConnected || method === 'showPicker') offer(this);
      native.call(this);
    };
  }
}
