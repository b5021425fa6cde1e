// Learns the rule for one thing from sightings of it.
import { surveyOf } from '../heal/element/survey.js';
import { familyOf, traitsOf } from '../heal/element/traits.js';
import { findAll, matcher } from '../resolve/match.js';
import { isCommand } from '../resolve/similarity.js';
import type { Learned } from '../rule/common.js';
import type { ElementRule } from '../rule/element.js';
import { testsIn } from '../rule/path-tests.js';
import type { Path, Step } from '../rule/path.js';
import { ancestorsOf, documentOf } from '../tree/nodes.js';
import { valueCaptionOf } from '../view/values.js';
import { subsumes } from './align.js';
import { constraintsOf } from './constraints.js';
import { ignoredOf } from './describe.js';
import { addTraces, isExcepted, portraitOf, refind, traceOf } from './examples.js';
import { selectorWithHoles } from './holes.js';
import type { Lesson } from './lesson.js';
import { remember } from './memory.js';
import { combine, distinct, same } from './merge.js';
import { namesakeBoxes } from './namesakes.js';
import { rowKeysOf, type RowKey } from './row-keys.js';
import { itemOf, placedSelector, selectorsFor } from './selectors.js';
import { branchesOf, unite } from './union.js';

type Rule = Learned<ElementRule>;

/** The selectors so far, and the traces of the sightings that they stand for. */
interface Known {
  selectors: Path[];
  traces: Path[];
  /** The sightings show different content in one place of a list. */
  isSlot?: boolean;
}

export function learnElement(previous: Rule | undefined, lesson: Lesson): Rule {
  const { name, examples, counterExamples = [], holes = [] } = lesson;
  const survey = examples[0] && surveyOf(examples[0]);
  const portraits = examples.map(portraitOf);
  const exclusions = addTraces(
    previous,
    lesson,
    portraits.map((portrait) => traceOf(portrait)),
  );
  const present = [...examples, ...(examples[0] ? refind(previous?.examples, examples[0]) : [])];
  const allowed = (other: Element): boolean => present.includes(other);

  // What a test asserts must never choose the element, or a wrong value elsewhere would pass.
  const isValue =
    examples.length > 0 &&
    examples.every(
      (example) => (lesson.isAsserted || valueCaptionOf(example)) && familyOf(traitsOf(example)) === 'content',
    );
  let known: Known = { selectors: previous?.selectors ?? [], traces: previous?.examples ?? [] };
  if (holes.length) known = { selectors: selectorWithHoles(known.selectors, lesson), traces: exclusions.examples! };
  else
    for (const [index, example] of examples.entries()) {
      const node = survey!.nodeOf(example);
      const keys = node ? rowKeysOf(node, survey!, name) : [];
      known = addSighting(
        known,
        example,
        isValue ? withoutText(portraits[index]!) : portraits[index]!,
        keys,
        allowed,
        (other) => isExcepted(other, exclusions),
      );
    }

  const ignored = Object.assign({}, previous?.ignored, ...examples.map(ignoredOf)) as NonNullable<Rule['ignored']>;
  const texts = distinct(known.traces.map((trace) => trace.at(-1)!.text));
  if (
    texts.length > 1 &&
    known.selectors.every((path) => testsIn(path.slice(-1)).every(({ text }) => text === undefined))
  )
    ignored.text = 'varies';
  const namesakesIn = holes.length ? [] : namesakeBoxes(previous?.namesakesIn ?? [], known.selectors, present);
  return {
    kind: 'element',
    ...(namesakesIn.length && { namesakesIn }),
    selectors: known.selectors,
    ...exclusions,
    examples: distinct(known.traces),
    ...(Object.keys(ignored).length && { ignored }),
    ...remember(previous, {
      kind: 'element',
      name,
      survey,
      examples,
      members: examples,
      counterExamples,
      hasHoles: holes.length > 0,
      isSlot: known.isSlot,
      isValue,
    }),
  };
}

function addSighting(
  known: Known,
  example: Element,
  portrait: Path,
  keys: RowKey[],
  allowed: (other: Element) => boolean,
  excepted: (other: Element) => boolean,
): Known {
  const own = selectorsFor(example, portrait, keys, allowed);
  const placed = itemOf(example) ? [placedSelector(example, portrait, allowed)] : [];
  const trace = traceOf(
    portrait,
    [...own, ...placed].flatMap(({ constraints }) => constraints),
  );
  const done = (selectors: Path[]): Known => ({ selectors: distinct(selectors), traces: [...known.traces, trace] });
  const paths = own.map(({ path }) => path);
  if (!known.selectors.length) return done(paths);

  const strays = (path: Path): boolean =>
    findAll(path, documentOf(example)).some((hit) => !allowed(hit) && !excepted(hit));
  const isExact = (path: Path): boolean => matcher(path)(example) && !strays(path);
  const coversEarlier = (path: Path): boolean =>
    known.traces.length > 0 && known.traces.every((earlier) => subsumes(path, earlier));

  // What holds for every sighting is what the thing is; the rest was chance.
  const shared = [...known.selectors, ...paths].filter((path) => coversEarlier(path) && isExact(path));
  if (shared.length) return done(shared);
  // The same name under a new number is the same row, made afresh.
  const looser = keys.length > 1 ? selectorsFor(example, portrait, keys.slice(0, 1), allowed) : [];
  const sharedByName = looser.map(({ path }) => path).filter((path) => coversEarlier(path) && isExact(path));
  if (sharedByName.length) return done(sharedByName);
  if (showsOtherContent(example, portrait, known.traces) && coversEarlier(placed[0]!.path))
    return { ...done([placed[0]!.path]), isSlot: true };

  const narrowed = [...known.selectors, ...paths].map((path) =>
    path.length === 1 && !isNamed(path[0]!) ? withinShared(path, portrait, known.traces) : path,
  );
  const united = uniteEndings(narrowed).filter((path) => !strays(path) || !isSpare(path, narrowed, known.traces));
  return done([...united.filter((path) => !strays(path)), ...united.filter(strays)]);
}

function withoutText(portrait: Path): Path {
  const { text: _text, ownText: _ownText, heading: _heading, ...rest } = portrait.at(-1)!;
  return portrait.with(-1, rest);
}

/** True for an item of a list in which none of the earlier sightings' words are left: "the first result". */
function showsOtherContent(example: Element, portrait: Path, traces: Path[]): boolean {
  const item = itemOf(example);
  // "Sign in" and "Log in" in one place of a menu are one command, reworded.
  const says = (path: Path): string => (typeof path.at(-1)!.text === 'string' ? (path.at(-1)!.text as string) : '');
  if (!item || [portrait, ...traces].every((path) => isCommand(says(path)))) return false;
  const depth = ancestorsOf(example).indexOf(item) + 2;
  const wordsIn = (path: Path): unknown[] => path.slice(-depth).flatMap(({ text, heading }) => text ?? heading ?? []);
  const words = wordsIn(portrait);
  // In a row, a button keeps its words while the row's change; a link that is all of its item has only its own.
  return traces.every((trace) => !wordsIn(trace).some((earlier) => words.some((now) => same(earlier, now))));
}

function isNamed({ attrs = {} }: Step): boolean {
  return Object.keys(attrs).some((name) => name === 'id' || name === 'name' || name.startsWith('data-'));
}

/** Puts a selector without context under the nearest headed box that holds every sighting. */
function withinShared(path: Path, portrait: Path, traces: Path[]): Path {
  const boxes = constraintsOf(portrait)
    .filter(({ step, test }) => step < portrait.length - 1 && test.heading)
    .map(({ step, test }) => combine({ tag: portrait[step]!.tag }, test));
  const box = boxes.findLast((test) => traces.every((trace) => subsumes([test, {}], trace)));
  return box && path[0]!.axis === undefined ? [box, ...path] : path;
}

/** Selectors that differ only in their last step become one, with the common part factored out. */
function uniteEndings(paths: Path[]): Path[] {
  const families = new Map<string, Path[]>();
  for (const [index, path] of paths.entries()) {
    const key = path.length > 1 && path.at(-1)!.nth === undefined ? JSON.stringify(path.slice(0, -1)) : String(index);
    families.set(key, [...(families.get(key) ?? []), ...branchesOf(path)]);
  }
  return Array.from(families.values(), unite);
}

/** True if every earlier sighting that the selector stands for has another one too. */
function isSpare(path: Path, all: Path[], traces: Path[]): boolean {
  const served = traces.filter((trace) => subsumes(path, trace));
  const earliest = all.findIndex((other) => same(other, path));
  return (
    served.length > 0 &&
    served.every((trace) => all.slice(0, Math.max(earliest, 0)).some((other) => subsumes(other, trace)))
  );
}
