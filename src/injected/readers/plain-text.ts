// Follows one plain text box while it is typed in, after which its locator may find another.
import { isBehindLayer } from '../../view/usable.js';
import { isSeen } from '../../view/visibility.js';
import { describe } from '../widgets/kind.js';
import { typedOf } from '../widgets/value.js';

const held = new Map<number, Element>();

/** `selected` says that its text is selected and it has the focus, so that keys replace that text. */
export type Hold = 'selected' | 'held' | null;

/** Null for any other control. */
export function holdPlainText(field: Element, id: number): Hold {
  const { kind, isControl, isNumeric } = describe(field);
  if (kind !== 'text' || !isControl || isNumeric || !isSeen(field) || !field.matches(':read-write')) return null;
  held.set(id, field);
  // Playwright knows how to select an editor's text, and runs the handlers that close a dialog.
  if (!field.matches('input, textarea') || isBehindLayer(field)) return 'held';
  const box = field as HTMLInputElement;
  box.select();
  box.focus();
  return (box.getRootNode() as Document).activeElement === box ? 'selected' : 'held';
}

/** Null once the page has moved on. A box that the page has removed still says what it got. */
export function typedInHeld(_root: Element, id: number): string | null {
  const field = held.get(id);
  held.delete(id);
  return field ? (typedOf(field) ?? (field as HTMLInputElement).value ?? null) : null;
}
