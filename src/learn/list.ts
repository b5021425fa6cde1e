// Learns the rule for a list of like things.
import type { Learned } from '../rule/common.js';
import type { ListRule } from '../rule/element.js';
import { learnElement } from './element.js';
import type { Lesson } from './lesson.js';

export function learnList(_previous: Learned<ListRule> | undefined, lesson: Lesson): Learned<ListRule> {
  const rule = learnElement(undefined, lesson);
  return { ...rule, kind: 'list', selectors: [rule.selectors[0]!.map(({ nth: _, ...step }) => step)] };
}
