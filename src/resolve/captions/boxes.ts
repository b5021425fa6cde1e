// Questions about the nest of boxes in an outline.
import type { Box, Control, Item, Outline, Phrase } from './outline.js';

/** The box itself, or the nearest around it, that passes the test. */
export function closest(box: Box | undefined, test: (box: Box) => unknown): Box | undefined {
  while (box && !test(box)) box = box.parent;
  return box;
}

export function holds(box: Box, { index }: Item): boolean {
  return box.start <= index && index < box.end;
}

/** The smallest box around a phrase that holds a control. The phrase can belong to no control outside it. */
export function homeOf(phrase: Phrase): Box {
  return closest(phrase.box, (box) => box.controls)!;
}

export function phrasesIn({ items }: Outline, box: Box | undefined): Phrase[] {
  return box ? items.slice(box.start, box.end).filter((item) => !item.element) : [];
}

export function controlsIn({ items }: Outline, box: Box | undefined): Control[] {
  return box ? items.slice(box.start, box.end).filter((item) => !!item.element) : [];
}

export function attributeOf(box: Box, name: string): string {
  return (box.tag && (box.node as Element).getAttribute(name)) || '';
}

/** The form or dialog that an item is part of, if any. */
export function formOf({ box }: Item): Box | undefined {
  return closest(box, ({ tag }) => tag === 'form' || tag === 'dialog');
}

/** Their text stands in the same kind of element. */
export function areAlike(one: Phrase, other: Phrase): boolean {
  const [left, right] = [one.label ?? one.box.parent!, other.label ?? other.box.parent!];
  const firstClass = (box: Box): string | undefined => attributeOf(box, 'class').split(' ')[0];
  return left.tag === right.tag && !left.controls === !right.controls && firstClass(left) === firstClass(right);
}
