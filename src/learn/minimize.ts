// Searches for the most stable few constraints that keep out everything unwanted.
import { matcher } from '../resolve/match.js';
import type { Path, Step } from '../rule/path.js';
import type { Constraint } from './constraints.js';
import { combine } from './merge.js';

const BEAM_WIDTH = 4;
const MOST_ROUNDS = 8;
/** What a search that still takes unwanted elements is expected to cost, for each doubling of their number. */
const STRAY_COST = 0.6;
const UNFINISHED_COST = 1;
/** Constraints are compared on a sample of the strays, which bounds the work on large pages. */
const SAMPLE_SIZE = 60;

export interface Choice {
  constraints: Constraint[];
  cost: number;
  /** The unwanted elements that it still takes. */
  strays: Element[];
}

/**
 * Every constraint on offer holds for all the examples, so any choice takes them all.
 * If no choice keeps out every unwanted element, the result is the one that comes closest.
 */
export function minimize(shape: Path, offers: Constraint[], unwanted: Element[], required: Constraint[] = []): Choice {
  const choose = (constraints: Constraint[], from: Element[]): Choice => ({
    constraints,
    cost: constraints.reduce((sum, { cost }) => sum + cost, 0),
    strays: from.filter(matcher(selectorOf(shape, constraints))),
  });
  let best = choose(required, unwanted);
  let beam = [best];
  for (let round = 0; round < MOST_ROUNDS && beam.length; round++) {
    const tried = new Set<string>();
    const next = beam
      .filter(({ strays }) => strays.length)
      .flatMap(({ constraints, strays }) => {
        const sample = strays.filter((_, i) => i % Math.ceil(strays.length / SAMPLE_SIZE) === 0);
        return offers.flatMap((offer) => {
          const extended = withLinks([...constraints, offer], offers);
          const key = extended
            .map((constraint) => offers.indexOf(constraint))
            .sort()
            .join();
          if (constraints.includes(offer) || tried.has(key)) return [];
          tried.add(key);
          const choice = choose(extended, sample);
          if (choice.strays.length === sample.length || (!best.strays.length && choice.cost >= best.cost)) return [];
          return {
            extended,
            strays,
            promise: choice.cost + outlook((choice.strays.length * strays.length) / sample.length),
          };
        });
      });
    beam = next
      .sort((a, b) => a.promise - b.promise)
      .slice(0, BEAM_WIDTH)
      .map(({ extended, strays }) => choose(extended, strays));
    best = [best, ...beam].sort((a, b) => a.strays.length - b.strays.length || a.cost - b.cost)[0]!;
  }
  for (const spare of best.constraints.toSorted((a, b) => b.cost - a.cost)) {
    if (required.includes(spare)) continue;
    const lighter = choose(
      withLinks(
        best.constraints.filter((kept) => kept !== spare),
        offers,
      ),
      unwanted,
    );
    if (lighter.strays.length === best.strays.length) best = lighter;
  }
  return best;
}

/** The last step of `shape`, and each step that a constraint applies to. */
export function selectorOf(shape: Path, constraints: Constraint[]): Path {
  return shape.flatMap(({ tag, anyNamespace }, index) => {
    const own = constraints.filter(({ step }) => step === index);
    if (!own.length && index < shape.length - 1) return [];
    const direct = constraints.some(({ step, parent }) => parent && step === index - 1);
    const bare: Step = { ...(direct && { axis: 'child' }), ...(tag && { tag }), ...(anyNamespace && { anyNamespace }) };
    return combine(bare, ...own.map(({ test }) => test));
  });
}

/** A place means nothing without the parent that it is counted in. */
function withLinks(constraints: Constraint[], offers: Constraint[]): Constraint[] {
  const placed = constraints.filter(({ test }) => test.nth !== undefined).map(({ step }) => step - 1);
  return [...new Set([...constraints, ...offers.filter(({ step, parent }) => parent && placed.includes(step))])];
}

function outlook(strays: number): number {
  return strays ? UNFINISHED_COST + STRAY_COST * Math.log2(strays) : 0;
}
