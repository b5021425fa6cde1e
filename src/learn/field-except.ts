// Tells a field rule's counter-examples from its examples.
import { passes } from '../resolve/match.js';
import { LikewiseError } from '../rule/error.js';
import type { Test } from '../rule/path.js';
import { ancestorsOf } from '../tree/nodes.js';
import { previewOf } from '../tree/text.js';
import { isGenerated } from '../tree/tokens.js';
import { testIdAttributesOf } from '../view/test-id.js';
import { stableClassesOf } from './describe.js';

const TELLING_ATTRIBUTES = ['name', 'id', 'type', 'placeholder', 'aria-label', 'tabindex', 'readonly'];

/** A test that takes the counter-example, none of the examples, and as few of the page's other controls as can be. */
export function exceptionFor(counterExample: Element, examples: Element[], controls: Element[]): Test {
  const around = ancestorsOf(counterExample).flatMap((outer) =>
    testsOf(outer).map((test): Test => ({ tag: counterExample.localName, has: [[{ axis: 'ancestor', ...test }]] })),
  );
  const [best] = [...testsOf(counterExample), ...around]
    .filter((test) => !examples.some((example) => passes(example, test)))
    .map((test) => ({ test, takes: controls.filter((control) => passes(control, test)).length }))
    .sort((a, b) => a.takes - b.takes);
  if (best) return best.test;
  throw new LikewiseError(
    `Nothing tells the counter-example ${previewOf(counterExample)} from the example ${previewOf(examples[0]!)}. ` +
      'Give one of them a name or a test id, or look for the field within a scope.',
  );
}

function testsOf(element: Element): Test[] {
  const tag = element.localName;
  const attributes = [...testIdAttributesOf(element), ...TELLING_ATTRIBUTES].flatMap((name): Test[] => {
    const value = element.getAttribute(name);
    return value === null || isGenerated(value) ? [] : [{ tag, attrs: { [name]: value || true } }];
  });
  const classes = stableClassesOf(element);
  const landmark = /^(header|footer|nav|aside|dialog|search)$/.test(tag) ? [{ tag }] : [];
  return [...attributes, ...classes.map((name) => ({ tag, classes: [name] })), ...landmark];
}
