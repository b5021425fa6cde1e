// Ranks the elements of a page by how much they look like a rule's target.
import type { Fingerprint } from '../../rule/memory.js';
import type { HoleValues, Path, Step } from '../../rule/path.js';
import { isElement, isWithin, type Root } from '../../tree/nodes.js';
import { isInRowOf, rowsOf } from './holes.js';
import { judgeAll, type Candidate } from './judge.js';
import { shortlist } from './shortlist.js';
import { see, type Seen } from './surroundings.js';
import { overlap, surveyOf, type PageNode, type Survey } from './survey.js';
import { familyOf } from './traits.js';
import { hasLetters } from '../../resolve/similarity.js';

/** What it is worth to stand in the row that the caller named. */
const NAMED_ROW = 3;

export interface Search {
  records: Fingerprint[];
  root: Root;
  selectors: Path[];
  values?: HoleValues;
  /** Elements to rank whatever they look like. */
  hits?: Element[];
  isExcluded: (element: Element) => boolean;
}

/** The candidates inside the root, the best first. */
export function rank(search: Search, survey: Survey = surveyOf(search.root)): Candidate[] {
  const { records, selectors, root, values = {}, hits = [], isExcluded } = search;
  const top = isElement(root) ? survey.nodeOf(root) : undefined;
  let nodes = top ? survey.nodes.slice(top.index + 1, top.last + 1) : survey.nodes;
  if (!top && root.ownerDocument) nodes = nodes.filter(({ element }) => isWithin(element, root));
  const hitSet = new Set(hits);
  const hitNodes = hits.length ? nodes.filter(({ element }) => hitSet.has(element)) : [];
  const filled = Object.values(values);
  const rows = Object.keys(values).map((hole) => rowsOf(hole, values, selectors, survey));
  if (filled.length) nodes = nodes.filter((node) => rows.every((row) => isInRowOf(node, row)));

  const listed = new Set([...hitNodes, ...records.flatMap((record) => shortlist(record, survey, nodes))]);
  // Only a field can stand in for a field.
  const isEligible = (node: PageNode): boolean =>
    familyOf(node) === 'field' || records.some((record) => familyOf(record) !== 'field');
  const seens = [...listed]
    .filter(({ element }) => !isExcluded(element))
    .map((node) => see(node, survey, isEligible(node)));
  const judged = records.map((record) => judgeAll(record, seens, filled));
  return seens
    .map(({ node }, i): Candidate => {
      const best = judged.map((candidates) => candidates[i]!).sort(byMerit)[0]!;
      if (!filled.length) return isMentionOnly(best.seen, selectors) ? { ...best, objection: 'row' } : best;
      const isShared = rows.some((row) => !isInRowOf(node, row, survey.twinsOf(node)));
      return { ...best, score: best.score + NAMED_ROW, objection: isShared ? 'row' : best.objection };
    })
    .sort((a, b) => b.score - a.score);
}

/** The best candidate that is something else, and not just a part or a wrapper of this one. */
export function rivalOf(candidate: Candidate, ranking: Candidate[]): Candidate | undefined {
  return ranking.find((other) => !other.objection && !isSameThing(candidate.seen, other.seen));
}

export function isSameThing(one: Seen, other: Seen): boolean {
  const labels = (label: Seen, control: Seen): boolean => label.tag === 'label' && label.text === control.label;
  const textCount = ({ from, to }: PageNode): number => to - from;
  return (
    (overlap(one.node, other.node) && Math.abs(textCount(one.node) - textCount(other.node)) < 2) ||
    labels(one, other) ||
    labels(other, one)
  );
}

/** The name that opened the target's row stands further along in this one, as a manager's does. */
function isMentionOnly({ scope, titles }: Seen, selectors: Path[]): boolean {
  const follows = ({ tag, heading }: Step): boolean =>
    tag === 'tr' && titles.slice(0, Math.max(0, titles.indexOf(heading as string))).some(hasLetters);
  return scope.tag === 'tr' && selectors.flat().some(follows);
}

function byMerit(one: Candidate, other: Candidate): number {
  return +!!one.objection - +!!other.objection || other.score - one.score;
}
