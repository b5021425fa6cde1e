// What picking an element would do, and the draft that comes of it.
import { holds } from '../../resolve/data/region.js';
import { descendantsOf, isElement, isWithin } from '../../tree/nodes.js';
import { isControl } from '../../view/controls.js';
import { attributeToRead, choose, elementOf, kindOf, labelOf, readsData } from './choices.js';
import { withChoice } from './draft.js';
import type { Matches } from './matches.js';
import type { Choice, Draft, View } from './protocol.js';

export interface Modifiers {
  /** Add the element, though the rule finds it already. */
  shiftKey?: boolean;
  /** Read the address of a link, and not its text. */
  altKey?: boolean;
}

export type Intent =
  | { type: 'add' | 'exclude'; element: Element; details?: Partial<Choice> }
  | { type: 'drop'; element: Element; choice: Choice }
  | { type: 'caption'; element: Element };

/** An intent that changes the rule. */
export type Change = Exclude<Intent, { type: 'caption' }>;

export function intentOf(target: Element, keys: Modifiers, view: View, matches: Matches, here: string): Intent {
  const { draft, caption, column } = view;
  const link =
    readsData(draft.kind) && keys.altKey ? (target.closest('a[href]') ?? target.querySelector('a[href]')) : null;
  const label = draft.kind === 'field' ? target.closest('label') : null;
  const element = link ?? label?.control ?? target;
  const attribute = link ? 'href' : attributeToRead(element, draft.kind);

  if (draft.kind === 'field') {
    if (caption) return { type: 'add', element, details: { text: caption } };
    const hasControl = [element, ...descendantsOf(element)].some(isControl);
    if (!hasControl && !matches.lit.has(element)) return { type: 'caption', element };
  }
  const choice = openChoices(draft, here).find((own) => elementOf(own) === element && own.attribute === attribute);
  if (choice) return { type: 'drop', element, choice };
  if (keys.shiftKey || link || column || !matches.lit.has(element))
    return { type: 'add', element, details: { attribute, column: column ?? undefined } };
  const record = matches.table.findLast(({ region }) => holds(region, element))?.region.root;
  return { type: 'exclude', element: record && isElement(record) ? record : element };
}

/** The last lesson of the result has yet to be learned. */
export function applyIntent(intent: Change, draft: Draft, here: string): Draft {
  if (intent.type === 'drop') return withChoice(draft, intent.choice.id);
  const open = openChoices(draft, here);
  const choice = choose(intent.element, intent.type === 'add' ? intent.details : { excluded: true });
  // A page has one value, and a control has one caption, so there a new example takes the place of the old.
  const isReplaced = (old: Choice): boolean =>
    intent.type === 'add' && (draft.kind === 'value' || (draft.kind === 'field' && elementOf(old) === intent.element));
  const choices = [...open.filter((old) => !isReplaced(old)), choice];
  return { ...draft, lessons: [...draft.lessons.slice(0, open.length ? -1 : undefined), { document: here, choices }] };
}

/** A click inside a match or a counter-example means that, and not the part of it that was hit. */
export function litAround(element: Element, { draft }: View, matches: Matches, here: string): Element | undefined {
  const marked = [...matches.lit.keys(), ...openChoices(draft, here).map((choice) => elementOf(choice)!)];
  return marked.includes(element) ? element : marked.findLast((outer) => isWithin(element, outer));
}

export function describeIntent({ type, element }: Intent): string {
  const verbs = { add: 'Add', exclude: 'Exclude', drop: 'Take back', caption: 'Caption' };
  return `${verbs[type]} ${type === 'caption' ? `“${labelOf(element)}”` : `<${kindOf(element)}>`}`;
}

/** The choices of the last lesson, if a pick in this document can still join them. */
function openChoices({ lessons }: Draft, here: string): Choice[] {
  const last = lessons.at(-1);
  return last?.document === here && last.choices.every(elementOf) ? last.choices : [];
}
