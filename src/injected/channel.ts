// The ways out of a selector engine: event by the console, answers by an element, refusals by an error.
import type { EngineEvent } from './protocol.js';

/** `prefix` marks the line as ours. */
export function announce(prefix: string, event: EngineEvent): void {
  // Pages often silence `console.debug`; Chromium can make a console that they have not touched.
  const untouched = (console as { context?(name: string): Console }).context?.('likewise') ?? console;
  untouched.debug(prefix + JSON.stringify(event));
}

/** An engine can return only elements. This one is never attached, so the page cannot see it. */
export function answer(value: unknown): Element[] {
  const note = document.createElementNS('http://www.w3.org/1999/xhtml', 'likewise-answer');
  note.textContent = JSON.stringify(value);
  return [note];
}

/** Ends the action or assertion at once. */
export function refuse(message: string): never {
  // Playwright prints the stack, which would point into the minified engine.
  throw Object.assign(new Error(message), { stack: '' });
}
