// Finds a list again as a whole.
import { similarity } from '../resolve/similarity.js';
import type { Fingerprint } from '../rule/memory.js';
import { append } from '../tree/collections.js';
import { classesOf, isWithin } from '../tree/nodes.js';
import { isStableClass, stablePrefix } from '../tree/tokens.js';
import { testIdOf } from '../view/test-id.js';
import { isRendered } from '../view/visibility.js';
import type { Search } from './element/search.js';
import { nearText, sectionOf, withinOf } from './element/surroundings.js';
import { holds, parentsOf, surveyOf, type PageNode, type Survey } from './element/survey.js';
import { classWordsOf, joinWords, nameWordsOf } from './element/traits.js';

const SAMPLES = 3;
const ITEMS_READ = 5;
const PARTS_READ = 12;
/** How many levels may lie between a list and its items. */
const MAX_DEPTH = 6;
const PAGER_NAME = /\bpag(er|ination|ing)\b/;
const PAGER_TEXT = /^\W*(\d+|prev(ious)?|next|first|last|older|newer)( page)?\W*$/i;
const WEIGHTS = {
  samples: 4,
  template: 1.5,
  parts: 2,
  classes: 1,
  names: 2,
  within: 1,
  section: 1.5,
  tag: 0.5,
  count: 1,
};

/** The one objection that other evidence can outweigh. */
export const UNFAMILIAR = 'it has neither the recorded items nor their build and place';

export interface ListCandidate {
  items: PageNode[];
  record: Fingerprint;
  seen: Fingerprint;
  score: number;
  /** What rules it out, whatever its score. */
  objection?: string;
}

/** A list's look: `names` is of the element that holds it, `classes` what its items share. */
export function lookOfList(items: PageNode[], survey: Survey): Fingerprint {
  const [first, last] = [items[0]!, items.at(-1)!];
  const outers = parentsOf(first).filter((outer) => holds(outer, last));
  const read = items.slice(0, ITEMS_READ);
  const common = (wordsIn: (item: PageNode) => string): string => {
    const [words, ...others] = read.map((item) => wordsIn(item).split(' '));
    return joinWords(
      words!.filter((word) => others.filter((other) => other.includes(word)).length * 2 >= others.length),
    );
  };
  const partsOf = ({ index, last: end }: PageNode): PageNode[] =>
    survey.nodes.slice(index + 1, Math.min(end, index + PARTS_READ) + 1);
  const tags = common((item) =>
    partsOf(item)
      .map(({ tag }) => tag)
      .join(' '),
  );
  return {
    tag: first.tag,
    classes: common(classesAt),
    names: outers[0] && holderNameOf(outers[0]),
    section: sectionOf(
      [first, ...parentsOf(first)].find(({ parent }) => parent === outers[0])!,
      survey,
    ),
    within: withinOf(outers.slice(1)),
    parts: [tags, common((item) => partsOf(item).map(classesAt).join(' '))].filter(Boolean).join(', '),
    count: items.length,
    samples: [...new Set(read.map((item) => nearText(survey.textAt(item))))].filter(Boolean).slice(0, SAMPLES),
  };
}

/** The page's lists, the one most like the record first. */
export function rankLists(
  { records, root, isExcluded }: Omit<Search, 'selectors'>,
  survey = surveyOf(root),
): ListCandidate[] {
  const lists = listsIn(
    survey,
    (node) => node.element !== root && isWithin(node.element, root) && !isExcluded(node.element),
    // One element alone is a list only if it is a recorded item.
    (node) => records.some(({ tag, samples }) => tag === node.tag && samples?.includes(nearText(survey.textAt(node)))),
  );
  const looks = lists.map((items) => lookOfList(items, survey));
  return records
    .flatMap((record) => {
      const home = homeOf(record, survey);
      return lists.map((items, i): ListCandidate => {
        const seen = looks[i]!;
        const texts = new Set(items.map((item) => nearText(survey.textAt(item))));
        const samples =
          (record.samples ?? []).filter((text) => texts.has(text)).length /
          Math.min(record.samples?.length || 1, items.length);
        const isSame = isSameTemplate(record, seen);
        const score = scoreList(record, seen) + samples * WEIGHTS.samples + Number(isSame) * WEIGHTS.template;
        const objection = record.lookAlikes?.some(
          (other) => scoreList({ ...record, ...other }, seen) > scoreList(record, seen),
        )
          ? 'it is more like another list that was recorded on the page'
          : !home(items[0]!, seen)
            ? 'the place of the recorded list is still there, and this list is elsewhere'
            : samples < 0.5 && isPager(seen) && !isPager(record)
              ? 'it leads to other pages of a list'
              : samples < 0.5 && !isSame
                ? UNFAMILIAR
                : undefined;
        return { items, record, seen, score, objection };
      });
    })
    .sort((a, b) => b.score - a.score || b.items.length - a.items.length)
    .filter(({ items, objection }) => objection || items.some(({ element }) => isRendered(element)));
}

function scoreList(record: Fingerprint, seen: Fingerprint): number {
  const counts = [record.count ?? 1, seen.count!];
  let score =
    Number(record.tag === seen.tag) * WEIGHTS.tag + (Math.min(...counts) / Math.max(...counts)) * WEIGHTS.count;
  for (const trait of ['parts', 'classes', 'names', 'within', 'section'] as const)
    score += WEIGHTS[trait] * (record[trait] || seen[trait] ? similarity(record[trait], seen[trait]) : 0.5);
  return score;
}

/** Other items than those recorded, as on another day: then the build of an item and the place must both agree. */
function isSameTemplate(record: Fingerprint, seen: Fingerprint): boolean {
  const agrees = (trait: 'names' | 'section'): boolean => similarity(record[trait], seen[trait]) > 0.8;
  const [tags, tagsNow] = [record, seen].map(({ parts = '' }) => parts.split(',')[0]!);
  const sameTags = tags === tagsNow && record.tag === seen.tag;
  if (!seen.samples!.length !== !record.samples?.length) return false;
  // An item of many parts is a signature of its own, so there the wider surroundings are enough.
  const isSigned = sameTags && tags!.split(' ').length > 2 && (record.section ?? '') === seen.section;
  const isNear = similarity(record.within, seen.within) >= 0.5 || (!record.within && !seen.within);
  return (
    (isSigned && isNear) ||
    ((sameTags || similarity(record.parts, seen.parts) >= 0.5) && (agrees('names') || agrees('section')))
  );
}

/** A pager stands under the list's own heading, and is built like any list of links. */
function isPager({ names, classes, samples }: Fingerprint): boolean {
  return (
    PAGER_NAME.test(`${names} ${classes}`) || (!!samples?.length && samples.every((text) => PAGER_TEXT.test(text)))
  );
}

/** While the recorded holder or heading is on the page, the list is there or it is empty. */
function homeOf({ names, section }: Fingerprint, survey: Survey): (item: PageNode, seen: Fingerprint) => boolean {
  const holders = names ? survey.nodes.filter((node) => holderNameOf(node) === names) : [];
  const hasHeading = survey.headings.some(({ from }) => nearText(survey.texts[from]) === section);
  return (item, seen) =>
    (!holders.length || holders.some((holder) => holds(holder, item))) && (!hasHeading || seen.section === section);
}

/** Every set of elements that are reached from one holder by the same tags, whole and by each class. */
function listsIn(
  { nodes }: Survey,
  isTaken: (node: PageNode) => boolean,
  isKnown: (node: PageNode) => boolean,
): PageNode[][] {
  const groups = new Map<string, PageNode[]>();
  for (const node of nodes) {
    let way = node.tag;
    for (let holder = node.parent, depth = 0; holder && depth < MAX_DEPTH; holder = holder.parent, depth++) {
      append(groups, `${holder.index} ${way}`, node);
      way += ` ${holder.tag}`;
    }
  }
  const lists = new Map<string, PageNode[]>();
  const add = (items: PageNode[]): unknown =>
    (items.length > 1 || isKnown(items[0]!)) &&
    lists.set(`${items[0]!.index} ${items.at(-1)!.index} ${items.length}`, items);
  for (const group of groups.values()) add(group);
  for (const group of [...lists.values()]) {
    const classes = group.map(({ element }) => classesOf(element).map((name) => stablePrefix(name) ?? name));
    for (const name of [...new Set(classes.flat())].slice(0, PARTS_READ))
      if (isStableClass(name)) add(group.filter((_, i) => classes[i]!.includes(name)));
  }
  const all = [...lists.values()].map((items) => items.filter(isTaken)).filter((items) => items.length);
  // An item that has others of its kind beside it is a part of their list, and never a list of one.
  const hasCompany = (item: PageNode): boolean =>
    all.some(
      (items) =>
        items.includes(item) &&
        items.some((other) => other !== item && classesAt(other).split(' ')[0] === classesAt(item).split(' ')[0]),
    );
  return all.filter((items) => items.length > 1 || !hasCompany(items[0]!));
}

function classesAt({ element }: PageNode): string {
  return classWordsOf(element.getAttribute('class') ?? '');
}

function holderNameOf(holder: PageNode): string {
  const { element } = holder;
  return nameWordsOf(element.getAttribute('id') ?? testIdOf(element) ?? '') || classesAt(holder);
}
