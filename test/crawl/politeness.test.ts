import { expect, test } from 'vitest';
import { pauseOf } from '../../src/crawl/fetch/response.js';
import { parseRobots } from '../../src/crawl/fetch/robots.js';
import { birdPage, birdsUpTo, DETAILS, paged, serve, useRules } from './birds.js';

const { run } = useRules();
const withRobots = (robots, rest = paged(1)) =>
  serve((path, ...more) => (path === '/robots.txt' ? robots(...more) : rest(path)));

test.for([
  ['status 500', () => [500, {}, 'User-agent: *\nAllow: /']],
  ['status 429', () => [429, {}, '']],
  ['no whole answer', () => false],
  ['no whole answer', (_, response) => (response.write('User-agent: *\n'), false)],
  ['cannot be fetched', (request) => (request.destroy(), false)],
])('an unreachable robots.txt forbids the site: %s', async ([reason, robots]) => {
  const site = await withRobots(robots);
  const { problems } = await run(site, { robots: true, timeout: reason === 'no whole answer' ? 200 : undefined });
  expect(problems).toEqual([
    expect.stringContaining(`failed /: robots.txt is unreachable, which forbids the whole site: ${reason as string}`),
  ]);
  expect(site.paths()).not.toContain('/');
});

test.for([
  ['is missing', [404, {}, 'User-agent: *\nDisallow: /']],
  ['is refused', [403, {}, '']],
  ['redirects for ever', [302, { location: '/robots.txt' }]],
])('a robots.txt that %s forbids nothing', async ([, answer]) => {
  expect((await run(await withRobots(() => answer), { robots: true })).names).toEqual(birdsUpTo(2));
});

test('robots.txt is tried again, followed to another host, and read only once and only so far', async () => {
  const other = await serve(() => `User-agent: *\nDisallow: /bird/1\n${'# padding\n'.repeat(200_000)}Disallow: /`);
  let tries = 0;
  const site = await withRobots(() => (tries++ ? [301, { location: other.url }] : [503, {}, '']));
  const { problems } = await run(site, { ...DETAILS, robots: true, retries: 1 });
  expect([problems, tries]).toEqual([['skipped /bird/1: robots.txt forbids it.'], 2]);
});

test.for([false, true])('a redirect into what is forbidden is not followed, with render: %s', async (render) => {
  const other = await withRobots(() => 'User-agent: *\nDisallow: /');
  const moved = { '/bird/1': '/nests/1', '/bird/2': `${other.url}bird/2` };
  const site = await withRobots(
    () => 'User-agent: *\nDisallow: /nests',
    (path) => (moved[path] ? [302, { location: moved[path] }] : path === '/' ? paged(1)(path) : birdPage(1)),
  );
  const { problems } = await run(site, { ...DETAILS, robots: true, anySite: true, render });
  expect(problems.filter((problem) => problem.startsWith('skipped')).sort()).toEqual([
    'skipped /bird/1: it leads to /nests/1, which robots.txt forbids.',
    `skipped /bird/2: it leads to ${other.url}bird/2, which robots.txt forbids.`,
  ]);
  expect([site.paths().includes('/nests/1'), other.paths()]).toEqual([false, ['/robots.txt']]);
});

test('the user agent chooses its group, and only that group counts', () => {
  const text = `\ufeffUser-agent: *\nDisallow: /a\n\nUser-agent: birdbot\nSitemap: /map.xml\nUser-agent: Mozilla\nDisallow: /b
    User-agent: Likewise\nDisallow: /c\nUser-agent: BIRDBOT/2\nDisallow: /d\nCrawl-delay: 1.5\nUser-agent: owl\nDisallow:`;
  const forbidden = (agent) =>
    [...'abcd']
      .filter((path) => !parseRobots('http://x.test/robots.txt', text, agent).allows(`http://x.test/${path}`))
      .join('');
  const agents = [
    'BirdBot',
    'Mozilla/5.0 (compatible; BirdBot/2.1; +https://owl.test/)',
    'BirdBotPro/1',
    'Mozilla/5.0 Safari/5',
    'Owl',
    'likewise',
  ];
  expect(agents.map(forbidden)).toEqual(['bd', 'bd', 'a', 'a', '', 'c']);
  expect(parseRobots('http://x.test/robots.txt', text, 'birdbot').delayMs).toBe(1500);
});

test('paths match by the longest rule, however they are escaped', () => {
  const text =
    'User-agent: *\nDisallow: /n\nAllow: /n/open$\nDisallow: /*?sort=\nDisallow: /%7Eme\nDisallow: /möwe\nDisallow: /a|b\nDisallow: /x%2Fy';
  const { allows } = parseRobots('http://x.test/robots.txt', text, 'any');
  const paths = ['/n/open', '/n/opens', '/%6E', '/l?sort=1', '/~me', '/m%c3%b6we', '/a|b', '/x/y', '/x%2fy'];
  expect(paths.filter((path) => allows(`http://x.test${path}`))).toEqual(['/n/open', '/x/y']);
});

test("the group's Crawl-delay spaces requests out, whatever the concurrency", async () => {
  const site = await withRobots(() => 'User-agent: *\nDisallow: /\nUser-agent: BirdBot\nCrawl-delay: 0.3');
  const { names } = await run(site, { ...DETAILS, robots: true, userAgent: 'BirdBot/1' });
  expect(names.sort()).toEqual(birdsUpTo(2));
  // robots.txt is answered before the first page's turn begins.
  expect(site.requests.at(-1).at - site.requests[0].at).toBeGreaterThanOrEqual(2 * 300);
});

test('a site that asks for a long pause is left alone, and the crawl ends', async () => {
  const site = await serve((path) => (path === '/' ? paged(1)(path) : [429, { 'retry-after': '7200' }, '']));
  const { problems } = await run(site, { ...DETAILS, concurrency: 1, retries: 1 });
  expect(problems.filter((problem) => /^failed .*asks for a wait of 120 minutes/.test(problem))).toHaveLength(2);
  expect(site.paths()).toEqual(['/', '/bird/1']);
});

test("a date in Retry-After is read by the server's clock", () => {
  const headers = { date: 'Mon, 01 Jan 2001 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2001 00:00:07 GMT' };
  expect(pauseOf({ url: '', status: 503, headers })).toBe(7000);
});
