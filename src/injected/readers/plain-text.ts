// Follows one plain text box while it is typed in, after which its locator may find another.
import { isBehindLayer, isDisabled } from '../../view/usable.js';
import { isSeen } from '../../view/visibility.js';
import type { Hold } from '../protocol.js';
import { describe } from '../widgets/kind.js';
import { typedOf } from '../widgets/value.js';

const held = new Map<number, Element>();

/** Gives the box the focus if it can. Null for any other control. */
export function holdPlainText(field: Element, id: number): Hold | null {
  const { kind, isControl, isNumeric } = describe(field);
  if (kind !== 'text' || !isControl || isNumeric || !isSeen(field) || !field.matches(':read-write')) return null;
  held.set(id, field);
  // Playwright selects an editor's text, runs the handlers that close a dialog, and waits for a field to be enabled.
  if (!field.matches('input, textarea') || isBehindLayer(field) || isDisabled(field)) return { id, isSelected: false };
  const box = field as HTMLInputElement;
  box.select();
  box.focus();
  return { id, isSelected: (box.getRootNode() as Document).activeElement === box };
}

/** Null once the page has moved on. A box that the page has removed still says what it got. */
export function typedInHeld(_root: Element, id: number): string | null {
  const field = held.get(id);
  held.delete(id);
  return field ? (typedOf(field) ?? (field as HTMLInputElement).value ?? null) : null;
}
