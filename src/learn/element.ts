// Learns the rule for one thing.
import type { Learned } from '../rule/common.js';
import type { ElementRule } from '../rule/element.js';
import type { Path } from '../rule/path.js';
import { ancestorsOf, childrenOf, documentOf, parentOf } from '../tree/nodes.js';
import type { Lesson } from './lesson.js';
import { remember } from './memory.js';

export function learnElement(previous: Learned<ElementRule> | undefined, lesson: Lesson): Learned<ElementRule> {
  const { examples, counterExamples = [] } = lesson;
  const pathOf = (example: Element): Path =>
    [example, ...ancestorsOf(example)].reverse().map((element) => ({
      axis: 'child',
      tag: element.localName,
      nth:
        childrenOf(parentOf(element) ?? documentOf(element))
          .filter(({ localName }) => localName === element.localName)
          .indexOf(element) + 1,
    }));
  return {
    kind: 'element',
    selectors: [...(previous?.selectors ?? []), ...examples.map(pathOf)],
    ...remember(previous, { kind: 'element', examples, members: examples, counterExamples, hasHoles: false }),
  };
}
