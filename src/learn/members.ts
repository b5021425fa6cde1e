// Works out which elements of a page the examples of a list stand for.
import { findAll, follow, passes } from '../resolve/match.js';
import type { Costs } from '../rule/costs.js';
import type { Match, Path, Step, Test } from '../rule/path.js';
import { ancestorsOf, childrenOf, commonAncestor, documentOf, isWithin, parentOf } from '../tree/nodes.js';
import { textOf } from '../tree/text.js';
import { isTestIdAttribute } from '../view/test-id.js';
import { subsumes } from './align.js';
import { isCell } from './constraints.js';
import { pathOf, placeOf, testOf } from './describe.js';
import { portraitOf } from './examples.js';
import { cluster } from './generalize.js';
import { combine } from './merge.js';
import { guardOf, outlierTests } from './outliers.js';

/** Attributes that say what kind of thing an element is. Two members share the others only by chance. */
const KIND_ATTRIBUTE = /^(itemprop|itemtype|property|role|type)$/;

export interface Group {
  /** All that the examples share, from the root down. */
  shape: Path;
  members: Element[];
  /** Keeps out the elements that stand among the members and are none. */
  check: Test;
}

/** One group, unless the examples are too unlike to share a path. */
export function groupsOf(examples: Element[], costs?: Partial<Costs>): Group[] {
  const inner = commonAncestor(examples)!;
  const container = examples.length === 1 ? containerOf(inner) : examples.includes(inner) ? parentOf(inner) : inner;
  if (!container) return [{ shape: pathOf(inner), members: examples, check: {} }];
  const depth = pathOf(container).length;
  const below = new Map(examples.map((example) => [example, pathOf(example).slice(depth)]));

  return cluster([...below.values()], costs).map((shared) => {
    const own = examples.filter((example) => subsumes(shared, below.get(example)!));
    const path = withoutChanceClasses(withTellingPlaces(shared, own, container), own, container);
    const guard = guardOf(own);
    const candidates = follow(path.map(kindOf), container).filter((element) => passes(element, guard));
    const outliers = outlierTests(candidates, own);
    const check = combine(guard, outliers.length ? { not: outliers } : {});
    const belongs = (element: Element): boolean => passes(element, check);
    const members = candidates.filter(belongs);
    const above = settingOf(container, examples, members[0]);
    const elsewhere = spans(own, members) ? [] : alikeElsewhere(above, path, container).filter(belongs);
    return { shape: [...above, ...path], members: [...new Set([...members, ...elsewhere])], check };
  });
}

/** The container's portrait, less the words that belong to this page alone: its title, numbers, and the members' own. */
function settingOf(container: Element, examples: Element[], firstMember?: Element): Path {
  const titles = findAll([{ tag: ['title', 'h1'] }], documentOf(container));
  const content = [...titles, ...examples].map(textOf).filter(Boolean);
  const isTemplate = (words?: Match): words is string =>
    typeof words === 'string' &&
    !/\d/.test(words) &&
    !content.some((text) => text.startsWith(words) || words.includes(text));
  // The first words in the container may be those of its first record, unless they stand in a heading or label.
  const first = childrenOf(container).find((child) => textOf(child) !== '');
  const firstRecord =
    first &&
    !/^(h[1-6]|legend|caption|header|summary|label|thead)$/.test(first.localName) &&
    childrenOf(container).some((other) => other !== first && other.localName === first.localName)
      ? textOf(first)
      : undefined;
  const opening = firstMember && textOf(firstMember);
  const isOpening = (words: string): boolean => words === firstRecord || (!!opening && words.startsWith(opening));
  return portraitOf(container).map(({ text: _, heading, caption, ...step }) => ({
    ...step,
    ...(isTemplate(heading) && !isOpening(heading) && { heading }),
    ...(isTemplate(caption) && { caption }),
  }));
}

function spans(examples: Element[], members: Element[]): boolean {
  return members.length > 1 && examples.includes(members[0]!) && examples.includes(members.at(-1)!);
}

/**
 * The first and the last item may share a stripe or a flag that others between them lack.
 * A class is such a chance if, without it, the list only gains items between them that have no other kind of their own.
 */
function withoutChanceClasses(shared: Path, examples: Element[], container: Element): Path {
  let path = shared;
  const reach = (steps: Path): Element[] => follow(steps.map(kindOf), container);
  const classesAt = (elements: Element[]): Set<string> =>
    new Set(elements.flatMap((element) => testOf(element).classes ?? []).map((name) => name.replace(/\d+$/, '')));
  // Numbered stripes go first, from the top down; the other classes then from the bottom up.
  const order = shared.flatMap((step, index) =>
    (step.classes ?? []).map((name) => ({ index, name, stripe: /\d$/.test(name) })),
  );
  for (const { index, name, stripe } of [
    ...order.filter(({ stripe }) => stripe),
    ...order.filter(({ stripe }) => !stripe).reverse(),
  ]) {
    const classes = path[index]!.classes!.filter((other) => other !== name);
    const looser = path.with(index, { ...path[index], classes: classes.length ? classes : undefined });
    const [before, after] = [reach(path), reach(looser)];
    const isIdle = after.length === before.length && !stripe;
    if (isIdle || !spans(examples, after)) continue;
    const known = classesAt(reach(path.slice(0, index + 1)));
    const gained = reach(looser.slice(0, index + 1)).filter((element) => !passes(element, { classes: [name] }));
    const namedBelow = looser.slice(index + 1).some((lower) => lower.classes ?? lower.classPrefixes);
    const kinds = [...classesAt(gained)];
    if (namedBelow || (kinds.length > 0 && kinds.every((kind) => known.has(kind)))) path = looser;
  }
  return path;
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

/** Keeps a shared place where it picks a column or a slot, and drops it where the examples only happen to share it. */
function withTellingPlaces(shared: Path, examples: Element[], container: Element): Path {
  const items = childrenOf(container).filter((item) => examples.some((example) => isWithin(example, item)));
  const countInItems = (path: Path): number => items.flatMap((item) => follow(path.slice(1).map(kindOf), item)).length;
  return shared.reduce((path, { nth, ...step }, index) => {
    if (nth === undefined || (index > 0 && isCell(step))) return path;
    const placeless = path.with(index, step);
    if (index === 0 || countInItems(placeless) === countInItems(path)) return placeless;
    const own = follow(path.slice(0, index + 1).map(kindOf), container).filter((element) =>
      examples.some((example) => isWithin(example, element)),
    );
    // An only child is both first and last, so it says nothing about place.
    return own.every((element) => placeOf(element).of > 1) ? path : placeless;
  }, shared);
}

/** Examples from the middle of a list say nothing of its ends, so like items in twin containers belong to it too. */
function alikeElsewhere(above: Path, below: Path, container: Element): Element[] {
  const named = [...above.slice(-1), ...below].some((step) => step.classes ?? step.classPrefixes);
  if (!named) return [];
  const placeless = above.map((step) => (isCell(step) ? step : { ...step, nth: undefined }));
  return findAll([...placeless, ...below].map(kindOf), documentOf(container));
}

function kindOf({ axis, tag, classes, classPrefixes, attrs = {}, nth }: Step): Step {
  const kinds = Object.entries(attrs).filter(([name]) => KIND_ATTRIBUTE.test(name) || isTestIdAttribute(name));
  return { axis, tag, classes, classPrefixes, attrs: Object.fromEntries(kinds), nth };
}
