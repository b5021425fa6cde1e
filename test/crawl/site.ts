import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { parseHtml } from '../../src/document/html.js';
import { find } from '../../src/entries/dom.js';
import { openScraper } from '../../src/entries/scrape.js';

const PER_PAGE = 3;
export const titlesUpTo = (count) => Array.from({ length: count }, (_, i) => `Book ${i + 1}`);

export function listPage(
  page,
  pages,
  { price = (n) => `<p class=price>£${n}.50</p>`, link = (n) => `/book/${n}` } = {},
) {
  const numbers = Array.from({ length: PER_PAGE }, (_, i) => (page - 1) * PER_PAGE + i + 1);
  return `<!doctype html><meta charset=utf-8><h1>Shop</h1>
    <ol class=books>${numbers.map((n) => `<li class=book><h3><a href="${link(n)}">Book ${n}</a></h3>${price(n)}</li>`).join('')}</ol>
    <nav>${page > 1 ? `<a href="/list/${page - 1}">Previous</a>` : ''} ${page < pages ? `<a href="/list/${page + 1}">Next</a>` : ''}</nav>`;
}

const detailPage = (n) => `<!doctype html><h1>Book ${n}</h1><dl><dt>Pages<dd>9<dt>Code<dd>code-${n}</dl>`;

/** Learns "books", "Next" and "code". */
export async function learnRules(dir) {
  const scraper = openScraper({ dir });
  const page = parseHtml(listPage(2, 3), { url: 'http://127.0.0.1/list/2' });
  const book = (n) => ({ title: `Book ${n}`, price: `£${n}.50`, link: `http://127.0.0.1/book/${n}` });
  await scraper.learn(page, 'books', { examples: [book(4), book(6)] });
  await scraper.learn(page, 'Next', { kind: 'element', examples: find("//a[.='Next']", page) });
  await scraper.learn(detailPage(1), 'code', { examples: ['code-1'] });
}

/** A shop on the loopback address. `answer` may take a request over, given how often its path was asked for. */
export async function startSite(pages, answer = (_path, _response, _count) => false) {
  const asked = [];
  const server = createServer((request, response) => {
    const path = request.url;
    asked.push(path);
    response.setHeader('content-type', 'text/html');
    if (answer(path, response, asked.filter((other) => other === path).length)) return;
    const [, kind, n] = path.split('/');
    if (kind === 'list') response.end(listPage(Number(n), pages));
    else if (kind === 'book') response.end(detailPage(n));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, start: `${origin}/list/1`, asked };
}
