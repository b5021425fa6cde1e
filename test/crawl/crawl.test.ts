import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { CheerioCrawler, Configuration, Log, LogLevel } from 'crawlee';
import { expect, test } from 'vitest';
import { crawl, createHandler } from '../../src/entries/crawl.js';
import { openScraper } from '../../src/entries/scrape.js';
import { createProject } from '../support/project.js';
import { learnRules, listPage, startSite, titlesUpTo } from './site.js';

const DETAILS = { follow: 'link', detail: 'code' };

async function projectWithRules() {
  const project = createProject();
  await learnRules(project.path('rules'));
  return project;
}

async function run(site, options = {}) {
  const [records, problems] = [[], []];
  const summary = await crawl({
    dir: (await projectWithRules()).path('rules'),
    urls: [site.start],
    rule: 'books',
    next: 'Next',
    onRecord: (record) => void records.push(record),
    onProblem: ({ kind, message }) => problems.push(`${kind} ${message.replaceAll(site.origin, '')}`),
    ...options,
  });
  return { records, problems, summary, titles: titlesOf(records) };
}

const titlesOf = (records) =>
  records.map(({ title }) => title).sort(new Intl.Collator('en', { numeric: true }).compare);

test('follows next and detail links through 429s, 500s, a redirect loop and robots.txt', async () => {
  const site = await startSite(3, (path, response, count) => {
    if (path === '/robots.txt')
      return response.writeHead(200, { 'content-type': 'text/plain' }).end('User-agent: *\nDisallow: /book/7');
    if (path === '/list/2' && count < 3) return response.writeHead(429, { 'retry-after': '1' }).end();
    if (path === '/book/2' && count < 2) return response.writeHead(500).end();
    if (path === '/book/5') return response.writeHead(302, { location: '/book/5' }).end();
    return path === '/book/6' && response.writeHead(404).end();
  });
  const { records, titles, problems } = await run(site, { ...DETAILS, retries: 2 });
  expect(titles).toEqual(titlesUpTo(9));
  expect(records).toContainEqual({ title: 'Book 2', price: '£2.50', link: `${site.origin}/book/2`, code: 'code-2' });
  expect(titlesOf(records.filter(({ code }) => code === null))).toEqual(['Book 5', 'Book 6', 'Book 7']);
  expect(problems.sort()).toEqual([
    expect.stringMatching(/^failed \/book\/5: .*redirect/i),
    'failed /book/6: status 404.',
    'skipped /book/7: robots.txt forbids it.',
  ]);
  expect(site.asked.filter((path) => /book\/[67]/.test(path))).toEqual(['/book/6']);
});

test('stays on its site and within the page limit, and spaces its requests', async () => {
  const other = await startSite(1);
  const times = [];
  const site = await startSite(9, (path, response) => {
    if (path.startsWith('/list')) times.push(Date.now());
    return path === '/list/1' && response.end(listPage(1, 9, { link: (n) => `${other.origin}/book/${n}` }));
  });
  const started = Date.now();
  const { titles, summary } = await run(site, { ...DETAILS, maxPages: 2, rate: 240 });
  expect(titles).toEqual(titlesUpTo(6));
  expect([other.asked, summary.problems.skipped]).toEqual([[], 3]);
  expect(Date.now() - started).toBeGreaterThanOrEqual(4 * 250);
});

test('a broken detail link costs no record, and a journal may be in a new folder', async () => {
  const link = (n) => (n === 2 ? 'https://no host/' : `/book/${n}`);
  const site = await startSite(1, (path, response) => path === '/list/1' && response.end(listPage(1, 1, { link })));
  const { records } = await run(site, { ...DETAILS, next: undefined, journal: createProject().path('new/journal') });
  expect(records.map(({ code }) => String(code)).sort()).toEqual(['code-1', 'code-3', 'null']);
});

test('a field to follow that holds no link is told of once', async () => {
  const { titles, problems } = await run(await startSite(2), { ...DETAILS, follow: 'title' });
  expect(titles).toEqual(titlesUpTo(6));
  expect(problems).toEqual([
    'empty The field "title" holds "Book 1" on /list/1, which is no web address, so such records get no detail page. Did you mean to follow "link"?',
  ]);
});

test('a field that the list and the detail page both have', async () => {
  const dir = (await projectWithRules()).path('rules');
  const detail = (n, price) => `<h1>Book ${n}</h1>${price ? `<p class=price>${price}</p>` : ''}`;
  await openScraper({ dir }).learn(detail(1, '$9'), 'book', { examples: [{ title: 'Book 1', price: '$9' }] });
  const site = await startSite(
    1,
    (path, response) => path.startsWith('/book') && response.end(detail(path.at(-1), path !== '/book/2' && '$9')),
  );
  const options = { dir, next: undefined, follow: 'link', detail: 'book' };
  const second = ({ records }) => records.find(({ title }) => title === 'Book 2');

  const merged = await run(site, options);
  expect(merged.records.map(({ price }) => price).sort()).toEqual(['$9', '$9', '£2.50']);
  expect(merged.problems).toEqual([
    expect.stringMatching(/^replaced Both "books" and "book" have the field "price": "\$9" on .* replaces "£[13].50"/),
  ]);
  const apart = await run(site, { ...options, detailPrefix: 'book_' });
  expect(second(apart)).toMatchObject({ price: '£2.50', book_title: 'Book 2', book_price: null });
  expect(apart.problems).toEqual([]);

  const bare = await startSite(1, (path, response) => path.startsWith('/book') && response.end('<p>Gone</p>'));
  expect((await run(bare, { ...options, detailPrefix: 'book_' })).problems).toContain(
    'empty The field "book_price" is empty in all 3 records.',
  );
});

test('a page that is reached twice counts once, and a legacy code page is decoded', async () => {
  const site = await startSite(3, (path, response) => {
    if (path === '/list/3') return response.writeHead(302, { location: '/list/1' }).end();
    return path === '/list/2' && response.end(Buffer.from(listPage(2, 3).replace('utf-8', 'windows-1252'), 'latin1'));
  });
  const { records, titles } = await run(site);
  expect(titles).toEqual(titlesUpTo(6));
  expect(records.at(-1).price).toBe('£6.50');
});

test('a site that builds its pages by script is read in a browser', async () => {
  const site = await startSite(2, (path, response) => {
    const html = path.startsWith('/list') && JSON.stringify(listPage(Number(path.at(-1)), 2));
    return (
      html &&
      response.end(
        `<meta charset=utf-8><body><script>setTimeout(() => (document.body.innerHTML = ${html}), 200)</script>`,
      )
    );
  });
  const { titles, problems } = await run(site, { render: true, concurrency: 1 });
  expect([titles, problems]).toEqual([titlesUpTo(6), []]);
});

test('killed and restarted, it loses and repeats no record', async () => {
  const project = await projectWithRules();
  const site = await startSite(4, (path, _, count) => path === '/book/8' && count === 1 && child.kill('SIGKILL'));
  const args = [
    'extract',
    'books',
    site.start,
    '--next',
    'Next',
    '--follow',
    'link',
    '--detail',
    'code',
    '-o',
    'out.jsonl',
  ];
  const child = project.start('likewise', args);
  await once(child, 'exit');
  appendFileSync(project.path('out.jsonl.journal'), '{"keys":["cut sh');

  const other = await project.run('likewise', args.with(2, `${site.origin}/list/2`));
  expect([other.code, other.stderr]).toEqual([1, expect.stringContaining('not the journal of this crawl')]);
  const { code, stderr } = await project.run('likewise', args);
  expect([code, stderr]).toEqual([0, expect.stringContaining('came from out.jsonl.journal')]);
  const records = project
    .read('out.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(titlesOf(records)).toEqual(titlesUpTo(12));
  expect(records.filter(({ title, code: own }) => own !== title.replace('Book ', 'code-'))).toEqual([]);
  expect(site.asked.filter((path) => path === '/list/1')).toHaveLength(1);
  expect(project.exists('out.jsonl.journal')).toBe(false);
});

test("the handler runs in a user's own crawler", async () => {
  const site = await startSite(2);
  const dir = (await projectWithRules()).path('rules');
  const requestHandler = await createHandler({ dir, rule: 'books', next: 'Next', ...DETAILS });
  const crawler = new CheerioCrawler(
    { requestHandler, log: new Log({ level: LogLevel.OFF }) },
    new Configuration({ persistStorage: false }),
  );
  await crawler.run([site.start]);
  const { items } = await crawler.getData();
  expect(titlesOf(items)).toEqual(titlesUpTo(6));
  expect(items).toContainEqual(expect.objectContaining({ title: 'Book 4', code: 'code-4' }));
});
