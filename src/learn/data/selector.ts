// Writes a selector for records that are all known, where the list learner's own does not take just them.
import { findAll, passes } from '../../resolve/match.js';
import { hasNumberedAttribute } from '../../rule/path-tests.js';
import type { Path, Step, Test } from '../../rule/path.js';
import { append } from '../../tree/collections.js';
import { ancestorsOf, commonAncestor, descendantsOf, documentOf, parentOf } from '../../tree/nodes.js';
import { tagOf } from '../describe.js';
import { combine, distinct, mergeTests } from '../merge.js';
import { guardOf } from '../outliers.js';
import { unite } from '../union.js';
import { namesOf } from './names.js';

const ANCHORS_TRIED = 3;
const MARKS_TRIED = 4;
const MARKS_SEEN = 60;

export interface Wanted {
  members: Element[];
  /** Whether taking this element too would be a fault. */
  isStray: (element: Element) => boolean;
  opener?: Test;
}

/** It takes all the members, and as few strays as it can. */
export function selectorFor(wanted: Wanted): Path {
  const whole = bestFor(wanted);
  if (!whole.strays) return whole.path;
  const groups = new Map<string, Element[]>();
  for (const member of wanted.members)
    append(groups, [member, ...ancestorsOf(member)].map(({ localName }) => localName).join(), member);
  const members = new Set(wanted.members);
  const isStray = (element: Element): boolean => !members.has(element) && wanted.isStray(element);
  const parts = [...groups.values()].map((own) => bestFor({ ...wanted, members: own, isStray }));
  const isBetter = parts.reduce((sum, { strays }) => sum + strays, 0) < whole.strays;
  return isBetter ? unite(parts.map(({ path }) => path)) : whole.path;
}

function bestFor({ members, isStray, opener = {} }: Wanted): { path: Path; strays: number } {
  const page = documentOf(members[0]!);
  const wanted = new Set(members);
  let best = { path: [] as Path, strays: Infinity };
  for (const path of pathsTo(members, combine(guardOf(members), opener))) {
    let strays = findAll(path, page).filter((found) => !wanted.has(found) && isStray(found));
    let last = path.at(-1)!;
    for (const mark of strays.length ? [...marksIn(members, strays), ...classesAgainst(strays, members)] : []) {
      const left = strays.filter((stray) => passes(stray, mark));
      if (left.length < strays.length) [strays, last] = [left, combine(last, mark)];
    }
    // A path that needs no marks to keep others out is the surer one on the next page.
    const count = strays.length + (last === path.at(-1) ? 0 : 0.5);
    if (count < best.strays) best = { path: path.with(-1, last), strays: count };
    if (!count) break;
  }
  return { ...best, strays: Math.floor(best.strays) };
}

/** Each takes all the members. The shortest with names come first. */
function pathsTo(members: Element[], check: Test): Path[] {
  const top = commonAncestor(members.map((member) => parentOf(member) ?? member))!;
  const levels: Test[][] = [];
  for (let row = members; !row.includes(top); row = row.map((element) => parentOf(element)!))
    levels.push(testsOf([...new Set(row)]));
  const isLevel = members.every((member) => ancestorsOf(member)[levels.length - 1] === top);
  const [own = testsOf(members), ...above] = levels;
  const lasts = own.map((test) => combine(test, check));
  const child = (test: Test): Step => ({ axis: 'child', ...test });
  const line = [top, ...ancestorsOf(top)];
  const anchors = line.flatMap((outer) => namesOf(outer).filter(isLasting).slice(0, 1)).slice(0, ANCHORS_TRIED);
  const named = lasts.slice(0, -1);
  const holders = above.flatMap((tests, i) =>
    tests.slice(0, -1).map((test): Path => [
      test,
      ...above
        .slice(0, i)
        .map((inner) => child(inner.at(-1)!))
        .reverse(),
    ]),
  );
  const nearest = line.findIndex((outer) => namesOf(outer).some(isLasting));
  const down = line
    .slice(0, nearest < 0 ? undefined : nearest)
    .map(tagOf)
    .reverse();
  const descent = [...anchors.slice(0, 1), ...[...down, ...above.map(([test]) => test!).reverse()].map(child)];
  return [
    ...named.flatMap((last) => [...anchors.map((anchor) => [anchor, last]), [last]]),
    ...holders.flatMap((holder) => [
      [...holder, child(lasts[0]!)],
      [...anchors.slice(0, 1), ...holder, child(lasts[0]!)],
    ]),
    ...(isLevel && descent.length ? [[...descent, child(lasts[0]!)]] : []),
    [...anchors.slice(0, 1), lasts[0]!],
  ];
}

/** The names that all the elements have, and last their tag alone. */
function testsOf(elements: Element[]): Test[] {
  const tag = distinct(elements.map(tagOf)).reduce((a, b) => mergeTests(a, b));
  const names = distinct([elements[0]!, elements.at(-1)!].flatMap(namesOf)).map((name) => ({ ...name, tag: tag.tag }));
  return [...names.filter((name) => isLasting(name) && elements.every((element) => passes(element, name))), tag];
}

/** An id with a number in it belongs to one page. */
function isLasting({ attrs }: Test): boolean {
  return !hasNumberedAttribute({ attrs });
}

/** What all the members have inside, and some stray lacks. */
function marksIn(members: Element[], strays: Element[]): Test[] {
  const inside = descendantsOf(members[0]!).slice(0, MARKS_SEEN);
  const tests = distinct([...inside.flatMap(namesOf).filter(isLasting), ...inside.map(tagOf)]);
  const marks: Test[] = [];
  for (const test of tests) {
    const mark: Test = { has: [[test]] };
    const tells = (): boolean => strays.slice(0, MARKS_SEEN).some((stray) => !passes(stray, mark));
    if (marks.length < MARKS_TRIED && tells() && members.every((member) => passes(member, mark))) marks.push(mark);
  }
  return marks;
}

function classesAgainst(strays: Element[], members: Element[]): Test[] {
  return distinct(strays.slice(0, MARKS_SEEN).flatMap(namesOf))
    .filter((name) => name.classes && !members.some((member) => passes(member, name)))
    .map(({ classes }) => ({ not: [{ classes }] }));
}
