// Learns the list of the records' outer elements.
import { findExact } from '../../heal/index.js';
import { findAll } from '../../resolve/match.js';
import type { Costs } from '../../rule/costs.js';
import type { RecordRule } from '../../rule/data.js';
import type { Path } from '../../rule/path.js';
import { ancestorsOf, documentOf, isWithin, parentOf } from '../../tree/nodes.js';
import { hasText } from '../../tree/text.js';
import { learnList } from '../list.js';
import { combine, distinct } from '../merge.js';
import { branchesOf, unite } from '../union.js';
import type { Census } from './likes.js';
import { hasNothingNew, isAkin, resemblance } from './pattern.js';
import { rowGuardOf } from './rows.js';
import { selectorFor } from './selector.js';

const MOST_UNLIKE = 5;
/** What stands among the records, and shares less of their structure than this, is a pager, an advert or a note. */
const LEAST_RESEMBLANCE = 0.35;

type Container = NonNullable<RecordRule['container']>;

export interface ContainerLesson {
  census: Census;
  counterExamples: Element[];
  costs?: Partial<Costs>;
}

/** Nothing, where a lone example has no like on its page. */
export function learnContainer(previous: Container | undefined, lesson: ContainerLesson): Container | undefined {
  const { census, counterExamples, costs } = lesson;
  const { starts, span, opener } = census.outline;
  const first = starts[0]!;
  const page = documentOf(first);
  const isRefused = (element: Element): boolean => counterExamples.some((other) => isWithin(other, element));
  const sure = census.sure.filter((record) => !isRefused(record));
  const twins = sure.length > 1 ? sure : census.possible.filter((other) => resemblance(first, other) > 0.5);
  if (starts.length < 2 && !twins.length && !previous && !span && !/^(li|tr)$/.test(first.localName)) return undefined;

  const unlike = [...new Map(twins.map((twin) => [twin.getAttribute('class'), twin])).values()].slice(0, MOST_UNLIKE);
  let examples =
    starts.length > 1 ? starts : [...new Set([first, ...twins.slice(0, 1), ...twins.slice(-1), ...unlike])];
  if (!span) {
    const isKnown = sure.length > 1 && !census.isWeak && examples.every((example) => sure.includes(example));
    const members = isKnown ? sure : findExact(learnList(undefined, { examples, costs }), page);
    examples = raise(examples, widening([...new Set([...examples, ...members])]));
  }
  const learned = learnList(previous, { examples, costs });
  let selectors = distinct(learned.selectors.map((path) => path.with(-1, combine(path.at(-1)!, opener ?? {}))));
  if (sure.length > 1 && !census.isWeak) {
    const own = mended(selectors[0]!, { ...census, sure }, isRefused);
    if (own !== selectors[0]) selectors = [previous ? unite([...branchesOf(previous.selectors[0]!), own]) : own];
  }
  // Only what the user showed is kept as an example, so that a twin can still be refused later.
  const kept = (previous?.examples?.length ?? 0) + starts.length;
  return { ...learned, selectors, examples: learned.examples?.slice(0, kept) };
}

/** Keeps out the records that hold these elements. One that it does not take is noted too, so that it raises no doubt. */
export function refuse(container: Container, counterExamples: Element[]): Container {
  const members = counterExamples[0] ? findExact(container, documentOf(counterExamples[0])) : [];
  const refused = counterExamples.flatMap((other) => {
    const taken = members.filter((member) => isWithin(other, member) || isWithin(member, other));
    const isLike = (outer: Element): boolean =>
      !!members[0] && isAkin(outer, members[0]) && !members.some((member) => isWithin(member, outer));
    return taken.length ? taken : ([other, ...ancestorsOf(other)].find(isLike) ?? []);
  });
  if (!refused.length) return container;
  const learned = learnList(container, { examples: [], counterExamples: [...new Set(refused)] });
  return { ...container, except: learned.except, counterExamples: learned.counterExamples };
}

/** The path itself if it takes each record once and nothing else, and otherwise a new one. */
function mended(
  path: Path,
  { sure, possible, fillers = [], outline }: Census,
  isRefused: (element: Element) => boolean,
): Path {
  const { span, opener } = outline;
  const taken = new Set(findAll(path, documentOf(sure[0]!)));
  const holderOf = (record: Element): Element | undefined =>
    [record, ...(span ? [] : ancestorsOf(record))].find((outer) => taken.has(outer));
  const holders = sure.map(holderOf);
  const isComplete = !holders.includes(undefined) && new Set(holders).size === sure.length;
  const members = isComplete ? (holders as Element[]) : span ? sure : raise(sure, widening(sure));

  const wanted = new Set(members);
  const around = new Set(members.flatMap(ancestorsOf));
  const lists = new Set(members.map(parentOf));
  const beside = new Set(possible.flatMap((own) => [own, ...ancestorsOf(own)]));
  const isStray = (other: Element): boolean => {
    if (wanted.has(other) || isRefused(other) || !hasText(other)) return false;
    if (fillers.some((filler) => isWithin(filler, other))) return true;
    if (around.has(other) || ancestorsOf(other).some((outer) => wanted.has(outer))) return true;
    if (!beside.has(other) && !lists.has(parentOf(other))) return true;
    return (
      !span &&
      other.localName !== 'tr' &&
      [members[0]!, members.at(-1)!].every(
        (own) => resemblance(own, other) < LEAST_RESEMBLANCE && !hasNothingNew(other, own),
      )
    );
  };
  const found = isComplete && ![...taken].some(isStray) ? path : selectorFor({ members, isStray, opener });
  const guard = span || members.some(({ localName }) => localName !== 'tr') ? {} : rowGuardOf(members, [...taken]);
  return found.at(-1)!.anyOf ? found : found.with(-1, combine(found.at(-1)!, guard));
}

/** The record is the widest element that holds no other: a card, and not only the part that has the fields. */
function widening(members: Element[]): number {
  const parents = new Set(members.map(parentOf));
  const tags = new Set([...parents].map((parent) => parent?.localName));
  const holdsAnother = (parent: Element | null): boolean =>
    !parent || ancestorsOf(parent).some((outer) => parents.has(outer));
  const canWiden =
    members.length > 1 && parents.size === members.length && tags.size === 1 && ![...parents].some(holdsAnother);
  return canWiden ? 1 + widening(raise(members, 1)) : 0;
}

function raise(elements: Element[], levels: number): Element[] {
  return levels ? elements.map((element) => ancestorsOf(element)[levels - 1]!) : elements;
}
