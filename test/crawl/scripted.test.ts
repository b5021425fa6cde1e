// Lists that scripts build, in a real browser.
import { setTimeout as sleep } from 'node:timers/promises';
import { Configuration, Log, LogLevel, PlaywrightCrawler } from 'crawlee';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RowLog } from '../../src/crawl/render/rows.js';
import { createHandler } from '../../src/entries/crawl.js';
import { findBrowser } from '../../src/playwright/browser.js';
import { birdsUpTo, DETAILS, html, onward, range, register, row, serve, useRules } from './birds.js';

const { dir, run } = useRules();
const render = (site, options) => run(site, { render: true, ...options });
const TALL = '<style>.bird { height: 120px }</style>';
const BUTTON = '<button class=onward>Onward</button>';
const batch = (n, size = 8) =>
  range((n - 1) * size + 1, n * size)
    .map((one) => row(one))
    .join('');

/** A first batch with a script, which may call `load()` for the next batch's markup. */
const scripted = (tail, script, answer = batch) =>
  serve((path) =>
    path.startsWith('/batch/')
      ? answer(Number(path.slice(7)))
      : register(
          [batch(1)],
          `${tail}<script>
          let n = 1;
          const list = document.getElementById('birds'), button = document.querySelector('.onward');
          const load = () => fetch('/batch/' + ++n).then((response) => (response.ok ? response.text() : ''));
          const append = (rows) => list.insertAdjacentHTML('beforeend', rows);
          ${script}
        </script>`,
          TALL,
        ),
  );
const upTo = (last) => (n) => (n <= last ? batch(n) : [204, {}, '']);
const ON_SCROLL = `new IntersectionObserver(([seen]) => seen.isIntersecting && load().then(append)).observe(document.querySelector('footer'))`;
const FOOTER = '<footer>End</footer>';

test('waits for a slow request and for a timer, and not for polling or a stream', async () => {
  const site = await serve((path, _, response) => {
    if (path === '/rest') return sleep(1500, row(2));
    if (path === '/events')
      return response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders() ?? false;
    if (path !== '/') return 'ok';
    return register(
      [1],
      `<script>
      const append = (rows) => document.getElementById('birds').insertAdjacentHTML('beforeend', rows);
      fetch('/rest').then((response) => response.text()).then(append).then(() => setTimeout(append, 1200, ${JSON.stringify(row(3))}));
      fetch('/events');
      setInterval(() => fetch('/ping?' + Math.random()), 100);
    </script>`,
    );
  });
  expect(await render(site)).toMatchObject({ names: birdsUpTo(3), problems: [] });
});

test('a page that never finishes is reported with what it has, unless its request is named as background', async () => {
  const site = await scripted('', 'load()', () => false);
  expect(await render(site, { timeout: 3000 })).toMatchObject({
    names: birdsUpTo(8),
    problems: [expect.stringMatching(/^failed \/: it is still waiting for \/batch\/2 after 3 s.*--background/)],
  });
  expect(await render(site, { background: ['/batch/'] })).toMatchObject({ names: birdsUpTo(8), problems: [] });
});

test('another site is waited for too, but only once for an answer that never comes', async () => {
  const other = await serve(
    (path) => path === '/rest' && sleep(3500, [200, { 'access-control-allow-origin': '*' }, row(2)]),
  );
  const away = other.url.replace('127.0.0.1', 'localhost');
  const rest = `fetch('${away}rest').then((response) => response.text()).then((rows) => (birds.innerHTML += rows))`;
  const chat = `fetch('${away}chat?at=' + Date.now())`;
  const site = await serve((path) =>
    path === '/'
      ? register([1], `${onward('/2')}<script>${rest}; ${chat}</script>`)
      : register([3], `<script>${chat}</script>`),
  );
  expect(await render(site, { next: 'onward', timeout: 7000 })).toMatchObject({
    names: birdsUpTo(3),
    problems: [expect.stringMatching(/^empty \/: it was read with no answer from .*\/chat/)],
  });
});

test('infinite scroll is read to its end', async () => {
  const site = await scripted('<footer>Loading…</footer>', ON_SCROLL, upTo(4));
  expect(await render(site)).toMatchObject({ names: birdsUpTo(32), problems: [] });
});

test('a list that is too short to scroll is still asked for more', async () => {
  const script = `document.querySelector('style').remove(); addEventListener('scroll', () => load().then(append), { once: true })`;
  expect((await render(await scripted('', script))).names).toEqual(birdsUpTo(16));
});

test('an endless list stops at the limit, and says so', async () => {
  const { names, problems } = await render(await scripted(FOOTER, ON_SCROLL), { maxLoads: 2 });
  expect(names).toEqual(birdsUpTo(names.length));
  expect(problems).toEqual([expect.stringMatching(/^skipped \/: its list goes on after 2 loads.*--max-loads/)]);
});

test('a batch that fails is reported, and the page is tried again', async () => {
  let failures = 2;
  const site = await scripted(FOOTER, ON_SCROLL, (n) => (n === 2 && failures-- > 0 ? [500, {}, ''] : upTo(2)(n)));
  expect((await render(site)).problems).toEqual([
    expect.stringMatching(/^failed \/: after 8 records, its request for \/batch\/2 failed \(status 500\)/),
  ]);
  expect(await render(site, { retries: 1 })).toMatchObject({ names: birdsUpTo(16), problems: [] });
});

test('"load more" is clicked until it goes, also under a banner', async () => {
  const banner = '<div style="position: fixed; inset: 0; background: #0008">Cookies?</div>';
  const site = await scripted(
    BUTTON + banner,
    'button.onclick = () => load().then((rows) => (rows ? append(rows) : button.remove()))',
    upTo(3),
  );
  expect(await render(site, { next: 'onward' })).toMatchObject({
    names: birdsUpTo(24),
    problems: [],
    summary: { pages: 3 },
  });
});

test('a next button turns pages until it is disabled, or as far as `maxPages`', async () => {
  const site = await scripted(
    BUTTON,
    `button.onpointerdown = async () => {
    list.innerHTML = '';
    list.innerHTML = await load();
    button.disabled = n === 3;
  }`,
  );
  expect(await render(site, { next: 'onward' })).toMatchObject({ names: birdsUpTo(24), problems: [] });
  expect(await render(site, { next: 'onward', maxPages: 2 })).toMatchObject({ names: birdsUpTo(16), problems: [] });
});

test.for([
  ['does nothing', '', 8, /^failed .*a click on "onward" brings no further records/],
  ['sends its last batch again', 'button.onclick = () => load().then(append)', 16, /^empty .*repeats earlier records/],
])('a button that %s is reported', async ([, script, count, problem]) => {
  const site = await scripted(BUTTON, script, () => batch(2));
  expect(await render(site, { next: 'onward' })).toMatchObject({
    names: birdsUpTo(count),
    problems: [expect.stringMatching(problem)],
  });
});

test('a button that submits a form is followed, up to a lost session', async () => {
  const site = await serve((path) => {
    if (path === '/login') return html('<h1>Log in</h1>');
    const n = Number(path.slice(1) || 1);
    return n > 2
      ? [303, { location: '/login' }]
      : register([2 * n - 1, 2 * n], `<form method=post action="/${n + 1}">${BUTTON}</form>`);
  });
  expect(await render(site, { next: 'onward' })).toMatchObject({
    names: birdsUpTo(4),
    problems: [expect.stringMatching(/^failed \/: after 4 records, it leads to a login page/)],
  });
});

test('a list that scrolls on into its next page is not read twice', async () => {
  const site = await serve((path) =>
    path === '/rest'
      ? batch(2)
      : path === '/2'
        ? register([batch(2)])
        : register(
            [batch(1)],
            `${onward('/2')}<script>addEventListener('scroll', async () => birds.innerHTML += await (await fetch('/rest')).text(), { once: true })</script>`,
            TALL,
          ),
  );
  expect((await render(site, { next: 'onward' })).names).toEqual(birdsUpTo(16));
});

test.for([
  [
    'draws its rows anew, and late',
    'list.innerHTML = shown.map(place).join("")',
    'clearTimeout(timer); timer = setTimeout(draw, 200)',
  ],
  [
    'reuses a ring of rows',
    'list.innerHTML = shown.toSorted((a, b) => (a % 12) - (b % 12)).map(place).join("")',
    'draw()',
  ],
])('a list in a box that %s gives each row once, in order', async ([, paint, onScroll]) => {
  const site = await serve(() =>
    html(`<h1>Register</h1><div id=box style="height: 300px; overflow: auto"><div id=birds style="position: relative; height: 1800px"></div></div>
      <script>
        const rows = ${JSON.stringify(range(1, 60).map((n) => row(n)))}, list = document.getElementById('birds');
        const place = (i) => rows[i].replace('<div', '<div style="position: absolute; height: 30px; top: ' + i * 30 + 'px"');
        let timer;
        function draw() {
          const first = Math.min(48, Math.floor(box.scrollTop / 30)), shown = Array.from({ length: 12 }, (_, i) => first + i);
          ${paint};
        }
        box.onscroll = () => { ${onScroll} };
        draw();
      </script>`),
  );
  expect(await render(site)).toMatchObject({ names: birdsUpTo(60), problems: [] });
});

test("a script's redirect to a login, an error page and a cut page fail in a browser too", async () => {
  const pages = {
    '/': register([1, 2, 3, 4]),
    '/bird/1': html('<h1>Ring 1</h1><script>setTimeout(() => location.assign("/signin"), 100)</script>'),
    '/bird/2': [404, {}, html('<h1>Ring 2</h1>')],
    '/bird/3': '<html><body><div><h1>Ring',
    '/bird/4': [200, { 'content-length': 9000, connection: 'close' }, html('<h1>Ring 4</h1>')],
    '/signin': html('<h1>Hello</h1>'),
  };
  const { problems } = await render(await serve((path) => pages[path]), DETAILS);
  expect(problems.filter((problem) => problem.startsWith('failed')).sort()).toEqual(
    [/login page/, /status 404/, /breaks off/, /CONTENT_LENGTH_MISMATCH/].map((reason) =>
      expect.stringMatching(reason),
    ),
  );
});

test("the handler waits and scrolls in a user's own browser crawler", async () => {
  const site = await scripted(FOOTER, `load().then(append).then(() => ${ON_SCROLL})`, (n) =>
    n === 2 ? sleep(1500, batch(2)) : upTo(3)(n),
  );
  const crawler = new PlaywrightCrawler(
    {
      requestHandler: await createHandler({ dir, rule: 'birds' }),
      launchContext: { launchOptions: { executablePath: findBrowser({ headless: true }) } },
      log: new Log({ level: LogLevel.OFF }),
    },
    new Configuration({ persistStorage: false }),
  );
  await crawler.run([site.url]);
  expect((await crawler.getData()).items.map(({ name }) => name)).toEqual(birdsUpTo(24));
});

test('overlapping views of any list join up to that list, with its equal rows', () => {
  const steps = fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(steps, fc.integer({ min: 7, max: 20 }), fc.boolean(), (moves, period, recycles) => {
      // A row comes back after `period` others, and each seventh stands twice.
      const rowAt = (i) => ({ name: `Bird ${(i - Math.floor(i / 7)) % period}`, wing: '9 cm' });
      const log = new RowLog();
      let end = 8;
      for (const move of [0, ...moves])
        log.add(range(recycles ? (end += move) - 8 : ((end += move), 0), end - 1).map(rowAt));
      expect(log.rows).toEqual(range(0, end - 1).map(rowAt));
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('a page that agrees with the last in one column is another page', () => {
  const log = new RowLog();
  const view = (first) => [0, 1, 2].map((i) => ({ name: `Bird ${first + i}`, rank: `Rank ${i}` }));
  log.add(view(1));
  expect([view(4), view(1), [...view(1), ...view(4)]].map((rows) => log.isAnotherPage(rows))).toEqual([
    true,
    false,
    false,
  ]);
});

test('a row whose picture or age changes is updated, and not added again', () => {
  const log = new RowLog();
  const view = (numbers, age) =>
    numbers.map((n) => ({ name: `Bird ${n}`, age: `${age + n} s`, picture: age ? `/${n}.jpg` : null }));
  log.add(view([1, 2, 3], 0));
  log.add(view([1, 2, 3, 4], 10));
  expect(log.rows).toEqual(view([1, 2, 3, 4], 10));
});
