// The conditions that a selector could ask for, each with a cost: the lower, the more likely it is to last.
import { wordsInMatch } from '../rule/path-tests.js';
import type { Path, Step, Test } from '../rule/path.js';
import { descendantsOf } from '../tree/nodes.js';
import { captionOf, headingOf, textOf } from '../tree/text.js';
import { wordsOf } from '../tree/tokens.js';
import { isEditable } from '../view/role.js';
import { isTestIdAttribute } from '../view/test-id.js';
import { conditionsOf } from './merge.js';

const TEST_ID_COST = 0.5;
const NAME_COST = 1;
const ID_COST = 1.5;
const LABEL_COST = 1.6;
const CLASS_COST = 2;
const TEXT_COST = 2;
const HEADING_COST = 2.8;
const CAPTION_COST = 3.2;
const OTHER_ATTRIBUTE_COST = 3;
const LANDMARK_COST = 3;
const PLAIN_TAG_COST = 4.5;
const PARENT_COST = 1.2;
const COLUMN_COST = 2;
const POSITION_COST = 7;
/** Added for a name that only speaks of layout, for a number in a name, and for a part of a value. */
const VAGUE_COST = 1.5;
const NUMBERED_COST = 1.5;
const PARTIAL_COST = 0.5;
/** Breaks ties towards the longer name, which fewer things are likely to share. */
const SHORT_COST = 0.1;
/** Added for each step between an ancestor and the target. */
const DISTANCE_COST = 0.15;

const LONGEST_HEADING = 40;
const LANDMARK =
  /^(main|article|nav|aside|header|footer|form|dialog|table|tbody|thead|tfoot|ol|ul|dl|fieldset|select|h[1-6])$|-/;
const LAYOUT_WORDS = new Set([
  'row',
  'col',
  'column',
  'columns',
  'container',
  'fluid',
  'wrap',
  'wrapper',
  'inner',
  'outer',
  'content',
  'contents',
  'box',
  'block',
  'left',
  'right',
  'center',
  'main',
  'page',
  'body',
  'text',
  'item',
  'list',
  'section',
  'module',
  'element',
  'widget',
  'small',
  'large',
  'sm',
  'md',
  'lg',
  'wp',
  'group',
  'layout',
  'is',
  'flow',
  'btn',
]);

export interface Constraint {
  /** The index of the step that it applies to. */
  step: number;
  test: Test;
  /** The step is the parent of the next one. */
  parent?: true;
  cost: number;
}

/** Everything that the steps of `shape` offer. */
export function constraintsOf(shape: Path): Constraint[] {
  const last = shape.length - 1;
  return shape.flatMap((step, index) => {
    const offers: Omit<Constraint, 'step'>[] = conditionsOf(step).map((test) => ({ test, cost: costOf(test) }));
    if (step.nth !== undefined)
      offers.push({ test: { nth: step.nth }, cost: isCell(step) ? COLUMN_COST : POSITION_COST });
    if (index < last && step.tag && step.tag !== 'html' && step.tag !== 'body')
      offers.push({ test: {}, cost: LANDMARK.test(String(step.tag)) ? LANDMARK_COST : PLAIN_TAG_COST });
    if (shape[index + 1]?.axis === 'child') offers.push({ test: {}, parent: true, cost: PARENT_COST });
    return offers.map((offer) => ({ ...offer, step: index, cost: offer.cost + (last - index) * DISTANCE_COST }));
  });
}

/** Of a test with one condition. */
export function costOf({ attrs, classes, classPrefixes, heading, caption, text, ownText }: Test): number {
  const name = classes?.[0] ?? classPrefixes?.[0];
  if (name) return CLASS_COST + vaguenessOf(name) + (classPrefixes ? PARTIAL_COST : 0);
  const words = heading ?? caption ?? text ?? ownText;
  if (words !== undefined) {
    const numbered = /\d/.test(wordsInMatch(words));
    return (heading ? HEADING_COST : caption ? CAPTION_COST : TEXT_COST) + (numbered ? NUMBERED_COST : 0);
  }
  const [attribute, match] = Object.entries(attrs ?? {})[0] ?? [];
  if (!attribute) return HEADING_COST;
  if (match === true || match === '') return OTHER_ATTRIBUTE_COST + VAGUE_COST;
  const value = typeof match === 'string' ? match : Object.values(match!).join('');
  return attributeCost(attribute) + vaguenessOf(value) + (typeof match === 'string' ? 0 : PARTIAL_COST);
}

/** The short texts that head an element and stand before it, apart from those of the `target` inside. */
export function surroundingsOf(element: Element, target: Element): Test {
  const usable = (text: string): boolean => text.length <= LONGEST_HEADING && /\p{L}/u.test(text);
  const [heading, caption] = [headingOf(element), captionOf(element)];
  const typed = (text: string, around: Element | null): boolean =>
    !!around &&
    [around, ...descendantsOf(around)].some(
      (inner) => isEditable(inner) && textOf(inner) !== '' && text.includes(textOf(inner)),
    );
  return {
    ...(usable(heading) && heading !== textOf(target) && !typed(heading, element) && { heading }),
    ...(usable(caption) && !typed(caption, element.previousElementSibling) && { caption }),
  };
}

export function isCell({ tag }: Step): boolean {
  return tag === 'td' || tag === 'th';
}

function attributeCost(name: string): number {
  if (isTestIdAttribute(name)) return TEST_ID_COST;
  if (/^(name|itemprop|property|formcontrolname)$/.test(name)) return NAME_COST;
  if (name === 'id') return ID_COST;
  if (/^(aria-label|placeholder|for|alt|title|href|value)$/.test(name)) return LABEL_COST;
  return OTHER_ATTRIBUTE_COST;
}

function vaguenessOf(name: string): number {
  const words = wordsOf(name);
  const vague = words.every((word) => LAYOUT_WORDS.has(word) || word.length < 3 || /^\d/.test(word));
  return (vague ? VAGUE_COST : 0) + (/\d/.test(name) ? NUMBERED_COST : 0) + SHORT_COST / (1 + name.length);
}
