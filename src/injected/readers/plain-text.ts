// Follows one plain text box while it is typed in, after which its locator may find another.
import { isSeen } from '../../view/visibility.js';
import { describe } from '../widgets/kind.js';
import { typedOf } from '../widgets/value.js';

const held = new Map<number, Element>();

/** False for any other control. */
export function holdPlainText(field: Element, id: number): boolean {
  const { kind, isControl, isNumeric } = describe(field);
  const isPlain = kind === 'text' && isControl && !isNumeric && isSeen(field) && field.matches(':read-write');
  if (isPlain) held.set(id, field);
  return isPlain;
}

/** Null once the page has moved on. A box that the page has removed still says what it got. */
export function typedInHeld(_root: Element, id: number): string | null {
  const field = held.get(id);
  held.delete(id);
  return field ? (typedOf(field) ?? (field as HTMLInputElement).value ?? null) : null;
}
