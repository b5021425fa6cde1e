// Fits the weights of healing to a corpus of old and new pages, and reports on products that each fit left out.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { fit, withoutOutline } from './fit.js';
import { outcomeOf, printCalibration, printFigures } from './report.js';
import { samplesOf } from './samples.js';

const USAGE = `Usage: npm run fit-healing -- CORPUS [--write] [--cache FILE] [--outcomes FILE]

  --write          put the weights, fitted on all products, into the source
  --cache FILE     keep the samples there, and use them again
  --outcomes FILE  write every left-out outcome as JSON`;
const WEIGHTS_FILE = new URL('../../src/heal/element/weights.ts', import.meta.url);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: 'boolean' }, cache: { type: 'string' }, outcomes: { type: 'string' } },
});
const [corpus] = positionals;
if (!corpus || !existsSync(corpus)) {
  console.error(USAGE);
  process.exit(2);
}

const isCached = values.cache && existsSync(values.cache);
const samples = isCached ? JSON.parse(readFileSync(values.cache, 'utf8')) : await samplesOf(corpus);
if (values.cache && !isCached) writeFileSync(values.cache, JSON.stringify(samples));
const prior = JSON.parse(readFileSync(new URL('prior.json', import.meta.url), 'utf8'));

const fitted = fit(samples, prior);
const [outcomes, bareOutcomes] = [[], []];
for (const product of new Set(samples.map((sample) => sample.product))) {
  const own = samples.filter((sample) => sample.product === product);
  const weights = fitted.weightsWithout(product);
  outcomes.push(...own.map((sample) => outcomeOf(sample, weights)));
  bareOutcomes.push(...own.map((sample) => outcomeOf(withoutOutline(sample), weights)));
}
console.log('Each product, by weights fitted on the others:');
printFigures(outcomes);
printCalibration(outcomes);
console.log('The same for rules without an outline:');
printFigures(bareOutcomes);
if (values.outcomes) writeFileSync(values.outcomes, JSON.stringify(outcomes));

if (values.write) {
  const source = readFileSync(WEIGHTS_FILE, 'utf8');
  writeFileSync(
    WEIGHTS_FILE,
    source.replace(/^ {2}(\w+): -?[\d.]+,$/gm, (_, clue) => `  ${clue}: ${fitted.weights[clue]},`),
  );
}
