// Decides samples as the product does, and counts the outcomes.
import { chancesOf, exactAmong, healAmong } from '../../dist/esm/heal/element/chances.js';
import { LEAST_CHANCE } from '../../dist/esm/heal/element/weights.js';
import { append } from '../../dist/esm/tree/collections.js';
import { shareOf } from './fit.js';

const BANDS = [0.2, 0.5, 0.8, 0.9, 0.95, 0.99, 1.01];

/** `answer` is what the rule takes. `best` is the likeliest candidate where no selector decided. */
export function outcomeOf(sample, weights) {
  if (sample.plain) return { sample, by: 'plain hit', answer: sample.plain };
  const hits = exactAmong(sample.contenders, weights);
  if (hits.length) return { sample, by: 'hit', answer: hits.length === 1 ? hits[0] : undefined };
  const chances = chancesOf(
    sample.contenders.filter(({ isNamesake }) => !isNamesake),
    weights,
  );
  return { sample, by: 'heal', answer: healAmong(chances)?.contender, best: chances[0] };
}

export function printFigures(outcomes) {
  const groups = new Map();
  for (const outcome of outcomes) append(groups, `${outcome.sample.family}, ${outcome.sample.kind}`, outcome);
  const rows = [...groups].map(([name, some]) => {
    const there = some.filter(({ sample }) => sample.isThere);
    const wrong = some.filter(({ answer }) => answer && !answer.isRight);
    const right = there.filter(({ answer }) => answer?.isRight);
    return [
      name,
      { targets: some.length, 'right %': percent(right, there), wrong: wrong.length, 'wrong %': percent(wrong, some) },
    ];
  });
  console.table(Object.fromEntries(rows));
}

export function printCalibration(outcomes) {
  const bests = outcomes.flatMap(({ best, sample }) => (best ? { ...best, share: shareOf(sample) } : []));
  const mean = (some, valueOf) =>
    +(
      (100 * some.reduce((sum, one) => sum + one.share * valueOf(one), 0)) /
      some.reduce((sum, one) => sum + one.share, 0)
    ).toFixed(1);
  const rows = BANDS.slice(1).map((top, i) => {
    const some = bests.filter(({ chance }) => chance >= BANDS[i] && chance < top);
    const [said, right] = [mean(some, ({ chance }) => chance), mean(some, ({ contender }) => +contender.isRight)];
    return [`from ${BANDS[i]}`, { candidates: some.length, 'confidence %': said, 'right %': right }];
  });
  console.table(Object.fromEntries(rows));
  const refused = outcomes.filter(({ answer, sample, by }) => by === 'heal' && !answer && sample.isThere);
  const proposed = refused.filter(({ best }) => best?.chance >= LEAST_CHANCE.proposal);
  const right = proposed.filter(({ best }) => best.contender.isRight);
  console.log(
    `Of ${refused.length} refusals with the target there, ${proposed.length} have a proposal. The first is right in ${right.length}.`,
  );
}

function percent(part, whole) {
  return whole.length ? +((100 * part.length) / whole.length).toFixed(1) : '';
}
