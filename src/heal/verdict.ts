// Takes the best candidate if that is safe, and otherwise says why not.
import { chancesOf, healAmong, type Chance } from './element/chances.js';
import { hitsOf } from './element/exact.js';
import { describe, describeCandidate, explainRefusal, FAINT_SCORE, reasonsFor } from './element/explain.js';
import type { Candidate } from './element/judge.js';
import { rank } from './element/rank.js';
import type { Search } from './element/search.js';
import { overlap } from './element/survey.js';
import { LEAST_CHANCE } from './element/weights.js';
import { rankLists } from './list.js';

const LEAST_LIST_SCORE = 4.5;
const LEAST_LIST_LEAD = 1;
const MOST_PROPOSALS = 3;

export interface Healed {
  elements: Element[];
  /** From 0 to 1. */
  confidence: number;
  /** The target as recorded and as found, each in a few words. */
  recorded: string;
  found: string;
  /** The evidence for and against, in plain words. */
  reasons: string[];
  /** It rests on what a passing test remembered, and on no rule. */
  isRemembered?: true;
}

export interface Verdict {
  healed?: Healed;
  explanation: string;
  /** With no heal: what a person might take, the likeliest first. */
  proposals?: Healed[];
}

export function healElement(search: Search): Verdict {
  const ranking = rank({ ...search, proofs: hitsOf(search).proofs });
  const chances = chancesOf(ranking);
  const taken = healAmong(chances);
  if (taken) return accept(healedOf(taken));

  const likely = chances.filter(
    ({ contender, chance }) => chance >= LEAST_CHANCE.proposal && !contender.evidence.hidden,
  );
  // A person may know that "Publish" is now "Send".
  const barred = ranking.filter(
    ({ objection, score, evidence }) =>
      /^(action|name|twin)$/.test(objection ?? '') &&
      score > FAINT_SCORE &&
      !evidence.takenByContext &&
      !evidence.takenLoosely,
  );
  const options = [
    ...likely,
    ...barred
      .filter((one, i) => barred.findIndex(({ thing }) => thing === one.thing) === i)
      .map((contender) => ({ contender, chance: 0 })),
  ];
  const proposals = options.slice(0, MOST_PROPOSALS).map(healedOf);
  return { explanation: explainRefusal(search, ranking, chances), proposals };
}

function healedOf({ contender, chance }: Chance<Candidate>): Healed {
  // Rounding must not promise certainty.
  const confidence = Math.min(Math.floor(chance * 100), 99) / 100;
  return { elements: [contender.element], confidence, ...describeCandidate(contender) };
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
