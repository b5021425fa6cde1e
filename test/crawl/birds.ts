// A register of birds, rules for it, and ways to serve and crawl it.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { crawl } from '../../src/entries/crawl.js';
import { find, parseHtml } from '../../src/entries/dom.js';
import { openScraper } from '../../src/entries/scrape.js';

export const DETAILS = { follow: 'link', detail: 'heading' };
export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
export const birdsUpTo = (count) => range(1, count).map((n) => `Bird ${n}`);
export const inOrder = (names) => names.toSorted(new Intl.Collator('en', { numeric: true }).compare);

export const html = (body, head = '') => `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;
export const row = (n, wing = `${10 + (n % 3)} cm`) =>
  `<div class="bird"><a class="name" href="/bird/${n}">Bird ${n}</a> <span class="wing">${wing}</span></div>`;
export const onward = (href) => `<a class="onward" href="${href}">Onward</a>`;
export const register = (rows, tail = '', head = '') =>
  html(
    `<h1>Register</h1><div id="birds">${rows.map((one) => (typeof one === 'string' ? one : row(one))).join('')}</div>${tail}`,
    head,
  );
export const birdPage = (n) => html(`<h1>Ring ${n}</h1><p>Seen in spring.</p>`);

/** Two birds on each of the pages /1, /2, …, and a page for each bird. */
export function paged(pages) {
  return (path) => {
    const [, bird] = /^\/bird\/(\d+)$/.exec(path) ?? [];
    if (bird) return birdPage(bird);
    const n = Number(path.slice(1) || 1);
    return n <= pages ? register([2 * n - 1, 2 * n], n < pages ? onward(`/${n + 1}`) : '') : undefined;
  };
}

/** Learns "birds", "onward" and "heading" once for the file. */
export function useRules() {
  const dir = mkdtempSync(join(tmpdir(), 'likewise-birds-'));
  afterAll(() => rmSync(dir, { recursive: true, force: true }));
  beforeAll(async () => {
    const scraper = openScraper({ dir });
    const page = parseHtml(register([1, 2, 3], onward('/2')), { url: 'http://birds.test/' });
    const examples = [1, 3].map((n) => ({
      name: `Bird ${n}`,
      link: `http://birds.test/bird/${n}`,
      wing: `${10 + (n % 3)} cm`,
    }));
    await scraper.learn(page, 'birds', { examples });
    const rule = await scraper.learn(page, 'onward', { kind: 'element', examples: find('.onward', page) });
    // By its class alone, so that a test may make it a link, a button or plain text.
    await scraper.store.update('onward', () => ({
      version: rule.version,
      name: 'onward',
      kind: 'element',
      selectors: [[{ classes: ['onward'] }]],
    }));
    await scraper.learn(birdPage(1), 'heading', { examples: ['Ring 1'] });
  });

  async function run(site, options = {}) {
    const [records, problems] = [[], []];
    const summary = await crawl({
      dir,
      urls: [site.url],
      rule: 'birds',
      robots: false,
      retries: 0,
      onRecord: (record) => void records.push(record),
      onProblem: ({ kind, message }) => problems.push(`${kind} ${message.replaceAll(site.origin, '')}`),
      ...options,
    });
    return { records, problems, summary, names: records.map(({ name }) => name) };
  }
  return { dir, run };
}

/** `answer(path, request, response)` gives a page, `[status, headers, body]`, `false` if it answers itself, or nothing for 404. */
export async function serve(answer, create = createServer) {
  const requests = [];
  const server = create(async (request, response) => {
    requests.push({ path: request.url, headers: request.headers, at: performance.now() });
    const reply = (await answer(request.url, request, response)) ?? [404, {}, html('<h1>No such page</h1>')];
    if (reply === false) return;
    const [status, headers, body] = Array.isArray(reply) ? reply : [200, {}, reply];
    response.writeHead(status, { 'content-type': 'text/html; charset=utf-8', ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `${create === createServer ? 'http' : 'https'}://127.0.0.1:${server.address().port}`;
  return { server, origin, url: `${origin}/`, requests, paths: () => requests.map(({ path }) => path) };
}
