// Crawls on many workers, through a real Redis.
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startRedis } from '../../bench/support/redis.js';
import { work } from '../../src/entries/crawl.js';
import { createProject } from '../support/project.js';
import { birdsUpTo, DETAILS, html, inOrder, paged, range, register, serve, useRules } from './birds.js';

const { dir, run } = useRules();
const until = (check) => vi.waitUntil(check, { timeout: 60_000 });

/** The arguments of a crawl that leaves all its pages to the workers. */
function extract(site, redis, ...more) {
  const rules = ['--dir', dir, '--next', 'onward', '--follow', 'link', '--detail', 'heading'];
  return ['extract', 'birds', site.url, ...rules, '--queue', redis.url, '--concurrency', '0', ...more];
}

async function useRedis(options) {
  const redis = await startRedis(options);
  onTestFinished(() => redis.stop());
  return redis;
}

/** A command in a process of its own, with what it has printed so far. */
function start(project, args) {
  const child = project.start('likewise', args);
  const started = { child, stdout: '', stderr: '', exit: once(child, 'close').then(([code]) => code) };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (started[stream] += chunk));
  onTestFinished(() => void child.kill('SIGKILL'));
  return started;
}

/** Workers in this process, which leave when the test ends. */
function workers(count, options) {
  const leave = new AbortController();
  const all = Promise.all(range(1, count).map(() => work({ concurrency: 1, signal: leave.signal, ...options })));
  onTestFinished(async () => (leave.abort(), await all.catch(() => {})));
  return all;
}

/** Holds requests until `count` are open at once, and so makes that many workers take part. */
function together(count) {
  let open = 0;
  return () => (open++, until(() => open >= count));
}

const recordsIn = (jsonl) =>
  jsonl
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
function expectEachOnce(records, count) {
  expect(inOrder(records.map(({ name }) => name))).toEqual(birdsUpTo(count));
  expect(records.filter(({ name, heading }) => heading !== name.replace('Bird', 'Ring'))).toEqual([]);
}

test('with three worker processes, one killed and Redis restarted, each record comes exactly once', async () => {
  const redis = await useRedis({ persistent: true, password: 'sandpiper-77' });
  const project = createProject();
  const crew = ['a', 'b', 'c'].map((id) =>
    start(project, ['work', '--queue', redis.url, '--concurrency', '2', '-H', `X-Worker: secret-of-${id}`]),
  );
  const allBusy = new Set();
  let [killed, restarted] = [];
  const site = await serve(async (path, { headers }) => {
    const worker = headers['x-worker'].at(-1);
    if (path === '/') return register(range(1, 60));
    if (!path.startsWith('/bird')) return undefined;
    allBusy.add(worker);
    await until(() => allBusy.size === 3);
    // The first worker dies with pages in hand, and Redis while the others have theirs.
    if (worker === 'a') return (killed ??= crew[0].child.kill('SIGKILL')) && false;
    if (site.requests.length > 25) await (restarted ??= redis.restart(() => until(() => /is away/.test(crawl.stderr))));
    return paged(1)(path);
  });
  const crawl = start(project, extract(site, redis, '-H', 'X-Worker: secret-of-none', '-f', 'jsonl'));

  expect(await crawl.exit, crawl.stderr).toBe(0);
  expectEachOnce(recordsIn(crawl.stdout), 60);
  expect(crawl.stderr).toMatch(/is away[^]*is back/);
  expect(await Promise.all(crew.map(({ exit }) => exit))).toEqual([null, 0, 0]);
  const files = readdirSync(redis.dir, { recursive: true }).map((file) => join(redis.dir, file));
  const stored = files.flatMap((file) => (statSync(file).isFile() ? readFileSync(file, 'latin1') : [])).join();
  expect(stored).toContain('Ring 60');
  expect([stored, ...[crawl, ...crew].map(({ stderr }) => stderr)].join()).not.toMatch(/secret-of|sandpiper/);
});

test('a Redis that comes back empty costs no record, and nothing but notices of the end stays in it', async () => {
  const redis = await useRedis();
  let restarted;
  const site = await serve(async (path) => {
    if (path === '/bird/7') await (restarted ??= redis.restart());
    return paged(10)(path);
  });
  const crew = workers(2, { queue: redis.url });
  const { records, problems } = await run(site, { next: 'onward', ...DETAILS, queue: redis.url, concurrency: 0 });
  expectEachOnce(records, 20);
  expect(problems).toEqual([]);
  await crew;
  const client = new Redis(redis.url);
  onTestFinished(() => client.disconnect());
  const lives = await Promise.all((await client.keys('*')).map(async (key) => [key, await client.pttl(key)]));
  expect(lives.filter(([, life]) => life === -1)).toEqual([]);
});

test('a killed crawl is resumed by its name, and its workers stay', async () => {
  const redis = await useRedis();
  const project = createProject();
  let killed;
  const site = await serve((path) => {
    if (path === '/4') killed ??= first.child.kill('SIGKILL');
    return paged(6)(path);
  });
  const crew = workers(1, { queue: redis.url, name: 'spring count' });
  const args = extract(site, redis, '--name', 'spring count', '-o', 'birds.jsonl');
  const first = start(project, args);
  await first.exit;

  const other = await project.run('likewise', args.with(2, `${site.url}2`));
  expect(other).toMatchObject({ code: 1, stderr: expect.stringContaining('another crawl named "spring count"') });
  const { code, stderr } = await project.run('likewise', args);
  expect([code, stderr]).toEqual([
    0,
    expect.stringMatching(/pages came from the queue[^]*Wrote 12 records from 18 pages/),
  ]);
  expectEachOnce(recordsIn(project.read('birds.jsonl')), 12);
  expect(site.paths().filter((path) => path === '/' || path === '/2')).toEqual(['/', '/2']);
  await crew;
});

test('a second run retries only the pages that failed, or with `fresh` all', async () => {
  const { url: queue } = await useRedis();
  let isDown = true;
  const site = await serve((path) => (isDown && path === '/bird/2' ? [500, {}, ''] : paged(1)(path)));
  expect((await run(site, { ...DETAILS, queue })).problems).toEqual(['failed /bird/2: status 500.']);
  expect((await run(site, { ...DETAILS, queue, fresh: true })).summary.resumed).toBe(0);
  isDown = false;
  site.requests.length = 0;
  expectEachOnce((await run(site, { ...DETAILS, queue })).records, 2);
  expect(site.paths()).toEqual(['/bird/2']);
});

test('the rate holds across workers', async () => {
  const { url: queue } = await useRedis();
  const site = await serve(async (path) => (path === '/' ? register(range(1, 8)) : paged(1)(path)));
  const crew = workers(3, { queue, concurrency: 2 });
  const start = performance.now();
  expectEachOnce((await run(site, { ...DETAILS, queue, concurrency: 0, rate: 300 })).records, 8);
  for (const [i, { at }] of site.requests.entries()) expect(at - start).toBeGreaterThanOrEqual(i * 200);
  expect((await crew).filter(({ pages }) => pages).length).toBeGreaterThan(1);
});

test("one worker's Retry-After pauses the others", async () => {
  const { url: queue } = await useRedis();
  const client = new Redis(queue);
  onTestFinished(() => client.disconnect());
  const allBusy = together(3);
  let refusedAt;
  const site = await serve(async (path) => {
    if (path === '/') return register(range(1, 9));
    await allBusy();
    if (!refusedAt) return ((refusedAt = performance.now()), [429, { 'retry-after': '2' }, '']);
    // The others ask for their next page only once the pause is known.
    await until(async () => performance.now() > refusedAt + 2000 || (await client.keys('*:gate:*')).length);
    return paged(1)(path);
  });
  const crew = workers(3, { queue });
  expectEachOnce((await run(site, { ...DETAILS, queue, concurrency: 0, retries: 1 })).records, 9);
  expect(site.requests[4].at - refusedAt).toBeGreaterThanOrEqual(1990);
  await crew;
});

test('each worker gets the cookies of the first page, though they are not in the queue', async () => {
  const { url: queue } = await useRedis();
  const allBusy = together(3);
  const site = await serve(async (path, { headers }) => {
    if (path === '/') return [200, { 'set-cookie': 'unit=metric' }, register(range(1, 6))];
    await allBusy();
    return html(`<h1>${headers.cookie}</h1>`);
  });
  const crew = workers(3, { queue });
  const { records } = await run(site, { ...DETAILS, queue, concurrency: 0 });
  expect(records.map(({ heading }) => heading)).toEqual(Array(6).fill('unit=metric'));
  await crew;
});

test('a worker refuses to guess a crawl, or to join without its credentials; a second run takes a crawl over', async () => {
  const { url: queue } = await useRedis();
  const site = await serve(paged(1));
  const statuses = [];
  const options = { queue, concurrency: 0, headers: { 'X-Key': 'k' }, onStatus: (status) => statuses.push(status) };
  const [first, other] = ['a', 'b'].map((name) => run(site, { ...options, name }).catch((error) => error));
  await until(() => statuses.length === 2);
  expect(statuses[0]).toMatch(/^Waiting for a worker/);
  await expect(work({ queue })).rejects.toThrow('Several crawls are running: "a", "b". Choose one with --name.');
  await expect(work({ queue, name: 'a' })).rejects.toThrow(
    'was started with --header x-key, and this worker with no credentials',
  );
  expect(site.requests).toEqual([]);

  expect((await run(site, { ...options, name: 'a', concurrency: 1 })).names).toEqual(birdsUpTo(2));
  expect((await first).message).toContain('has taken over the crawl "a"');
  await workers(1, { queue, name: 'b', headers: options.headers });
  expect((await other).names).toEqual(birdsUpTo(2));
});

test('a worker renders pages if the crawl does', async () => {
  const { url: queue } = await useRedis();
  const site = await serve(() =>
    html(`<script>document.body.innerHTML = ${JSON.stringify(register([1, 2]))}</script>`),
  );
  const crew = workers(1, { queue });
  expect((await run(site, { queue, render: true, concurrency: 0 })).names).toEqual(birdsUpTo(2));
  expect(await crew).toEqual([{ pages: 1 }]);
});

test('a wrong password and a Redis that is down are clear errors, which show no password', async () => {
  const redis = await useRedis({ password: 'sandpiper-77' });
  await expect(work({ queue: redis.url.replace('77', '78') })).rejects.toThrow(
    /^Cannot use Redis at 127[\d.:]+ \(WRONGPASS/,
  );
  await redis.restart(async () => {
    await expect(work({ queue: redis.url })).rejects.toThrow(
      /^Cannot use Redis at 127[\d.:]+ \(connect ECONNREFUSED [\d.:]+\)/,
    );
  });
  await expect(work({ queue: 'localhost:6379' })).rejects.toThrow('A queue is the address of a Redis server');
});
