// What Likewise, codegen and @medv/finder find after seeded changes to a page: the right element, a wrong one, or none.
import { strictEqual } from 'node:assert';
import { fileURLToPath } from 'node:url';
import { load as cheerio } from 'cheerio';
import { buildSync } from 'esbuild';
import { openRules } from '../dist/esm/entries/index.js';
import { accountPage } from './support/account-page.js';
import { withBrowser } from './support/browser.js';
import { CHANGES } from './support/changes.js';
import { randomFrom } from './support/random.js';

const PAGES = 10;
const FIRST_SEED = Number(process.env.BENCH_SEED ?? 1);
const FINDER = buildSync({
  entryPoints: [fileURLToPath(import.meta.resolve('@medv/finder'))],
  bundle: true,
  globalName: 'medv',
  footer: { js: 'window.medv = medv' },
  write: false,
}).outputFiles[0].text;

export async function run() {
  const rules = await openRules({ heal: 'report', settleMs: 0 });
  const outcomes = [];
  await withBrowser(async (browser) => {
    const page = await browser.newPage();
    for (let seed = FIRST_SEED; seed < FIRST_SEED + PAGES; seed++) outcomes.push(...(await trial(page, rules, seed)));
  });
  const rows = Object.keys(CHANGES).map((change) => [change, outcomes.filter((each) => each.change === change)]);
  rows.push(['all changes', outcomes.filter(({ change }) => change !== 'none')]);
  return rows.map(([name, some]) => rowOf(name, some));
}

async function trial(page, rules, seed) {
  const original = cheerio(accountPage(randomFrom(seed)));
  const targets = original('[data-target]').attr('data-target', String).length;
  await show(page, original);
  await page.addScriptTag({ content: FINDER });
  const recorded = [];
  for (let target = 0; target < targets; target++) recorded.push(await record(page, rules, target));

  const outcomes = [];
  for (const [change, apply] of Object.entries(CHANGES)) {
    const changed = cheerio(original.html());
    apply(changed, randomFrom(`${seed} ${change}`));
    await show(page, changed);
    for (const [target, locators] of recorded.entries())
      for (const [tool, locator] of Object.entries(locators)) {
        const outcome = await locator.evaluateAll(judge, target);
        if (change === 'none') strictEqual(outcome, 'right', `${tool} fails on the page that it recorded.`);
        outcomes.push({ change, tool, outcome });
      }
  }
  return outcomes;
}

/** Moves the marks out of the markup. */
async function show(page, $) {
  await page.setContent($.html());
  await page.evaluate(() => {
    window.targets = [];
    for (const element of document.querySelectorAll('[data-target], [data-list]')) {
      if (element.dataset.target) window.targets[element.dataset.target] = element;
      element.removeAttribute('data-target');
      element.removeAttribute('data-list');
    }
  });
}

async function record(page, rules, target) {
  const finder = page.locator(await page.evaluate((i) => window.medv.finder(window.targets[i]), target));
  const name = `target ${target}`;
  await rules.learn(name, { kind: 'element', examples: [finder], replace: true });
  return { likewise: rules.locator(page, name), codegen: await finder.normalize(), finder };
}

/** Several elements count as none, since Playwright refuses to act on them. */
function judge(found, target) {
  if (found.length !== 1) return 'not found';
  return found[0] === window.targets[target] ? 'right' : 'wrong';
}

function rowOf(name, outcomes) {
  const [ours, codegen, finder] = ['likewise', 'codegen', 'finder'].map((tool) =>
    ['right', 'wrong', 'not found'].map(
      (outcome) => outcomes.filter((each) => each.tool === tool && each.outcome === outcome).length,
    ),
  );
  return {
    name,
    ours: ours.join(' / '),
    peer: `codegen ${codegen.join(' / ')}; finder ${finder.join(' / ')}`,
    unit: 'right / wrong / not found',
    target: 'none wrong',
    met: ours[1] === 0,
  };
}
