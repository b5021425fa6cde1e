// Learning one element on a page of 10,000, beside `locator.normalize()`, which writes codegen's locator for it.
import { strictEqual } from 'node:assert';
import { openRules } from '../dist/esm/entries/index.js';
import { changePage, load, withBrowser } from './support/browser.js';
import { atMost, race } from './support/measure.js';
import { shopPage, TARGETS } from './support/shop.js';

const CARDS = 1000;

export async function run() {
  const rules = await openRules();
  return withBrowser(async (browser) => {
    const html = shopPage(CARDS);
    const page = await load(await browser.newPage(), html);

    const compare = async (name, selector, options) => {
      const example = page.locator(selector);
      const found = {};
      const { ours, peer } = await race(
        {
          async ours() {
            await rules.learn('target', { kind: 'element', examples: [example], replace: true });
            found.ours = rules.locator(page, 'target');
          },
          peer: async () => void (found.peer = await example.normalize()),
        },
        { prepare: () => changePage(page), samples: 9, ...options },
      );
      for (const locator of [found.ours, found.peer])
        for (const each of [locator, locator.and(example)]) strictEqual(await each.count(), 1);
      return atMost(2, name, ours, peer);
    };

    const anew = { prepare: () => load(page, html), samples: 5, warmUps: 1 };
    const rows = [];
    for (const { role, id } of TARGETS) rows.push(await compare(`learn a ${role}`, `#${id}`));
    rows.push(await compare('learn one of 1,000 like buttons', `.card:nth-child(${CARDS / 2}) button`));
    rows.push(await compare('learn a link, as the first call in a document', '#help', anew));
    await load(page, shopPage(CARDS / 10));
    rows.push(await compare('learn a link, on 1,000 elements', '#help', { samples: 21 }));
    return rows;
  });
}
