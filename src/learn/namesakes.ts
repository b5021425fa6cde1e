// Notes where an element's namesakes stand, so that no heal takes one for it after it is gone.
import { findAll, passes } from '../resolve/match.js';
import type { Path, Test } from '../rule/path.js';
import { ancestorsOf, documentOf, isWithin } from '../tree/nodes.js';
import { costOf } from './constraints.js';
import { testOf } from './describe.js';
import { conditionsOf, distinct } from './merge.js';

const MOST_NAMESAKES = 4;

/** Tests for the boxes that hold a namesake and no example. A namesake is what a selector's last step takes alone. */
export function namesakeBoxes(earlier: Test[], selectors: Path[], examples: Element[]): Test[] {
  const isFree = (box: Test): boolean =>
    !examples.some((example) => ancestorsOf(example).some((outer) => passes(outer, box)));
  const ends = selectors.filter((path) => path.length > 1).map((path) => path.at(-1)!);
  const namesakes = ends
    .filter(({ text, attrs, has, anyOf }) => text ?? attrs ?? has ?? anyOf)
    .flatMap(({ axis: _, nth: _nth, ...end }) => (examples[0] ? findAll([end], documentOf(examples[0])) : []))
    .filter((other) => !examples.includes(other));
  const boxes = [...new Set(namesakes)].slice(0, MOST_NAMESAKES).flatMap((namesake) =>
    ancestorsOf(namesake)
      .filter((outer) => !examples.some((example) => isWithin(example, outer)))
      .flatMap((outer) => conditionsOf(testOf(outer)))
      .filter((box) => isNamed(box) && isFree(box))
      .sort((a, b) => costOf(a) - costOf(b))
      .slice(0, 1),
  );
  return distinct([...boxes, ...earlier.filter(isFree)]).slice(0, MOST_NAMESAKES);
}

/** A number names a place, which the target may take over. */
function isNamed({ attrs = {}, classes = [] }: Test): boolean {
  const [name] = [...classes, ...Object.values(attrs)];
  return typeof name === 'string' && /^\D+$/.test(name);
}
