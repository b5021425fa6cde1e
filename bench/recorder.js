// How long the recorder takes to answer a click, with highlights or with a step, on a page of 5,000 elements.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { LiveScenario } from '../dist/esm/codegen/live/scenario.js';
import { findBrowser } from '../dist/esm/playwright/browser.js';
import { attachRecorder, RecordingSession } from '../dist/esm/playwright/recorder/index.js';
import { loadConfig } from '../dist/esm/project/config.js';
import { RuleStore } from '../dist/esm/project/store.js';

const TARGET_MS = 100;
const PAGE_LOADS = 3;
const BETWEEN_CLICKS_MS = 300;
const CARDS = 550;
const FIELDS = 20;

/** The recorder learns ahead while the pointer rests on an element. A click with no rest has to do all the work. */
const MANNERS = { 'pointer at rest for 400 ms': 400, 'no rest': 0 };

/** Each has a page load of its own, so the first click runs code that the browser has not yet compiled. */
const SCENARIOS = {
  list: ['.card:nth-child(2) h3', '.card.sponsored h3'],
  element: ['.card:nth-child(2) button'],
  field: ['[name=f1]'],
  value: ['.total'],
  record: ['.card:nth-child(2) h3', '.card:nth-child(2) .price'],
};

/** In a scenario, the page hears of a press only once the element is worded. */
const WORDING_TARGET_MS = 500;
const STEPS = {
  'I click "Buy" within "Product 1"': '.card:nth-child(2) button',
  'I click "Filter 1" field': '[name=f1]',
};

export async function run() {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const rows = [];
  try {
    for (const [manner, aimMs] of Object.entries(MANNERS))
      for (const [kind, clicks] of Object.entries(SCENARIOS)) {
        const runs = [];
        for (let i = 0; i < PAGE_LOADS; i++) runs.push(await timeClicks(browser, kind, clicks, aimMs));
        // The median of each click, and of those the slowest.
        const ours = Math.max(
          ...clicks.map((_, i) => runs.map((times) => times[i]).sort((a, b) => a - b)[PAGE_LOADS >> 1]),
        );
        const name = `recorder, click to highlights on 5,000 elements: ${kind}, ${manner}`;
        rows.push({ name, ours: Math.round(ours), unit: 'ms', target: `at most ${TARGET_MS}`, met: ours <= TARGET_MS });
      }
    for (const [step, selector] of Object.entries(STEPS)) {
      const runs = [];
      for (let i = 0; i < PAGE_LOADS; i++) runs.push(await timeWording(browser, step, selector));
      const ours = Math.round(runs.sort((a, b) => a - b)[PAGE_LOADS >> 1]);
      const name = `recorder, click to step on 5,000 elements: ${step}`;
      rows.push({ name, ours, unit: 'ms', target: `at most ${WORDING_TARGET_MS}`, met: ours <= WORDING_TARGET_MS });
    }
  } finally {
    await browser.close();
  }
  return rows;
}

async function timeClicks(browser, kind, selectors, aimMs) {
  const context = await browser.newContext();
  await context.addInitScript(installStopwatch);
  const session = new RecordingSession({ store: new RuleStore(), kind });
  await attachRecorder(context, session);
  const page = await context.newPage();
  await page.goto(`data:text/html,${encodeURIComponent(shopPage())}`);
  const size = await page.evaluate(() => document.querySelectorAll('*').length);
  if (size < 5000) throw new Error(`The page has only ${size} elements.`);

  const times = [];
  for (const selector of selectors) {
    const { x, y, width, height } = await page.locator(selector).first().boundingBox();
    await page.waitForTimeout(BETWEEN_CLICKS_MS);
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.waitForTimeout(aimMs);
    await page.mouse.click(x + width / 2, y + height / 2);
    times.push(await page.evaluate('painted'));
  }
  await untilPicked(session, page, selectors.length);
  await context.close();
  return times;
}

async function timeWording(browser, step, selector) {
  const root = mkdtempSync(join(tmpdir(), 'likewise-'));
  const store = new RuleStore();
  const scenario = new LiveScenario({ config: loadConfig(root), store }, join(root, 'bench.feature'));
  const context = await browser.newContext();
  await context.addInitScript(installStopwatch);
  const { closed } = await attachRecorder(context, new RecordingSession({ store, scenario }));
  const page = await context.newPage();
  await page.goto(`data:text/html,${encodeURIComponent(shopPage())}`);
  await page.waitForTimeout(BETWEEN_CLICKS_MS);
  await page.locator(selector).click();
  const time = await page.evaluate('painted');
  await context.close();
  await closed;
  rmSync(root, { recursive: true });
  const written = scenario.view.lines.at(-1)?.text;
  if (written !== step) throw new Error(`The click became \`${written}\`, and not \`${step}\`.`);
  return time;
}

/** From the press to the end of the first frame after the release, in whose event the recorder learns and draws. */
function installStopwatch() {
  let timeStamp;
  addEventListener('pointerdown', (event) => (timeStamp = event.timeStamp), true);
  const start = () => {
    window.painted = new Promise((resolve) =>
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp))),
    );
  };
  addEventListener('pointerup', start, true);
}

/** A click that taught nothing would be fast too. */
async function untilPicked(session, page, count) {
  for (let tries = 0; session.view.draft.lessons[0]?.choices.length !== count; tries++) {
    if (tries === 100) throw new Error(`A click was not learned: ${session.view.notice?.text}`);
    await page.waitForTimeout(50);
  }
}

function shopPage() {
  const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
  const field = (i) => `<div class="row"><div class="caption">Filter ${i}</div><input name="f${i}"></div>`;
  const card = (i) => `<article class="card${i % 50 === 2 ? ' sponsored' : ''}"><h3>Product ${i}</h3>
    <p>Made by <em>maker ${i % 17}</em></p><ul><li>Size ${i % 5}</li></ul>
    <div class="actions"><span class="price">$${i + 5}.00</span> <button>Buy</button></div></article>`;
  return `<!doctype html><style>
      body { display: grid; grid-template-columns: 200px 700px } h1 { grid-column: span 2 }
      main { display: grid; grid-template-columns: repeat(4, 1fr) }
    </style><h1>Shop <small class="total">Total: $12.50</small></h1>
    <form>${repeat(FIELDS, field)}</form><main>${repeat(CARDS, card)}</main>`;
}
