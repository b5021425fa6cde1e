// Finds the captions and controls of a page that stand as a learned layout says.
import type { FieldLayout } from '../../rule/field.js';
import { append } from '../../tree/collections.js';
import { classesOf } from '../../tree/nodes.js';
import { controlsIn, phrasesIn } from './boxes.js';
import type { Box, Control, Outline, Phrase } from './outline.js';

export interface Pair {
  phrase: Phrase;
  control: Control;
}

export function pairsOf(layout: FieldLayout, outline: Outline): Pair[] {
  const branches = new Map<Box, Control[]>();
  const steps = stepsOf(layout.control);
  for (const control of outline.controls) {
    const branch = control.toggle === !!layout.toggle && climb(control.box, steps);
    if (branch) append(branches, branch, control);
  }
  const isCaption = captionTest(layout);
  return [...branches].flatMap(([branch, controls]) => {
    const other = branch.parent?.children[branch.place - layout.offset];
    if (!other || other.controls) return [];
    const phrases = phrasesIn(outline, other).filter((phrase) => isCaption(phrase) === other);
    const { nth } = layout;
    // Rows of unequal length cannot be paired off, except that one caption stands for the first of its controls.
    if (!nth && phrases.length === controls.length)
      return controls.map((control, i) => ({ phrase: phrases[i]!, control }));
    if (!nth && phrases.length > 1) return [];
    const [phrase, control] = [phrases[(nth?.[0] ?? 1) - 1], controls[(nth?.[1] ?? 1) - 1]];
    return phrase && control ? [{ phrase, control }] : [];
  });
}

/** For a phrase that is marked up as the layout's captions are, the outermost box of that markup. */
export function captionTest({ caption }: FieldLayout): (phrase: Phrase) => Box | undefined {
  const steps = stepsOf(caption);
  return ({ box }) => (steps.length ? climb(box.parent, steps) : box);
}

/** The places, from 1, of a pair among the like captions and controls of its two branches. */
export function placesOf(layout: FieldLayout, { phrase, control }: Pair, outline: Outline): [number, number] {
  const [isCaption, steps] = [captionTest(layout), stepsOf(layout.control)];
  const [left, right] = [isCaption(phrase), climb(control.box, steps)];
  const controls = controlsIn(outline, right).filter(
    ({ box, toggle }) => toggle === control.toggle && climb(box, steps) === right,
  );
  return [
    phrasesIn(outline, left)
      .filter((other) => isCaption(other) === left)
      .indexOf(phrase) + 1,
    controls.indexOf(control) + 1,
  ];
}

/** For a layout whose controls are widgets with no role, the test that tells them. */
export function widgetTest({ control }: FieldLayout): ((element: Element) => boolean) | undefined {
  const [last] = stepsOf(control);
  return last![0] === '*' ? undefined : (element) => isStep(element, last!);
}

/** Each step is a tag and its classes. The innermost comes first. */
function stepsOf(path: string | undefined): string[][] {
  return (path?.split(' > ') ?? []).map((step) => step.split('.')).reverse();
}

function climb(start: Box | undefined, steps: string[][]): Box | undefined {
  let box = start;
  for (const [i, step] of steps.entries()) {
    if (i) box = box!.parent;
    if (!box || !isStep(box.node as Element, step)) return undefined;
  }
  return box;
}

function isStep(element: Element, step: string[]): boolean {
  return step.every((part, i) => (i ? classesOf(element).includes(part) : part === '*' || part === element.localName));
}
