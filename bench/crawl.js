// How a crawl scales: in pages a second with its workers, and in memory with its pages.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { find, parseHtml } from '../dist/esm/entries/dom.js';
import { openScraper } from '../dist/esm/entries/scrape.js';
import { withFolder } from './support/folder.js';
import { startRedis } from './support/redis.js';

const COMMAND = fileURLToPath(new URL('../dist/esm/cli/main.js', import.meta.url));
/** With its list page, that makes 50 pages. */
const PER_LIST = 49;
const LISTS_PER_WORKER = 5;
const LATENCY_MS = 400;
const LEAST_SPEEDUP = 3.5;
const MOST_GROWTH = 1.2;
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

export async function run() {
  const redis = await startRedis();
  try {
    return await withFolder(async (dir) => {
      await learnRules(dir);
      // Each crawl lasts equally long, so that its start and end weigh the same.
      const slowCrawl = (workers) =>
        crawl(dir, { lists: LISTS_PER_WORKER * workers, latencyMs: LATENCY_MS }, redis, workers);
      const [one, four] = [await slowCrawl(1), await slowCrawl(4)];
      const speedup = four.speed / one.speed;
      const rows = [
        { name: `one worker, on a site that answers in ${LATENCY_MS} ms`, ours: one.speed, unit: 'pages/s' },
        { name: 'four workers', ours: four.speed, unit: 'pages/s' },
        {
          name: 'four against one',
          ours: speedup,
          unit: 'times',
          target: `${LEAST_SPEEDUP} or more`,
          met: speedup >= LEAST_SPEEDUP,
        },
      ];
      for (const queue of [undefined, redis]) {
        const [few, many] = [await crawl(dir, { lists: 20 }, queue, 1), await crawl(dir, { lists: 200 }, queue, 1)];
        for (const [i, name] of (queue ? ['extract --queue', 'work'] : ['extract']).entries())
          rows.push(memoryRow(name, few.peaks[i], many.peaks[i]));
      }
      return rows;
    });
  } finally {
    await redis.stop();
  }
}

function memoryRow(command, few, many) {
  const name = `\`${command}\`: peak memory at 10,000 pages, against 1,000`;
  return {
    name,
    ours: many,
    peer: few,
    unit: 'MB',
    target: `under ${MOST_GROWTH} times`,
    met: many < MOST_GROWTH * few,
  };
}

/** Speed is taken at the site, from its first page to its last, with the workers started beforehand. */
async function crawl(dir, { lists, latencyMs = 0 }, redis, workerCount) {
  const site = await startSite(lists, latencyMs);
  const output = join(dir, 'parts.jsonl');
  const start = (...args) => spawn(process.execPath, ['--import', PRINT_PEAK, COMMAND, ...args]);
  const workers = redis ? Array.from({ length: workerCount }, () => start('work', '--queue', redis.url)) : [];
  await Promise.all(workers.map(({ stderr }) => once(stderr, 'data')));
  const plan = ['--next', 'next', '--follow', 'link', '--detail', 'stock', '--dir', dir, '--output', output, '--quiet'];
  const extract = start(
    'extract',
    'parts',
    site.url,
    ...plan,
    ...(redis ? ['--queue', redis.url, '--concurrency', '0'] : []),
  );
  extract.stderr.pipe(process.stderr);
  try {
    const printed = await Promise.all([extract, ...workers].map(({ stdout }) => text(stdout)));
    const records = readFileSync(output, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    strictEqual(records.length, lists * PER_LIST);
    deepStrictEqual(
      new Set(records.map(({ name, stock }) => `${name} ${stock}`)),
      new Set(records.map((_, n) => `Part ${n} ${n} in stock`)),
    );
    return {
      speed: (lists * (PER_LIST + 1)) / site.seconds(),
      peaks: printed.map((kilobytes) => (Number(kilobytes) * 1024) / 1e6),
    };
  } finally {
    for (const child of [extract, ...workers]) child.kill();
    site.close();
  }
}

async function startSite(lists, latencyMs) {
  let [first, last] = [];
  const server = createServer(async ({ url }, response) => {
    const [, kind, n] = url.split('/');
    if (kind === 'robots.txt') return response.writeHead(404).end();
    first ??= performance.now();
    if (latencyMs) await setTimeout(latencyMs);
    response
      .writeHead(200, { 'content-type': 'text/html' })
      .end(kind === 'list' ? listPage(Number(n), lists) : partPage(n));
    last = performance.now();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/list/0`,
    seconds: () => (last - first) / 1000,
    close: () => server.close().closeAllConnections(),
  };
}

async function learnRules(dir) {
  const scraper = openScraper({ dir });
  const page = parseHtml(listPage(0, 2), { url: 'http://parts.test/' });
  await scraper.learn(page, 'parts', {
    examples: [0, 2].map((n) => ({ name: `Part ${n}`, link: `http://parts.test/part/${n}` })),
  });
  await scraper.learn(page, 'next', { kind: 'element', examples: find('a.next', page) });
  await scraper.learn(partPage(1), 'stock', { examples: ['1 in stock'] });
}

function listPage(list, lists) {
  const items = Array.from({ length: PER_LIST }, (_, i) => list * PER_LIST + i).map(
    (n) => `<li class="part"><a href="/part/${n}">Part ${n}</a></li>`,
  );
  const next = list + 1 < lists ? `<a class="next" href="/list/${list + 1}">Next</a>` : '';
  return pageOf(`<h1>Parts</h1><ul class="parts">${items.join('')}</ul>${next}`);
}

function partPage(n) {
  return pageOf(
    `<h1>Part ${n}</h1><p class="stock">${n} in stock</p><p>${'Turned from brass, and polished. '.repeat(60)}</p>`,
  );
}

function pageOf(content) {
  const menu = Array.from({ length: 30 }, (_, i) => `<li><a href="/shelf/${i}">Shelf ${i}</a></li>`).join('');
  return `<!doctype html><html><head><title>Parts</title></head><body><nav><ul>${menu}</ul></nav><main>${content}</main></body></html>`;
}
