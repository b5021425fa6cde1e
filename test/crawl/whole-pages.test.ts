// Nothing partial passes as whole, in `crawl` and in a user's own crawler alike.
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { CheerioCrawler, Configuration, HttpCrawler, Log, LogLevel } from 'crawlee';
import { describe, expect, test } from 'vitest';
import { createHandler } from '../../src/entries/crawl.js';
import { createProject } from '../support/project.js';
import { birdPage, birdsUpTo, DETAILS, html, onward, paged, range, register, row, serve, useRules } from './birds.js';

const { dir, run } = useRules();

const inCrawlee =
  (Crawler) =>
  async (site, { retries = 0, ...options } = {}) => {
    const problems = [];
    const onProblem = ({ kind, message }) => problems.push(`${kind} ${message.replaceAll(site.origin, '')}`);
    const requestHandler = await createHandler({ dir, rule: 'birds', onProblem, ...options });
    const crawler = new Crawler(
      {
        requestHandler,
        failedRequestHandler: requestHandler.failed,
        maxRequestRetries: retries,
        minConcurrency: 10,
        log: new Log({ level: LogLevel.OFF }),
      },
      new Configuration({ persistStorage: false }),
    );
    await crawler.run([site.url]);
    const { items } = await crawler.getData();
    return { records: items, problems, names: items.map(({ name }) => name) };
  };

const FORM = '<form><label>Member <input name=who></label><label>Secret <input type=password></label></form>';
const to = (location) => [302, { location }];
/** What a bird's page answers, and the problem that this is. */
const WRONG_PAGES = [
  [to('/members/sign_in'), /leads to a login page, \/members\/sign_in\. Log in/],
  [to('/gate?returnTo=%2Fbird%2F2'), /must be passed first/],
  [to('/door'), /is a login page/],
  [to('/'), /leads to the list/],
  [to('/errors/404'), /leads to an error page/],
  [html(`<h1>Ringers only</h1>${FORM}`), /is a login page/],
  [html('<h1>Anmelden</h1><form><input type=email></form>'), /is a login page/],
  [html('<h1>Oops! Something went wrong.</h1>'), /error page, "Oops! Something went wrong."/],
  [html('<h1>Birds</h1>', '<title>404 – Page not found | Birds</title>'), /error page/],
  [html('<h1>Moved</h1>', '<meta http-equiv="Refresh" content="0; URL=/login">'), /leads to a login page/],
  [[410, {}, birdPage(0)], /status 410/],
  [[503, {}, birdPage(0)], /503/],
  [[206, {}, birdPage(0)], /only a part/],
  ['', /body is empty/],
  ['<html><body><div><h1>Ring 1', /breaks off/],
  ['<h1>Ring 1</h1><a href="/x', /breaks off/],
];
const RIGHT_PAGES = [
  html(`<header>${FORM}</header><h1>Ring A</h1>`),
  html(`${FORM}<h1>Ring A</h1>`),
  html(`<h1>Ring A</h1><div hidden>${FORM}</div>`),
  html(`<h1>Ring A</h1><p>${'It nests in reeds. '.repeat(30)}</p>${FORM}`),
  html(
    '<h1>Ring A</h1>',
    '<title>Why my ring was not found</title><noscript><meta http-equiv=refresh content="0;url=/plain"></noscript>',
  ),
  '<!doctype html><html><body><div><h1>Ring A</h1></div><script>"<div>"</script><p>No end tags',
  to('/ringed/kestrel'),
  html('<h1>Ring A</h1><input name=q>', '<title>Signing up rings</title>'),
];
const withBirdPages = (pages) => (path) => {
  if (path === '/') return register(range(1, pages.length));
  if (path === '/door') return html(`<h1>Welcome</h1>${FORM}`);
  return path.startsWith('/bird/') ? pages[path.slice(6) - 1] : birdPage('A');
};

describe.for([
  ['crawl', run],
  ['CheerioCrawler', inCrawlee(CheerioCrawler)],
  ['HttpCrawler', inCrawlee(HttpCrawler)],
])('%s', ([, read]) => {
  test('a login, an error or a cut page is reported, and its record is kept without details', async () => {
    const { records, problems } = await read(await serve(withBirdPages(WRONG_PAGES.map(([page]) => page))), DETAILS);
    expect(records.map(({ heading }) => heading)).toEqual(WRONG_PAGES.map(() => null));
    for (const [i, [, problem]] of WRONG_PAGES.entries())
      expect(
        problems.find((one) => one.startsWith(`failed /bird/${i + 1}: `)),
        `page ${i + 1}`,
      ).toMatch(problem);
  });

  test('a page that only resembles one is read', async () => {
    const { records, problems } = await read(await serve(withBirdPages(RIGHT_PAGES)), DETAILS);
    expect([records.map(({ heading }) => heading), problems]).toEqual([RIGHT_PAGES.map(() => 'Ring A'), []]);
  });

  test('decodes as a browser does', async () => {
    const page = (name, head) => Buffer.from(html(`<h1>${name}</h1>`, head), 'latin1');
    const pages = [
      [200, { 'content-type': 'text/html' }, page('M\xf6we', '<meta charset=windows-1252>')],
      [200, { 'content-type': 'text/html; charset=iso-8859-1' }, page('\x93M\xf6we\x94')],
      [200, { 'content-type': 'text/html; charset=windows-1251' }, page('\xd1\xee\xe2\xe0')],
      [200, { 'content-type': 'text/html' }, page('\x83\x4a\x83\x82', '<meta charset=shift_jis>')],
      [200, { 'content-type': 'text/html', 'content-encoding': 'br' }, brotliCompressSync(html('<h1>Žluva</h1>'))],
    ];
    const { records } = await read(await serve(withBirdPages(pages)), DETAILS);
    const headings = records.toSorted((a, b) => a.name.localeCompare(b.name)).map(({ heading }) => heading);
    expect(headings).toEqual(['Möwe', '“Möwe”', 'Сова', 'カモ', 'Žluva']);
  });

  test('a cut compressed body gives no records, and is tried again', async () => {
    const zipped = gzipSync(register(range(1, 300)));
    let tries = 0;
    const site = await serve(() => [
      200,
      { 'content-encoding': 'gzip' },
      ++tries < 3 ? zipped.subarray(0, 1000) : zipped,
    ]);
    expect(await read(site)).toMatchObject({ names: [], problems: [expect.stringMatching(/^failed/)] });
    expect(await read(site, { retries: 1 })).toMatchObject({ names: birdsUpTo(300), problems: [] });
  });

  test.for([
    ['last', [3, 4]],
    ['first', [1, 2]],
  ])('past the end, the %s page again is not read twice', async ([, again]) => {
    const site = await serve((path) => {
      const n = Number(path.slice(1) || 1);
      return register(n > 2 ? again : [2 * n - 1, 2 * n], onward(`/${n + 1}`));
    });
    const { names, problems } = await read(site, { next: 'onward' });
    expect([names, problems]).toEqual([birdsUpTo(4), [expect.stringMatching(/^empty \/3: it repeats .* end at \/2/)]]);
  });
});

test.for([
  ['<button class=onward>Onward</button>', /^failed \/2: "onward" finds <button.*add --render/],
  ['<a class=onward href="javascript:turn(3)">Onward</a>', /^failed .*no address/],
  ['<a class=onward href="#" onclick="turn(3)">Onward</a>', /^failed .*no address/],
  ['<button class=onward><svg><use href="/icons.svg#arrow"/></svg></button>', /^failed .*no address/],
  [onward('/3') + onward('/4'), /^failed .*finds links to \/3 and \/4/],
  ['<a rel=next href="/3">Forward</a>', /^empty .*a link to \/3 looks like the next page/],
  ['<button class=onward disabled>Onward</button>', undefined],
  [`<li class="page-item disabled">${onward('/3')}</li>`, undefined],
  ['<span class=onward>Onward</span>', undefined],
  [onward('#'), undefined],
])('a second page that ends in %s', async ([control, problem]) => {
  const site = await serve((path) => (path === '/2' ? register([3, 4], control) : paged(9)(path)));
  const { names, problems } = await run(site, { next: 'onward' });
  expect([names, problems]).toEqual([birdsUpTo(4), problem ? [expect.stringMatching(problem)] : []]);
});

test('a next link that redirects to an earlier page ends the list with a warning, and number 404 is no error', async () => {
  const site = await serve(
    (path) => ({ '/2': to('/'), '/ring?id=404': to('/404'), '/404': birdPage(404) })[path] ?? paged(2)(path),
  );
  expect((await run(site, { next: 'onward' })).problems).toEqual([
    'empty /2: it leads back to /, so the list is taken to end.',
  ]);
  expect((await run(site, { urls: [`${site.url}ring?id=404`], rule: 'heading' })).records).toEqual(['Ring 404']);
});

test('a page whose next link could not be followed is not resumed as done', async () => {
  let control = onward('#');
  const site = await serve((path) => (path === '/' ? register([1, 2], control) : paged(2)(path)));
  const options = { next: 'onward', ...DETAILS, journal: createProject().path('journal') };
  expect((await run(site, options)).problems).toEqual([expect.stringMatching(/^failed \/: .*no address/)]);
  control = onward('/2');
  expect((await run(site, options)).names.sort()).toEqual(birdsUpTo(4));
});

test('pages with one equal value are no repeats, and endless empty pages end', async () => {
  const same = await serve((path) => html(`<h1>Ring 7</h1><p>${path}</p>${path === '/2' ? '' : onward('/2')}`));
  expect(await run(same, { rule: 'heading', next: 'onward' })).toMatchObject({
    records: ['Ring 7', 'Ring 7'],
    problems: [],
  });
  const endless = await serve((path) => register([], onward(`/${Number(path.slice(1) || 1) + 1}`)));
  expect((await run(endless, { next: 'onward' })).problems).toContainEqual(
    expect.stringMatching(/last of 20 pages in a row/),
  );
});

test('a record may be named like an error, and `anyPage` reads whatever comes', async () => {
  const site = await serve((path) =>
    path === '/' ? register([row(1).replace('Bird 1', 'Not Found'), 2]) : html('<h1>Not Found</h1>'),
  );
  const headings = async (options) =>
    (await run(site, { ...DETAILS, concurrency: 1, ...options })).records.map(({ heading }) => heading);
  expect([await headings(), await headings({ anyPage: true })]).toEqual([
    ['Not Found', null],
    ['Not Found', 'Not Found'],
  ]);
});

test('a body that stalls, is shorter than stated, is no page or unpacks past the limit fails its page', async () => {
  const packed = Buffer.concat(Array(110).fill(gzipSync(Buffer.alloc(1e6, ' '))));
  const site = await serve((path, _, response) => {
    if (path === '/large') return [200, { 'content-encoding': 'gzip' }, packed];
    if (path === '/paper') return [200, { 'content-type': 'application/pdf' }, '%PDF'];
    response
      .writeHead(200, { 'content-length': 9000 })
      .write(register([1]), () => path === '/short' && response.destroy());
    return false;
  });
  const problemOf = async (path, options) => (await run(site, { urls: [site.url + path], ...options })).problems.join();
  expect(await problemOf('stalls', { timeout: 200 })).toMatch(/no whole answer within 0.2 s/);
  expect(await problemOf('short')).toMatch(/cut short/);
  expect(await problemOf('paper')).toMatch(/no page, but application\/pdf/);
  expect(await problemOf('large')).toMatch(/limit of 100 MB/);
});

test('an empty result replaces a file only on request', async () => {
  const site = await serve((path) => (path === '/' ? register([]) : path === '/login' ? html(FORM) : to('/login')));
  const project = createProject({ 'birds.json': '["yesterday"]' });
  const extract = (url, ...flags) =>
    project.run('likewise', ['extract', 'birds', url, '--dir', dir, '-o', 'birds.json', ...flags]);
  expect(await extract(`${site.url}private`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('leads to a login page'),
  });
  expect(await extract(site.url, '--crawl')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('add --allow-empty'),
  });
  expect(project.read('birds.json')).toBe('["yesterday"]');
  expect([(await extract(site.url, '--allow-empty')).code, project.read('birds.json')]).toEqual([0, '[]\n']);
});
