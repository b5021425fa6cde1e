// A whole step, beside the Playwright call that names the same thing in the same words.
import { expect } from '@playwright/test';
import { openRules } from '../dist/esm/entries/index.js';
import { openSteps } from '../dist/esm/entries/steps.js';
import { changePage, load, withBrowser } from './support/browser.js';
import { atMost, race } from './support/measure.js';
import { shopPage } from './support/shop.js';
import { orders, tablePage } from './support/table.js';

const ROWS = 2000;
const ORDER = orders(ROWS)[1233];
const SHOP = { button: 'Check out', field: 'Postcode', text: 'Your order' };
const PAGES = [
  { name: 'a shop of 200 elements', html: shopPage(20), ...SHOP, samples: 21 },
  { name: 'a shop of 10,000 elements', html: shopPage(1000), ...SHOP, samples: 7 },
  { name: 'a table of 2,000 rows', html: tablePage(ROWS), ...ORDER, text: ORDER.button, samples: 5 },
];
const TYPED = '7000';

export async function run() {
  const rules = await openRules();
  return withBrowser(async (browser) => {
    const page = await browser.newPage();
    const steps = await openSteps({ page, rules });
    const rows = [];
    for (const target of PAGES) {
      await load(page, target.html);
      await page.evaluate(recordInput);
      for (const measure of [click, type, see]) rows.push(...(await measure(page, steps, target)));
    }
    return rows;
  });
}

async function click(page, steps, { name, button, samples }) {
  const { ours, plain } = await race(
    {
      ours: () => steps.run(`I click "${button}"`),
      plain: () => page.getByRole('button', { name: button }).click(),
    },
    { expected: button, outcome: () => lastInput(page), prepare: () => changePage(page), samples },
  );
  return [atMost(1.3, `${name}: I click, beside getByRole and click`, ours, plain)];
}

/** The step presses each key, as `pressSequentially` does. `fill` sends the text in one piece. */
async function type(page, steps, { name, field, samples }) {
  const box = page.getByRole('textbox', { name: field });
  const { ours, keys, fill } = await race(
    {
      ours: () => steps.run(`I type "${TYPED}" in "${field}" field`),
      keys: () => box.pressSequentially(TYPED),
      fill: () => box.fill(TYPED),
    },
    { expected: `${field}: ${TYPED}`, outcome: () => lastInput(page), prepare: () => changePage(page), samples },
  );
  return [
    atMost(1.3, `${name}: I type, beside getByRole and pressSequentially`, ours, keys),
    atMost(1.3, 'the same, beside fill', ours, fill),
  ];
}

async function see(page, steps, { name, text, samples }) {
  const { ours, plain } = await race(
    {
      ours: () => steps.run(`I should see "${text}"`),
      plain: () => expect(page.getByText(text)).toBeVisible(),
    },
    { prepare: () => changePage(page), samples },
  );
  return [atMost(1.3, `${name}: I should see, beside getByText and toBeVisible`, ours, plain)];
}

/** Runs in the page, and notes the last click or typed text. */
function recordInput() {
  addEventListener('click', (event) => {
    event.preventDefault();
    window.lastInput = event.target.textContent;
  });
  addEventListener('input', ({ target }) => {
    window.lastInput = `${target.ariaLabel ?? target.labels[0].textContent}: ${target.value}`;
  });
}

/** Also leaves the page as it was before the sample. */
function lastInput(page) {
  return page.evaluate(() => {
    const { lastInput: noted } = window;
    window.lastInput = undefined;
    if (document.activeElement.localName === 'input') document.activeElement.value = '';
    document.activeElement.blur();
    return noted;
  });
}
