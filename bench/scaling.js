// How time and memory grow at ten times the elements, examples or rules. The peer is the same work at the small size.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { openRules } from '../dist/esm/entries/index.js';
import { changePage, load, withBrowser } from './support/browser.js';
import { atMost, race } from './support/measure.js';
import { cardFields, shopPage } from './support/shop.js';
import { WORKLOADS } from './support/workloads.js';
import { withFolder } from './support/folder.js';

/** "About tenfold", with room for noise. */
const GROWTH = 12;
const CARDS = { small: 100, large: 1000 };

export async function run() {
  const rows = await inBrowser();
  for (const [name, workload] of Object.entries(WORKLOADS)) {
    const { size } = workload;
    const { small, large } = await withFolder(async (dir) =>
      race(
        {
          small: await workload.prepare(size, `${dir}/small`),
          large: await workload.prepare(size * 10, `${dir}/large`),
        },
        { expected: (which) => (which === 'small' ? size : size * 10), samples: 5, warmUps: 2 },
      ),
    );
    rows.push(atMost(GROWTH, `${name}: time`, large, small));
    const [less, more] = [await allocated(name, size), await allocated(name, size * 10)];
    rows.push(atMost(GROWTH, `${name}: memory`, more, less, 'MB'));
  }
  return rows;
}

async function inBrowser() {
  const rules = await openRules({ heal: 'report', settleMs: 0 });
  return withBrowser(async (browser) => {
    const pages = {};
    for (const [size, cards] of Object.entries(CARDS))
      pages[size] = await load(await browser.newPage(), shopPage(cards));
    const rows = [];
    const grow = async (name, work, expected) => {
      const { small, large } = await race(
        { small: () => work(pages.small), large: () => work(pages.large) },
        { expected, prepare: (size) => changePage(pages[size]), samples: 5, warmUps: 2 },
      );
      rows.push(atMost(GROWTH, `1,000 to 10,000 elements, ${name}: time`, large, small));
    };
    const learn = (page) =>
      rules.learn('Pay', { kind: 'element', examples: [page.locator('#checkout')], replace: true });
    const pay = (page) => rules.locator(page, 'Pay').textContent();
    await rules.learn('toys', { kind: 'record', examples: [0, 2].map((i) => cardFields(pages.small, i)) });

    await grow('learn an element', async (page) => (await learn(page)).kind, 'element');
    await grow('find it', pay, 'Check out');
    await grow('find a field', (page) => rules.field(page, 'City').getAttribute('id'), 'city');
    const count = async (page) => (await rules.extract(page, 'toys')).length;
    await grow('extract', count, (size) => CARDS[size]);
    for (const [size, cards] of Object.entries(CARDS)) await load(pages[size], shopPage(cards, { redesigned: true }));
    await grow('heal', pay, 'Checkout');
    return rows;
  });
}

/** In a process of its own, where nothing else allocates. */
function allocated(name, size) {
  const script = fileURLToPath(new URL('support/allocated.js', import.meta.url));
  return withFolder((dir) => Number(execFileSync(process.execPath, [script, name, String(size), dir])) / 1e6);
}
