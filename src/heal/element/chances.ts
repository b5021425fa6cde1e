// Turns the scores of all candidates into chances, and decides. It reads no page, so the fitting script can run it too.
import { LEAST_CHANCE, WEIGHTS, type Clue, type Weights } from './weights.js';

/** How far each clue holds, from 0 to 1. One that is absent does not hold. */
export type Evidence = Partial<Record<Clue, number>>;

/** What a decision needs to know of a candidate. */
export interface Contender {
  evidence: Evidence;
  /** What rules it out, whatever its score. */
  objection?: string;
  /** Equal for an element, its tight wrappers and its parts. */
  thing: number;
  /** A selector takes it. */
  isHit?: boolean;
  /** It is a status line, a total or a toggle where the target was, so its words may be anything. */
  keepsSlot?: boolean;
}

export interface Chance<Some extends Contender> {
  /** The best of its thing's elements. */
  contender: Some;
  /** From 0 to 1: that this thing is the target, and neither another nor nothing. */
  chance: number;
}

/** Two hits tie while the second has this share of the first one's chance. */
const TIE = 0.1;

export function scoreOf(evidence: Evidence, weights: Weights = WEIGHTS): number {
  let score = 0;
  for (const clue in evidence) score += weights[clue as Clue] * evidence[clue as Clue]!;
  return score;
}

/** One for each thing that is not ruled out, the likeliest first. */
export function chancesOf<Some extends Contender>(contenders: Some[], weights?: Weights): Chance<Some>[] {
  const open = contenders
    .filter(({ objection }) => !objection)
    .map((contender) => ({ contender, chance: Math.exp(scoreOf(contender.evidence, weights)) }))
    .sort((a, b) => b.chance - a.chance);
  // "None of them" has the score 0.
  const total = open.reduce((sum, { chance }) => sum + chance, 1);
  const things = new Map<number, Chance<Some>>();
  for (const { contender, chance } of open) {
    const thing = things.get(contender.thing) ?? { contender, chance: 0 };
    things.set(contender.thing, { ...thing, chance: thing.chance + chance / total });
  }
  return [...things.values()].sort((a, b) => b.chance - a.chance);
}

/** The hits that are still the target. Several are a tie. */
export function exactAmong<Some extends Contender>(contenders: Some[], weights?: Weights): Some[] {
  const chances = chancesOf(contenders, weights);
  const hits = chances.flatMap(({ contender: { thing }, chance }) => {
    const own = contenders.filter((one) => one.thing === thing && one.isHit && !one.objection);
    return own.length
      ? {
          contender: own.reduce((a, b) => (scoreOf(b.evidence, weights) > scoreOf(a.evidence, weights) ? b : a)),
          chance,
        }
      : [];
  });
  const tied = hits.filter(({ chance }) => chance >= TIE * hits[0]!.chance);
  if (tied.reduce((sum, { chance }) => sum + chance, 0) >= LEAST_CHANCE.hit)
    return tied.map(({ contender }) => contender);
  const hasRival =
    !!chances[0] &&
    chances[0].chance > 0.5 &&
    !hits.some(({ contender }) => contender.thing === chances[0]!.contender.thing);
  return hasRival ? [] : hits.map(({ contender }) => contender).filter(({ keepsSlot }) => keepsSlot);
}

/** The candidate that a heal takes, if one is sure enough. A hidden one is no use. */
export function healAmong<Some extends Contender>([best]: Chance<Some>[]): Chance<Some> | undefined {
  return best && best.chance >= LEAST_CHANCE.heal && !best.contender.evidence.hidden ? best : undefined;
}
