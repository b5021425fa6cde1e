// Describes how one caption stands to its control.
import { closest, holds } from '../resolve/captions/boxes.js';
import { pairsOf, placesOf, type Pair } from '../resolve/captions/layouts.js';
import type { Box, Outline } from '../resolve/captions/outline.js';
import type { FieldLayout } from '../rule/field.js';
import { stableClassesOf } from './describe.js';

/** `widget` is the step that tells a control with no role. A caption inside its control has no layout. */
export function layoutOf(pair: Pair, outline: Outline, widget = '*'): FieldLayout | undefined {
  const { phrase, control } = pair;
  const top = closest(control.box, (box) => holds(box, phrase));
  if (top === control.box) return undefined;
  const [[text, ...toCaption], [own, ...toControl]] = [chainOf(phrase.box, top), chainOf(control.box, top)];
  const layoutWith = (classes: Set<string>): FieldLayout => ({
    ...(toCaption.length && {
      caption: toCaption
        .map((box, i) => stepOf(box, i, classes))
        .reverse()
        .join(' > '),
    }),
    control: [widget, ...toControl.map(({ tag }) => tag)].reverse().join(' > '),
    offset: (toControl.at(-1) ?? own!).place - (toCaption.at(-1) ?? text!).place,
    ...(control.toggle && { toggle: true }),
  });

  // A class belongs to the layout if most captions laid out this way have it, as "label" does and "required" may not.
  const alike = pairsOf(layoutWith(new Set()), outline).map((other) => classKeysOf(other.phrase.box, toCaption.length));
  const shared = classKeysOf(phrase.box, toCaption.length).filter(
    (key) =>
      !/required|optional|error/i.test(key) && alike.filter((keys) => keys.includes(key)).length * 2 >= alike.length,
  );
  const layout = layoutWith(new Set(shared));
  if (takes(layout, pair, outline)) return layout;
  const exact = { ...layout, nth: placesOf(layout, pair, outline) };
  return takes(exact, pair, outline) ? exact : undefined;
}

export function takes(layout: FieldLayout, { phrase, control }: Pair, outline: Outline): boolean {
  return pairsOf(layout, outline).some((pair) => pair.phrase === phrase && pair.control === control);
}

/** The step that tells a widget with no role from the rest of a page, if its tag or classes can. */
export function widgetStepOf(element: Element): string | undefined {
  const classes = plainClassesOf(element).slice(0, 2);
  const telling = classes.length || /^(button|output|dd)$|-/.test(element.localName);
  return telling ? [element.localName, ...classes].join('.') : undefined;
}

/** The boxes from `box` up to, and without, `top`. */
function chainOf(box: Box, top: Box | undefined): Box[] {
  const chain: Box[] = [];
  for (let at: Box | undefined = box; at && at !== top; at = at.parent) chain.push(at);
  return chain;
}

/** The classes around a caption's text, each marked with how far out it stands. */
function classKeysOf(text: Box, levels: number): string[] {
  return chainOf(text, undefined)
    .slice(1, levels + 1)
    .flatMap((box, level) => plainClassesOf(box.node as Element).map((name) => `${level} ${name}`));
}

function stepOf(box: Box, level: number, keys: Set<string>): string {
  const classes = plainClassesOf(box.node as Element).filter((name) => keys.has(`${level} ${name}`));
  return [box.tag, ...classes.slice(0, 1)].join('.');
}

function plainClassesOf(element: Element): string[] {
  return stableClassesOf(element).filter((name) => /^[\w-]+$/.test(name));
}
