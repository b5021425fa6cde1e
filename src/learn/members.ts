// Works out which elements of a page the examples of a list stand for.
import { findAll, follow } from '../resolve/match.js';
import type { Costs } from '../rule/costs.js';
import type { Path, Step } from '../rule/path.js';
import { ancestorsOf, childrenOf, commonAncestor, documentOf, isWithin, parentOf } from '../tree/nodes.js';
import { subsumes } from './align.js';
import { isCell } from './constraints.js';
import { pathOf, placeOf } from './describe.js';
import { portraitOf } from './examples.js';
import { cluster } from './generalize.js';

/** Attributes that say what kind of thing an element is. Two members share the others only by chance. */
const KIND_ATTRIBUTE = /^(itemprop|itemtype|property|role|type|data-(test|qa|cy)[\w-]*)$/;

export interface Group {
  /** All that the examples share, from the root down. */
  shape: Path;
  members: Element[];
}

/** One group, unless the examples are too unlike to share a path. */
export function groupsOf(examples: Element[], costs?: Partial<Costs>): Group[] {
  const inner = commonAncestor(examples)!;
  const container = examples.length === 1 ? containerOf(inner) : examples.includes(inner) ? parentOf(inner) : inner;
  if (!container) return [{ shape: pathOf(inner), members: examples }];
  const { text: _, ...top } = portraitOf(container).at(-1)!;
  const above = [...portraitOf(container).slice(0, -1), top];
  const below = new Map(examples.map((example) => [example, pathOf(example).slice(above.length)]));

  return cluster([...below.values()], costs).map((shared) => {
    const own = examples.filter((example) => subsumes(shared, below.get(example)!));
    const path = withTellingPlaces(shared, own, container);
    const members = follow(path.map(kindOf), container);
    const spanned = own.includes(members[0]!) && own.includes(members.at(-1)!) && own.length > 1;
    const shape = [...above, ...path];
    return {
      shape,
      members: spanned ? members : [...new Set([...members, ...alikeElsewhere(above, path, container)])],
    };
  });
}

/** For a lone example: the parent of the nearest ancestor that has a twin beside it. */
function containerOf(example: Element): Element | null {
  const path = pathOf(example);
  const ancestors = ancestorsOf(example);
  const repeats = (container: Element, up: number): boolean => {
    const [item, ...rest] = path.slice(-up - 1) as [Step, ...Step[]];
    const placed = rest.map((step) => (isCell(step) ? step : { ...step, nth: undefined }));
    return !isCell(item) && follow([{ ...item, nth: undefined }, ...placed].map(kindOf), container).length > 1;
  };
  return ancestors.find(repeats) ?? ancestors[0] ?? null;
}

/** Keeps a shared place where it picks a column or slot, and drops it where the examples only happen to share it. */
function withTellingPlaces(shared: Path, examples: Element[], container: Element): Path {
  return shared.map(({ nth, ...step }, index): Step => {
    if (nth === undefined || (index === 0 && examples.length === 1)) return step;
    const reached = follow([...shared.slice(0, index), { ...step, nth }].map(kindOf), container);
    const own = reached.filter((element) => examples.some((example) => isWithin(example, element)));
    const slots = new Set(own.map((element) => placeOf(element).of));
    const isSlot = isCell(step) || (step.tag !== 'li' && step.tag !== 'tr' && slots.size === 1) || isFirstOfMany(own);
    return isSlot ? { ...step, nth } : step;
  });
}

function isFirstOfMany(elements: Element[]): boolean {
  return elements.length > 1 && elements.every((element) => placeOf(element).of > 1);
}

/** Examples from the middle of a list say nothing of its ends, so like items in twin containers belong to it too. */
function alikeElsewhere(above: Path, below: Path, container: Element): Element[] {
  const named = [...above.slice(-1), ...below].some((step) => step.classes ?? step.classPrefixes);
  const twins = childrenOf(parentOf(container) ?? container).length > 1 || named;
  if (!named || !twins) return [];
  const placeless = above.map((step) => (isCell(step) ? step : { ...step, nth: undefined }));
  return findAll([...placeless, ...below].map(kindOf), documentOf(container));
}

function kindOf({ axis, tag, classes, classPrefixes, attrs = {}, nth }: Step): Step {
  const kinds = Object.entries(attrs).filter(([name]) => KIND_ATTRIBUTE.test(name));
  return { axis, tag, classes, classPrefixes, attrs: Object.fromEntries(kinds), nth };
}
