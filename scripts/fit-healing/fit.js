// Fits the weights of a conditional logit model, in which "none of the candidates" has the score 0.
import { inverse, Matrix } from 'ml-matrix';
import { OUTLINE_CLUES } from '../../dist/esm/heal/element/weights.js';

/** How strongly each weight is held to its prior, so that a clue which the corpus seldom shows keeps its sense. */
const PULL = 4;
const HELD = 1000;
const MOST_ROUNDS = 30;
const LEAST_STEP = 0.02;
/** A plain hit is never scored, so it only hints at the weights. */
const PLAIN_SHARE = 0.1;
/** Rules stored without an outline are judged by the same weights. */
const NO_OUTLINE_SHARE = 0.35;

/** Few releases move things far. A copy in which everything has moved keeps the place from outweighing the words. */
const MOVED_SHARE = 0.5;
const PLACE_CLUES = ['box', 'plainBox', 'twinBox', 'sameSlot', 'samePath'];
const PLACE_LEFT = 0.25;
/** Each target is there twice and deleted twice. This makes it absent in one case of five, as in real redesigns. */
const DELETED_SHARE = 0.25;

export function shareOf({ kind }) {
  return kind.startsWith('deleted') ? DELETED_SHARE : 1;
}

/** Gives the weights from all samples, and a function for those from all but one product's. */
export function fit(samples, prior) {
  const clues = Object.keys(prior);
  const places = new Map(clues.map((clue, i) => [clue, i]));
  const choices = samples.flatMap((sample) => choicesOf(sample, places));
  const pulls = Object.values(prior).map((weight) => ({ weight, pull: PULL }));
  const named = (weights) => Object.fromEntries(clues.map((clue, i) => [clue, Math.round(weights[i] * 10) / 10]));
  let all = Object.values(prior);
  // A likeness must never count against a candidate, so a weight that changes its sign is held at 0.
  for (;;) {
    all = climb(choices, pulls, all, (weights) => inverseCurvature(choices, pulls, weights));
    const turned = pulls.filter(({ weight }, i) => weight * all[i] < 0);
    if (!turned.length) break;
    for (const pull of turned) Object.assign(pull, { weight: 0, pull: HELD });
  }
  // One product changes the curvature little, and it only steers the way to the optimum.
  const steering = inverseCurvature(choices, pulls, all);
  const without = (product) => choices.filter((choice) => choice.product !== product);
  return {
    weights: named(all),
    weightsWithout: (product) => named(climb(without(product), pulls, all, () => steering)),
  };
}

export function withoutOutline(sample) {
  const without = (evidence) =>
    Object.fromEntries(Object.entries(evidence).filter(([clue]) => !OUTLINE_CLUES.includes(clue)));
  return {
    ...sample,
    contenders: sample.contenders.map((one) => ({
      ...one,
      evidence: without(one.evidence),
      objection: one.objection === 'taken' ? undefined : one.objection,
    })),
  };
}

function moved(sample) {
  const faded = (evidence) =>
    Object.fromEntries(
      Object.entries(evidence).map(([clue, value]) => [clue, PLACE_CLUES.includes(clue) ? PLACE_LEFT * value : value]),
    );
  return { ...sample, contenders: sample.contenders.map((one) => ({ ...one, evidence: faded(one.evidence) })) };
}

function choicesOf(sample, places) {
  const choiceOf = ({ contenders, plain, product }, share) => ({
    product,
    share: share * shareOf(sample) * (plain ? PLAIN_SHARE : 1),
    options: contenders
      .filter(({ objection }) => !objection)
      .map(({ evidence, isRight }) => ({
        isRight,
        places: Uint8Array.from(Object.keys(evidence), (clue) => places.get(clue)),
        values: Float64Array.from(Object.values(evidence)),
      })),
  });
  return [
    choiceOf(sample, 1),
    choiceOf(withoutOutline(sample), NO_OUTLINE_SHARE),
    choiceOf(moved(sample), MOVED_SHARE),
  ];
}

/** Newton's method. */
function climb(choices, prior, start, steeringAt) {
  let weights = Float64Array.from(start);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const step = steeringAt(weights)
      .mmul(Matrix.columnVector(gradientOf(choices, prior, weights)))
      .to1DArray();
    const longest = Math.max(...step.map(Math.abs));
    // The first steps overshoot.
    weights = weights.map((weight, i) => weight + step[i] / Math.max(1, longest));
    if (longest < LEAST_STEP) break;
  }
  return weights;
}

function chancesOf({ options }, weights) {
  const odds = options.map(({ places, values }) => {
    let score = 0;
    for (let i = 0; i < places.length; i++) score += weights[places[i]] * values[i];
    return Math.exp(score);
  });
  const total = odds.reduce((sum, own) => sum + own, 1);
  return odds.map((own) => own / total);
}

function gradientOf(choices, prior, weights) {
  const gradient = weights.map((weight, i) => prior[i].pull * (prior[i].weight - weight));
  for (const choice of choices) {
    const chances = chancesOf(choice, weights);
    const right = chances.reduce((sum, chance, i) => sum + (choice.options[i].isRight ? chance : 0), 0);
    choice.options.forEach(({ places, values, isRight }, option) => {
      const error = choice.share * ((isRight ? chances[option] / right : 0) - chances[option]);
      for (let i = 0; i < places.length; i++) gradient[places[i]] += error * values[i];
    });
  }
  return Array.from(gradient);
}

function inverseCurvature(choices, prior, weights) {
  const curvature = Matrix.diag(prior.map(({ pull }) => pull)).to2DArray();
  const addSquare = (places, values, factor) => {
    for (let i = 0; i < places.length; i++)
      for (let j = 0; j < places.length; j++) curvature[places[i]][places[j]] += factor * values[i] * values[j];
  };
  for (const choice of choices) {
    const mean = new Map();
    chancesOf(choice, weights).forEach((chance, option) => {
      if (chance < 1e-3) return;
      const { places, values } = choice.options[option];
      addSquare(places, values, choice.share * chance);
      places.forEach((place, i) => mean.set(place, (mean.get(place) ?? 0) + chance * values[i]));
    });
    addSquare(Uint8Array.from(mean.keys()), Float64Array.from(mean.values()), -choice.share);
  }
  return inverse(new Matrix(curvature));
}
