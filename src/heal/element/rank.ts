// Ranks the elements of a page by how much they look like a rule's target.
import { hasLetters } from '../../resolve/similarity.js';
import type { Path, Step } from '../../rule/path.js';
import { isElement, isWithin } from '../../tree/nodes.js';
import { blockerOf } from '../../view/usable.js';
import { partnerOf } from '../outline/evidence.js';
import { isInRowOf, rowsOf } from './holes.js';
import { judgeAll, type Candidate } from './judge.js';
import type { Search } from './search.js';
import { shortlist } from './shortlist.js';
import { see, type Seen } from './surroundings.js';
import { overlap, surveyOf, type PageNode, type Survey } from './survey.js';
import { familyOf } from './traits.js';

const STROKE = /^(use|path)$/;

/** The candidates inside the root, the best first. */
export function rank(search: Search, survey: Survey = surveyOf(search.root)): Candidate[] {
  const { records, selectors, root, values = {}, proofs, isExcluded } = search;
  const top = isElement(root) ? survey.nodeOf(root) : undefined;
  let nodes = top ? survey.nodes.slice(top.index + 1, top.last + 1) : survey.nodes;
  if (!top && root.ownerDocument) nodes = nodes.filter(({ element }) => isWithin(element, root));
  const hitNodes = proofs?.size ? nodes.filter(({ element }) => proofs.has(element)) : [];
  const filled = Object.values(values);
  const rows = Object.keys(values).map((hole) => rowsOf(hole, values, selectors, survey));
  if (filled.length) nodes = nodes.filter((node) => rows.every((row) => isInRowOf(node, row)));

  const paired = filled.length
    ? []
    : records.flatMap((record) => partnerOf(record, survey) ?? []).filter((node) => nodes.includes(node));
  const listed = new Set([...hitNodes, ...paired, ...records.flatMap((record) => shortlist(record, survey, nodes))]);
  // Only a field can stand in for a field.
  const isEligible = (node: PageNode): boolean =>
    familyOf(node) === 'field' || records.some((record) => familyOf(record) !== 'field');
  // A stroke of an icon is not a thing of its own.
  const isStroke = ({ tag }: PageNode): boolean =>
    STROKE.test(tag) && !records.some((record) => STROKE.test(record.tag));
  const seens = [...listed]
    .filter((node) => !isExcluded(node.element) && !isStroke(node))
    .map((node) => see(node, survey, isEligible(node)));
  const judged = records.map((record) => judgeAll(record, seens, survey, filled, proofs));
  const ranking = seens
    .map(({ node }, i): Candidate => {
      const best = judged.map((candidates) => candidates[i]!).sort(byMerit)[0]!;
      if (!filled.length) return isMentionOnly(best.seen, selectors) ? { ...best, objection: 'row' } : best;
      const isShared = rows.some((row) => !isInRowOf(node, row, survey.twinsOf(node)));
      return { ...best, objection: isShared ? 'row' : best.objection };
    })
    .sort((a, b) => b.score - a.score);
  const heads: Candidate[] = [];
  for (const candidate of ranking.toSorted(byMerit)) {
    const head = heads.find((other) => isSameThing(other.seen, candidate.seen));
    if (head) candidate.thing = head.thing;
    else heads.push(candidate);
  }
  return withoutBlocked(ranking);
}

/** Where a dialog has a good candidate, the page behind it has none. */
function withoutBlocked(ranking: Candidate[]): Candidate[] {
  const good = ranking.filter(({ objection, score }) => !objection && score > 0);
  const blocked = good.length > 1 ? good.filter(({ element }) => blockerOf(element)) : [];
  if (blocked.length === good.length) return ranking;
  return ranking.map((candidate) => (blocked.includes(candidate) ? { ...candidate, objection: 'covered' } : candidate));
}

function isSameThing(one: Seen, other: Seen): boolean {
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
  return (one.objection ? 1 : 0) - (other.objection ? 1 : 0) || other.score - one.score;
}
