// Follows one plain text box through a `fill`, after which its locator may find another.
import { describe } from './widgets/kind.js';
import { typedOf } from './widgets/value.js';

const held = new Map<number, Element>();

/** False for any other control. */
export function holdPlainText(field: Element, id: number): boolean {
  const { kind, isControl, type } = describe(field);
  const isPlain = kind === 'text' && isControl && type !== 'number';
  if (isPlain) held.set(id, field);
  return isPlain;
}

/** Null once the page has removed the box or moved on. */
export function typedInHeld(_root: Element, id: number): string | null {
  const field = held.get(id);
  held.delete(id);
  return (field && typedOf(field)) ?? null;
}
