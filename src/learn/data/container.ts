// Learns the list of the records' outer elements.
import { findExact } from '../../heal/index.js';
import { passes } from '../../resolve/match.js';
import type { Costs } from '../../rule/costs.js';
import type { RecordRule } from '../../rule/data.js';
import type { Path } from '../../rule/path.js';
import { ancestorsOf, documentOf, isWithin, parentOf } from '../../tree/nodes.js';
import { learnList } from '../list.js';
import { combine, distinct } from '../merge.js';
import type { Outline } from './outline.js';
import { twinsOf } from './twins.js';

const MOST_TWINS = 5;

type Container = NonNullable<RecordRule['container']>;

export interface ContainerLesson {
  outline: Outline;
  /** The elements of the first example's fields. */
  fields: Element[];
  counterExamples: Element[];
  costs?: Partial<Costs>;
}

/** Nothing, where a lone example has no like on its page. */
export function learnContainer(previous: Container | undefined, lesson: ContainerLesson): Container | undefined {
  const { outline, fields, counterExamples, costs } = lesson;
  const { starts, span, opener } = outline;
  const first = starts[0]!;
  const isRefused = (element: Element): boolean => counterExamples.some((other) => isWithin(other, element));
  const twins =
    starts.length > 1
      ? []
      : twinsOf(first, span ? [] : fields).filter((twin) => !isRefused(twin) && passes(twin, opener ?? {}));
  if (starts.length < 2 && !twins.length && !previous && !span && !/^(li|tr)$/.test(first.localName)) return undefined;

  const unlike = [...new Map(twins.map((twin) => [twin.getAttribute('class'), twin])).values()].slice(0, MOST_TWINS);
  let examples = [...new Set([...starts, ...twins.slice(0, 1), ...twins.slice(-1), ...unlike])];
  // The record is the widest element that holds no other: a card, and not only the part that has the fields.
  let members = span
    ? []
    : [...new Set([...examples, ...findExact(learnList(undefined, { examples, costs }), documentOf(first))])];
  while (members.length > 1 && canWiden(members)) {
    members = members.map((member) => parentOf(member)!);
    examples = examples.map((example) => parentOf(example)!);
  }
  const learned = learnList(previous, { examples, costs });
  const narrow = (path: Path): Path => path.with(-1, combine(path.at(-1)!, opener ?? {}));
  // Only what the user showed is kept as an example, so that a twin can still be refused later.
  const kept = (previous?.examples?.length ?? 0) + starts.length;
  return { ...learned, selectors: distinct(learned.selectors.map(narrow)), examples: learned.examples?.slice(0, kept) };
}

/** Keeps out the records that hold these elements. */
export function refuse(container: Container, counterExamples: Element[]): Container {
  const members = counterExamples[0] ? findExact(container, documentOf(counterExamples[0])) : [];
  const refused = members.filter((member) =>
    counterExamples.some((other) => isWithin(other, member) || isWithin(member, other)),
  );
  if (!refused.length) return container;
  const learned = learnList(container, { examples: [], counterExamples: refused });
  return { ...container, except: learned.except, counterExamples: learned.counterExamples };
}

function canWiden(members: Element[]): boolean {
  const parents = new Set(members.map(parentOf));
  const tags = new Set([...parents].map((parent) => parent?.localName));
  const holdsAnother = (parent: Element | null): boolean =>
    !parent || ancestorsOf(parent).some((outer) => parents.has(outer));
  return parents.size === members.length && tags.size === 1 && ![...parents].some(holdsAnother);
}
