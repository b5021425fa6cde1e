// Takes the best candidate if that is safe, and otherwise says why not.
import { isWithin } from '../tree/nodes.js';
import { openModalOf } from '../view/usable.js';
import { describe, OBJECTIONS, reasonsFor } from './element/explain.js';
import { withoutBystanders } from './element/gap.js';
import type { Candidate } from './element/judge.js';
import { rank, rivalOf, type Search } from './element/rank.js';
import { overlap, surveyOf } from './element/survey.js';
import { nameOf } from './element/traits.js';
import { CLEAR_LEAD, LEAST_LEAD, LEAST_SCORE } from './element/weights.js';
import { rankLists } from './list.js';

const LEAST_LIST_SCORE = 4.5;
const LEAST_LIST_LEAD = 1;
/** A candidate below this is not worth naming in a message. */
const FAINT_SCORE = -6;

export interface Healed {
  elements: Element[];
  /** From 0 to 1. */
  confidence: number;
  /** The target as recorded and as found, each in a few words. */
  recorded: string;
  found: string;
  /** The evidence for and against, in plain words. */
  reasons: string[];
}

export interface Verdict {
  healed?: Healed;
  explanation: string;
}

export function healElement(search: Search): Verdict {
  const survey = surveyOf(search.root);
  const ranking = withoutBystanders(rank(search, survey), survey);
  const open = preferModal(ranking.filter(({ objection }) => !objection));
  const [best] = open;
  const closest = best && best.score >= LEAST_SCORE ? best : ranking[0];
  const recorded = describe((closest?.record ?? search.records[0])!);
  const refuse = (why: string): Verdict => ({ explanation: `Recorded: ${recorded}. ${why}` });
  if (!closest || closest.score < FAINT_SCORE) return refuse('Nothing here is like it.');

  const { element, record, seen, evidence, score, objection } = closest;
  const found = describe({ ...seen, row: record.inRows && seen.titles.slice(0, 2).join(' | ') });
  const reasons = reasonsFor(record, seen, evidence);
  if (objection) return refuse(`Closest: ${found}, but ${OBJECTIONS[objection]}.`);
  if (evidence.hidden) return refuse(`Closest: ${found}, but it is hidden.`);
  if (score < LEAST_SCORE) return refuse(`Closest: ${found}, but too much differs: ${reasons.join('; ')}.`);
  const rival = rivalOf(closest, open);
  const lead = rival && seen.twin && !record.twin && nameOf(rival.seen) === nameOf(seen) ? CLEAR_LEAD : LEAST_LEAD;
  if (rival && score - rival.score < lead) {
    const tied = open.filter((other) => score - other.score < lead).slice(0, 5);
    return refuse(
      `These are about equally like it:${tied.map((each) => `\n  ${describe(each.seen)} at ${each.seen.path}`).join('')}`,
    );
  }
  return accept({ elements: [element], confidence: chanceOf(score, rival?.score), recorded, found, reasons });
}

export function healList(search: Search): Verdict {
  const ranking = rankLists(search);
  const open = ranking.filter(({ objection }) => !objection);
  const best = open[0] ?? ranking[0];
  const [recorded, found] = [best?.record ?? search.records[0], best?.seen].map(
    (look) => look && `a list of ${look.count} ${describe({ ...look, names: '', text: look.samples?.[0] })}`,
  ) as [string, string];
  const refuse = (why: string): Verdict => ({ explanation: `Recorded: ${recorded}. ${why}` });
  if (!best) return refuse('There is no list here.');
  if (best.objection || best.score < LEAST_LIST_SCORE)
    return refuse(`Closest: ${found}, but ${best.objection ?? 'too much differs'}.`);
  // The same items, taken a level higher or lower or only in part, are not another list.
  const rival = open.find(({ items }) => !items.some((item) => best.items.some((own) => overlap(item, own))));
  if (rival && best.score - rival.score < LEAST_LIST_LEAD)
    return refuse(
      `Two lists are about equally like it: ${found}, and one of ${rival.items.length} ${describe(rival.seen)}.`,
    );
  return accept({
    elements: best.items.map(({ element }) => element),
    confidence: chanceOf(best.score - LEAST_LIST_SCORE, rival && rival.score - LEAST_LIST_SCORE),
    recorded,
    found,
    reasons: reasonsFor(best.record, best.seen),
  });
}

function accept(healed: Healed): Verdict {
  return { healed, explanation: `Recorded: ${healed.recorded}. Closest: ${healed.found}, which only a heal can take.` };
}

/** The share of the best among itself, its rival and "none of them". */
function chanceOf(score: number, rivalScore = -Infinity): number {
  return Math.round(100 / (1 + Math.exp(-score) + Math.exp(rivalScore - score))) / 100;
}

function preferModal(candidates: Candidate[]): Candidate[] {
  const good = candidates.filter(({ score }) => score >= LEAST_SCORE);
  const modal = good.length > 1 && openModalOf(good[0]!.element.ownerDocument);
  const isInside = ({ element }: Candidate): boolean => !!modal && isWithin(element, modal);
  return good.some(isInside) ? candidates.filter(isInside) : candidates;
}
