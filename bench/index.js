// Runs the benchmarks that are named, or all of them, and prints a Markdown table for each.
// A long one has parts, which can be named too: `suite:ci`.
import { cpus, loadavg, totalmem } from 'node:os';
import { withBrowser } from './support/browser.js';

const NAMES = [
  'queries',
  'table',
  'steps',
  'learning',
  'records',
  'scaling',
  'suite',
  'recorder',
  'robustness',
  'stream',
  'crawl',
];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !NAMES.includes(name.split(':')[0]));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${NAMES.join(', ')}.`);
  process.exit(2);
}

const chromium = await withBrowser((browser) => browser.version());
const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} × ${cpus()[0].model}, ${memory} GB, Node ${process.version}, Chromium ${chromium}`);

for (const name of asked.length ? asked : NAMES) {
  const start = performance.now();
  const rows = await rowsOf(...name.split(':'));
  console.log(`\n## ${name} (${Math.round((performance.now() - start) / 1000)} s, load ${loadavg()[0].toFixed(1)})\n`);
  console.log('| measure | Likewise | peer | unit | ratio | target | met |\n| - | - | - | - | - | - | - |');
  for (const row of rows) console.log(lineOf(row));
}

async function rowsOf(name, part) {
  const { run, PARTS = { all: run } } = await import(`./${name}.js`);
  if (part && !PARTS[part])
    throw new Error(`"${name}" has no part "${part}". It has: ${Object.keys(PARTS).join(', ')}.`);
  const rows = [];
  for (const one of part ? [PARTS[part]] : Object.values(PARTS)) rows.push(...(await one()));
  return rows;
}

function lineOf({ name, ours, peer, unit, target, met }) {
  const ratio = typeof peer === 'number' ? ours / peer : undefined;
  const verdict = met === undefined ? '' : met ? 'yes' : '**no**';
  return `| ${[name, ours, peer, unit, ratio, target, verdict].map(cellOf).join(' | ')} |`;
}

function cellOf(value = '') {
  return typeof value === 'number' ? value.toLocaleString('en', { maximumSignificantDigits: 3 }) : value;
}
