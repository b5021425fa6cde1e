// Captions that the markup declares: labels, ARIA names, placeholders.
import { append } from '../../tree/collections.js';
import { byId, referencedBy } from '../../tree/nodes.js';
import { textOf } from '../../tree/text.js';
import { attributeOf, closest, controlsIn, holds, homeOf, phrasesIn } from './boxes.js';
import { RANK, type Claims } from './claims.js';
import { WORD, type Box, type Control, type Outline, type Phrase } from './outline.js';
import { isAside, looksOf, mainText } from './wording.js';

/** Returns the labels whose `for` is in doubt, each with the control that it names. */
export function claimLabels(claims: Claims): Map<Phrase, Control> {
  const { outline } = claims;
  const byItsId = new Map<string, Control[]>();
  for (const control of outline.controls) append(byItsId, attributeOf(control.box, 'id'), control);
  byItsId.delete('');

  const labels = new Map<Control, Phrase[]>();
  const doubted = new Map<Phrase, Control>();
  for (const phrase of outline.items) {
    if (phrase.element || !phrase.label || claims.taken.has(phrase)) continue;
    const target = targetOf(phrase.label, byItsId, outline);
    if (!target) continue;
    const home = homeOf(phrase);
    const beside = home.controls === 1 && !holds(home, target) ? controlsIn(outline, home)[0] : undefined;
    // A copied row keeps the `for` of its original.
    if (beside?.toggle === target.toggle && beside.visible && target.visible) doubted.set(phrase, target);
    else append(labels, target, phrase);
  }
  for (const [control, phrases] of labels) {
    const fit = (phrase: Phrase): number =>
      (isAside(phrase) || phrase.visible < control.visible ? -20 : 0) +
      (phrase.index > control.index === control.toggle ? 5 : 0) +
      looksOf(phrase) / 2 -
      Math.min(Math.abs(phrase.index - control.index), 10);
    if (phrases.length > 1) phrases.sort((a, b) => fit(b) - fit(a));
    for (const [i, phrase] of phrases.entries())
      if (!i || holds(phrase.label!, control)) claims.caption(control, phrase);
      else doubted.set(phrase, control);
  }
  for (const control of outline.controls) claimLabelledBy(claims, control);
  return doubted;
}

/** The captions in a control's attributes, which the page may not show. */
export function claimAttributes(claims: Claims, control: Control): void {
  const { box, element } = control;
  const add = (text: string, rank: number): void => {
    if (WORD.test(text)) claims.add(control, text, rank);
  };
  const caption = claims.captioned.get(control);
  for (const wrapper of wrappersOf(control))
    add(attributeOf(wrapper, 'aria-label') || attributeOf(wrapper, 'label'), caption ? RANK.placeholder : RANK.unseen);
  add(placeholderOf(box), RANK.placeholder);
  const before = claims.outline.items[control.index - 1];
  // Some widgets draw their placeholder themselves.
  if (
    before &&
    !before.element &&
    homeOf(before).controls === 1 &&
    holds(homeOf(before), control) &&
    /placeholder/i.test(attributeOf(before.box.parent!, 'class'))
  )
    claims.add(control, before, RANK.placeholder);
  add(attributeOf(box, 'title'), RANK.secondary);
  if (caption && (typeof caption === 'string' || caption.visible || !control.visible)) return;
  // A select's first option, and the starting text of a box, often stand in for a placeholder.
  const option = box.tag === 'select' && element.firstElementChild;
  if (option) {
    const prompt = textOf(option).replace(/^[-–—\s]+|[-–—\s]+$/g, '');
    add(prompt, /^(0|-1|)$/.test(option.getAttribute('value') ?? '?') ? RANK.secondary : RANK.value);
  } else if (box.tag === 'textarea') add(textOf(element), RANK.value);
  else if (/^(text|email|search|tel|)$/.test(attributeOf(box, 'type'))) add(attributeOf(box, 'value'), RANK.value);
}

export function placeholderOf(box: Box): string {
  return (
    attributeOf(box, 'placeholder') || attributeOf(box, 'aria-placeholder') || attributeOf(box, 'data-placeholder')
  );
}

/** The phrases that name a box through `aria-labelledby`. */
export function namesOf(outline: Outline, box: Box): Phrase[] {
  return referencedBy(box.node as Element, 'aria-labelledby').flatMap((name) => {
    const named = outline.boxes.get(name);
    return named && named.controls < 2 ? phrasesIn(outline, named).slice(0, 1) : [];
  });
}

function claimLabelledBy(claims: Claims, control: Control): void {
  for (const wrapper of wrappersOf(control)) {
    const names = namesOf(claims.outline, wrapper);
    if (names.length > 1) claims.caption(control, names.map(mainText).join(' '));
    // The first of a toggle's several names is that of its group.
    for (const name of control.toggle ? names.slice(-1) : names)
      if (claims.captioned.get(control) !== name) claims.caption(control, name);
  }
}

/** The control, and the widgets and web components that hold nothing else. */
function wrappersOf({ box }: Control): Box[] {
  const wrappers = [box];
  for (let outer = box.parent; outer?.controls === 1; outer = outer.parent)
    if (
      outer.tag.includes('-') ||
      /^(group|combobox|textbox|checkbox|radio|switch|slider|spinbutton)$/.test(attributeOf(outer, 'role'))
    )
      wrappers.push(outer);
  return wrappers;
}

function targetOf(label: Box, byItsId: Map<string, Control[]>, outline: Outline): Control | undefined {
  if (label.controls === 1) return controlsIn(outline, label)[0];
  const id = attributeOf(label, 'for');
  if (!id || label.controls) return undefined;
  const twins = byItsId.get(id);
  if (!twins) {
    const wrapper = outline.boxes.get(byId(label.node as Element, id)!);
    return wrapper?.controls === 1 ? controlsIn(outline, wrapper)[0] : undefined;
  }
  if (twins.length === 1) return twins[0];
  // An id that stands several times names nothing, unless the label's own box holds just one of them.
  const own = closest(label, (box) => box.controls)!;
  const near = own.controls < 10 ? controlsIn(outline, own).filter(({ box }) => attributeOf(box, 'id') === id) : [];
  return near.length === 1 ? near[0] : undefined;
}
