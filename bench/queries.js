// One query on a page of 10,000 elements that changes between queries: a rule, a field and a heal.
import { strictEqual } from 'node:assert';
import { openRules } from '../dist/esm/entries/index.js';
import { changePage, load, withBrowser } from './support/browser.js';
import { withFolder } from './support/folder.js';
import { atMost, race } from './support/measure.js';
import { products, shopPage, TARGETS } from './support/shop.js';

const CARDS = 1000;

export function run() {
  return withFolder(async (dir) => {
    const rules = await openRules({ dir });
    return withBrowser(async (browser) => {
      const page = await load(await browser.newPage(), shopPage(CARDS));
      const rows = [];
      for (const target of TARGETS) rows.push(...(await element(page, rules, target)));
      rows.push(...(await repeatedElement(page, rules)), await field(page, rules));
      await load(page, shopPage(CARDS, { redesigned: true }));
      for (const target of TARGETS) rows.push(await heal(page, dir, target));
      return rows;
    });
  });
}

async function element(page, rules, { role, name, id }) {
  await rules.learn(name, { kind: 'element', examples: [page.locator(`#${id}`)] });
  const { ours, byRole, css } = await race(
    {
      ours: () => rules.locator(page, name).getAttribute('id'),
      byRole: () => page.getByRole(role, { name }).getAttribute('id'),
      css: () => page.locator(`#${id}`).getAttribute('id'),
    },
    { expected: id, prepare: () => changePage(page), samples: 11 },
  );
  return [
    atMost(0.5, `element rule for a ${role}, beside getByRole`, ours, byRole),
    atMost(1.2, 'the same, beside CSS', ours, css),
  ];
}

async function repeatedElement(page, rules) {
  const place = CARDS / 2;
  const { title, price } = products(CARDS)[place - 1];
  const button = page.locator(`.card:nth-child(${place}) button`);
  const card = page.getByRole('article').filter({ hasText: title });
  await rules.learn('Buy', { kind: 'element', examples: [button] });
  const priceBeside = (found) => found.locator('xpath=../span').textContent();
  const { ours, byRole, css } = await race(
    {
      ours: () => priceBeside(rules.locator(page, 'Buy')),
      byRole: () => priceBeside(card.getByRole('button', { name: 'Buy' })),
      css: () => priceBeside(button),
    },
    { expected: price, prepare: () => changePage(page), samples: 11 },
  );
  return [
    atMost(0.5, 'element rule for one of 1,000 like buttons, beside getByRole', ours, byRole),
    atMost(1.2, 'the same, beside CSS', ours, css),
  ];
}

async function field(page, rules) {
  const { ours, byRole } = await race(
    {
      ours: () => rules.field(page, 'Postcode').getAttribute('id'),
      byRole: () => page.getByRole('textbox', { name: 'Postcode' }).getAttribute('id'),
    },
    { expected: 'postcode', prepare: () => changePage(page) },
  );
  return atMost(1, 'field by caption, beside getByRole', ours, byRole);
}

async function heal(page, dir, { role, name, redesigned }) {
  const opened = [];
  const { ours, byRole } = await race(
    {
      ours: (rules) => rules.locator(page, name).getAttribute('id'),
      byRole: () => page.getByRole(role, { name: redesigned.name }).getAttribute('id'),
    },
    {
      expected: redesigned.id,
      samples: 9,
      // Rules that are opened anew know of no earlier heal.
      async prepare(contestant) {
        if (contestant === 'ours') opened.push(await openRules({ dir, heal: 'report', settleMs: 0 }));
        await changePage(page);
        return opened.at(-1);
      },
    },
  );
  for (const rules of opened) strictEqual(rules.heals.length, 1);
  return atMost(3, `heal of a ${role}, beside getByRole`, ours, byRole);
}
