// Learns selectors with a hole, such as "the Delete button of {name}".
import { findAll, follow, matcher, passes } from '../resolve/match.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { HoleValues, Match, Path, Step, Test } from '../rule/path.js';
import { ancestorsOf, descendantsOf, documentOf, isWithin } from '../tree/nodes.js';
import { normalizeSpace, ownTextsOf, previewOf, textOf } from '../tree/text.js';
import { constraintsOf, costOf, isCell, type Constraint } from './constraints.js';
import { pathOf, placeOf, untypedText, tagOf, testOf, textMatch } from './describe.js';
import type { Lesson } from './lesson.js';
import { combine, conditionsOf, distinct, mergeTests } from './merge.js';
import { minimize, selectorOf } from './minimize.js';
import { itemOf, pictureOf } from './selectors.js';
import { branchesOf, unite } from './union.js';

export function selectorWithHoles(previous: Path[], { examples, holes = [], values = [] }: Lesson): Path[] {
  const branches = previous.flatMap(branchesOf);
  for (const [index, example] of examples.entries()) {
    const given = values[index];
    const missing = holes.find((hole) => (given ?? holes.length > 1) && !given?.[hole]);
    if (missing)
      throw new LikewiseError(
        `Say what stands in {${missing}} for ${previewOf(example)}: { locator, values: { ${missing}: '…' } }.`,
      );
    const isTaken = branches.some((path) => matcher(path, given)(example));
    if (!isTaken) branches.push(selectorFor(example, examples, holes, given));
  }
  return [unite(branches)];
}

function selectorFor(example: Element, examples: Element[], holes: string[], given?: HoleValues): Path {
  const row = rowOf(example, examples, given);
  const depth = [example, ...ancestorsOf(example)].indexOf(row);
  const path = pathOf(example);
  const top = path.length - 1 - depth;
  const chain = path.slice(top + 1).map(({ axis, tag, anyNamespace }): Step => ({ axis, tag, anyNamespace }));
  const rows = [...(row.parentElement?.children ?? [])].filter(
    (other) => other !== row && other.localName === row.localName,
  );
  const peers = [...examples.filter((other) => other !== example && other.localName === example.localName)];
  if (!peers.length) peers.push(...rows.flatMap((other) => follow(chain, other)));

  const keys = holes.map((hole) => keyOf(row, example, hole, given?.[hole]));
  const own = ownTraits(example, peers, examples.length > 1);
  const kind = rows
    .map(testOf)
    .reduce((a, b) => (conditionsOf(mergeTests(a, b)).length ? mergeTests(a, b) : a), testOf(row));
  const shape = path.map((step, index): Step => {
    const { axis, tag, anyNamespace, nth } = step;
    if (index < top) return step;
    if (index === top) return { axis, tag, anyNamespace, classes: rows.length ? kind.classes : undefined };
    return { axis, tag, anyNamespace, ...(index === path.length - 1 && own), nth };
  });
  const offers = constraintsOf(shape).sort((a, b) => a.cost - b.cost);
  const named = (index: number): Constraint[] =>
    offers.filter(({ step, test }) => step === index && conditionsOf(test).length).slice(0, 1);
  const picture = pictureOf(example, path.length - 1);
  const label = depth ? (picture.length ? picture : named(path.length - 1)) : [];
  // A row with a name of its own cannot be taken for the list around it, so the way down from it may vary.
  const isLoose =
    (named(top).length > 0 || row.localName === 'tr') && findAll(selectorOf(shape, label), row).length === 1;
  const required = [
    ...named(top),
    ...offers.filter(({ step, parent }) => !isLoose && parent && step >= top),
    ...keys.map((test) => ({ step: top, test, cost: 0 })),
    ...label,
  ];
  // With the holes open, the selector may take one element in each like row, and nothing else.
  const isPeer = (other: Element): boolean =>
    examples.includes(other) || (!isWithin(other, row) && isWithin(other, row.parentElement?.parentElement ?? row));
  const unwanted = findAll(selectorOf(shape, []), documentOf(example)).filter(
    (other) => other !== example && !isPeer(other),
  );
  const anyKey = required.map((constraint) =>
    keys.includes(constraint.test) ? { ...constraint, test: {} } : constraint,
  );
  const found = minimize(shape, offers, unwanted, anyKey).constraints.filter(
    (constraint) => !anyKey.includes(constraint),
  );
  return selectorOf(shape, [...required, ...found]);
}

/** The element that holds both the example and the words in its holes. */
function rowOf(example: Element, examples: Element[], given?: HoleValues): Element {
  const outward = [example, ...ancestorsOf(example)];
  if (given) {
    const row = outward.find((outer) => Object.values(given).every((value) => holderOf(outer, value)));
    if (row) return row;
    throw new LikewiseError(
      `No element near ${previewOf(example)} has the text ${Object.values(given).map(quote).join(' and ')}. Give the whole text as the page shows it.`,
    );
  }
  const others = examples.filter((other) => other !== example);
  const words = (element: Element): string[] => textOf(element).split(' ');
  if (
    textOf(example) &&
    others.length &&
    others.every((other) => textOf(other) && words(other)[0] !== words(example)[0])
  )
    return example;
  const own = others.length ? outward.filter((outer) => !others.some((other) => isWithin(other, outer))) : outward;
  const item = own.find((outer) => outer === itemOf(outer) && textOf(outer) !== textOf(example));
  const row = item ?? (others.length ? own.at(-1) : undefined);
  if (row && textOf(row) !== textOf(example)) return row;
  throw new LikewiseError(
    `It is not clear what fills the hole for ${previewOf(example)}. Give a second example, or { locator, values }.`,
  );
}

/** Where in the row the hole's words stand. Without an example of them, they may be any one text in it. */
function keyOf(row: Element, example: Element, hole: string, value?: string): Test {
  const match: Match = { hole };
  const holder = value === undefined ? undefined : holderOf(row, value);
  if (!holder)
    return row === example
      ? { text: match }
      : { anyOf: [{ has: [[{ text: match }]] }, { ownText: match }, { has: [[{ ownText: match }]] }] };
  const words = textOf(holder) === normalizeSpace(value!) ? { text: match } : { ownText: match };
  const down = [holder, ...ancestorsOf(holder)].filter((inner) => inner !== row && isWithin(inner, row)).reverse();
  const steps = down.map((inner): Step => ({
    axis: 'child',
    ...tagOf(inner),
    ...(isCell(tagOf(inner)) && { nth: placeOf(inner).nth }),
  }));
  return steps.length ? { has: [[...steps.slice(0, -1), combine(steps.at(-1)!, words)]] } : words;
}

function holderOf(row: Element, value: string): Element | undefined {
  const text = normalizeSpace(value);
  return [row, ...descendantsOf(row)].find((inner) => textOf(inner) === text || ownTextsOf(inner).includes(text));
}

/** What the example shares with its peers in other rows: with all of them if they are examples, or else with one. */
function ownTraits(example: Element, peers: Element[], areExamples: boolean): Test {
  const text = textMatch(untypedText(example));
  const [firstWord = ''] = untypedText(example).split(' ');
  const labels = ['aria-label', 'title'].flatMap((name) => {
    const word = /^\S+ /.exec(example.getAttribute(name) ?? '')?.[0];
    return word ? { attrs: { [name]: { starts: word } } } : [];
  });
  const traits: Test[] = [
    ...conditionsOf({ ...testOf(example), text }),
    ...labels,
    ...(firstWord ? [{ text: { starts: `${firstWord} ` } }] : []),
  ];
  const shared = distinct(traits).filter((trait) => {
    const has = (peer: Element): boolean => passes(peer, trait);
    return has(example) && (areExamples ? peers.every(has) : !peers.length || peers.some(has));
  });
  return combine(
    {},
    ...shared.sort(
      (a, b) => costOf(b) - costOf(a) || Number(typeof a.text === 'string') - Number(typeof b.text === 'string'),
    ),
  );
}
