// One query on a table of 2,000 rows that changes between queries. Each link, field and button has a name of its own.
import { openRules } from '../dist/esm/entries/index.js';
import { changePage, load, withBrowser } from './support/browser.js';
import { atMost, race } from './support/measure.js';
import { orders, tablePage } from './support/table.js';

const ROWS = 2000;
const ORDER = orders(ROWS)[1233];
/** Each is found by the attribute that tells it from the others, which is also the answer. */
const TARGETS = [
  { kind: 'link', tag: 'a', attribute: 'href', value: `/orders/${ORDER.number}` },
  { kind: 'field', tag: 'input', attribute: 'name', value: `quantity-${ORDER.number}` },
  { kind: 'button', tag: 'button', attribute: 'value', value: `${ORDER.number}` },
];

export async function run() {
  const rules = await openRules();
  return withBrowser(async (browser) => {
    const page = await load(await browser.newPage(), tablePage(ROWS));
    const rows = [];
    for (const target of TARGETS) rows.push(await element(page, rules, target));
    return [...rows, await field(page, rules)];
  });
}

async function element(page, rules, { kind, tag, attribute, value }) {
  const byCss = page.locator(`${tag}[${attribute}="${value}"]`);
  await rules.learn(kind, { kind: 'element', examples: [byCss] });
  const { ours, css } = await race(
    { ours: () => rules.locator(page, kind).getAttribute(attribute), css: () => byCss.getAttribute(attribute) },
    { expected: value, prepare: () => changePage(page), samples: 11 },
  );
  return atMost(1.2, `element rule for a ${kind} in one of 2,000 rows, beside CSS`, ours, css);
}

async function field(page, rules) {
  const { ours, byRole } = await race(
    {
      ours: () => rules.field(page, ORDER.field).getAttribute('name'),
      byRole: () => page.getByRole('textbox', { name: ORDER.field }).getAttribute('name'),
    },
    { expected: `quantity-${ORDER.number}`, prepare: () => changePage(page), samples: 7 },
  );
  return atMost(1, 'field by caption in one of 2,000 rows, beside getByRole', ours, byRole);
}
