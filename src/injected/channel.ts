// The ways out of a selector engine: events by the console, answers by an element, refusals by an error.
import { perTick } from '../view/style.js';
import type { EngineEvent } from './protocol.js';

/** `prefix` marks the line as ours. */
export function announce(prefix: string, event: EngineEvent): void {
  // Pages often silence `console.debug`; Chromium can make a console that they have not touched.
  const untouched = (console as { context?(name: string): Console }).context?.('likewise') ?? console;
  untouched.debug(prefix + JSON.stringify(event));
}

/** Playwright asks once for each element of a scope, all in one go, and reads the answer afterwards. */
const answers = perTick((_request: object) => {
  const note = document.createElementNS('http://www.w3.org/1999/xhtml', 'likewise-answer');
  note.textContent = 'null';
  return { note, subjects: new Set<object>() };
});

/**
 * An engine can return only elements. This one is never attached, so the page cannot see it.
 * It holds a refusal or `null`, and then a line of JSON for each subject.
 */
export function answer(request: object, subject: object, work: () => unknown): Element[] {
  const { note, subjects } = answers(request);
  try {
    if (subjects.size < subjects.add(subject).size) note.append(`\n${JSON.stringify(work())}`);
  } catch (error) {
    if ((error as Error).name !== 'LikewiseError') throw error;
    note.textContent = JSON.stringify((error as Error).message);
  }
  return [note];
}

/** Ends the action or assertion at once. */
export function refuse(message: string): never {
  // Playwright prints the stack, which would point into the minified engine.
  throw Object.assign(new Error(message), { stack: '' });
}
