import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/cli/extract/formats.js';
import { evaluate, parseXml } from '../../src/entries/dom.js';
import { FillWatch } from '../../src/crawl/fill-watch.js';
import { openScraper } from '../../src/entries/scrape.js';
import { createProject } from '../support/project.js';
import { learnRules, listPage, startSite, titlesUpTo } from './site.js';

async function shop(files = {}) {
  const project = createProject({ 'pages/2.html': listPage(1, 2), 'pages/10.html': listPage(2, 2), ...files });
  await learnRules(project.path('rules'));
  return { project, extract: (...args) => project.run('likewise', ['extract', ...args]) };
}
const write = (format, records) => {
  const writer = FORMATS[format](['a']);
  return records.map((record) => writer.record(record)).join('') + writer.end();
};
const titles = (json) => JSON.parse(json).map(({ title }) => title);

test('reads globs, addresses and standard input, and goes on past a page that fails', async () => {
  const { project, extract } = await shop();
  const site = await startSite(3);
  const { code, stdout, stderr } = await extract(
    'books',
    'pages/*.html',
    `${site.origin}/gone`,
    `${site.origin}/list/3`,
  );
  expect(titles(stdout)).toEqual(titlesUpTo(9));
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: .*\/gone: status 404/m)]);

  const args = [
    'node_modules/likewise/dist/esm/cli/main.js',
    'extract',
    'books',
    '-',
    '-f',
    'jsonl',
    '--base',
    'https://example.com',
  ];
  const piped = spawnSync(process.execPath, args, { cwd: project.dir, input: listPage(1, 1), encoding: 'utf8' });
  expect(piped.stdout.split('\n')[0]).toBe('{"title":"Book 1","price":"£1.50","link":"https://example.com/book/1"}');
});

test('a path is a page under baseURL, unless a file has that name', async () => {
  const site = await startSite(3);
  const { project, extract } = await shop({ 'likewise.config.json': JSON.stringify({ baseURL: site.origin }) });
  const files = [project.path('pages/2.html'), project.path('pages/1?.html')];
  expect(titles((await extract('books', ...files, '/list/3')).stdout)).toEqual(titlesUpTo(9));

  const crawled = await extract('books', '/list/1', '--follow', 'title', '--detail', 'code', '--strict');
  expect(titles(crawled.stdout)).toEqual(titlesUpTo(3));
  expect([crawled.code, crawled.stderr]).toEqual([1, expect.stringContaining('which is no web address')]);
});

test('a connection that breaks in the middle of a page fails only that page', async () => {
  const { extract } = await shop();
  const site = await startSite(
    2,
    (path, response) => path === '/cut' && (response.write('<p>', () => response.destroy()), true),
  );
  const { code, stdout, stderr } = await extract('books', site.start, `${site.origin}/cut`, `${site.origin}/list/2`);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: .*\/cut: cannot be fetched/m)]);
  expect(titles(stdout)).toEqual(titlesUpTo(6));
});

test('a run that reads nothing leaves the earlier output alone', async () => {
  const { project, extract } = await shop();
  await extract('books', 'pages/2.html', '--with-source', '--base', 'https://example.com', '-o', 'books.csv');
  const written = project.read('books.csv');
  expect(written).toMatch(
    /^\ufefftitle,price,link,source\r\nBook 1,£1.50,https:\/\/example.com\/book\/1,pages\/2.html\r\n/,
  );
  const { code } = await extract('books', `${(await startSite(1)).origin}/gone`, '-o', 'books.csv');
  expect([code, project.read('books.csv')]).toEqual([1, written]);
  expect((await extract('books', 'none/*.html')).stderr).toMatch(/^error: No file matches "none\/\*.html"/);
});

test('an invalid row is reported and the valid ones are kept', async () => {
  const { extract } = await shop({
    'schema.js':
      "import { z } from 'zod'; export default z.object({ title: z.string().refine((title) => title !== 'Book 2') });",
  });
  const { code, stdout, stderr } = await extract('books', 'pages/2.html', '--schema', 'schema.js');
  expect([code, titles(stdout), stderr]).toEqual([
    1,
    ['Book 1', 'Book 3'],
    expect.stringContaining('pages/2.html, row 2, field "title"'),
  ]);
});

test('a collapsed field and a heal are warnings, and failures on request', async () => {
  const { extract } = await shop({
    'bare.html': listPage(3, 3, { price: () => '' }),
    'new.html': listPage(3, 3).replaceAll('class=book>', 'class=item>').replace('class=books', 'class=grid'),
  });
  expect(await extract('books', 'pages/*.html', 'bare.html')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('warning: The field "price" was filled in 6 of 6 records'),
  });
  expect(await extract('books', 'new.html', '--strict')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('healed'),
  });
});

test('the first page with no records says why, and what to do', async () => {
  const { extract } = await shop({ 'none.html': '<h1>Shop</h1><p>Closed</p>' });
  const site = await startSite(1);
  for (const sources of [
    ['none.html', 'none.html'],
    [`${site.origin}/book/1`, '--crawl'],
  ]) {
    const { stderr } = await extract('books', ...sources);
    expect(stderr).toMatch(/"books" finds nothing on .*\nTried:[^]*Recorded: a list of 3[^]*learn the rule again/);
    expect(stderr.match(/Tried:/g)).toHaveLength(1);
  }
});

test('a field that is often absent has not collapsed', () => {
  const warnings = [];
  const watch = new FillWatch((warning) => warnings.push(warning));
  for (let i = 0; i < 2000; i++) watch.add({ note: i % 12 < 2 || i % 5 === 0 ? null : 'x' }, 'page');
  expect(warnings).toEqual([]);
});

test('fills a template', async () => {
  const { extract } = await shop({ 'list.html': '<ul><li id="books"><b id="title">x</b></li></ul>' });
  const { stdout } = await extract('books', 'pages/2.html', '--template', 'list.html');
  expect(stdout).toBe('<ul><li><b>Book 1</b></li><li><b>Book 2</b></li><li><b>Book 3</b></li></ul>');
});

test('streamed XML gives what the whole document gives', async () => {
  const item = (n) => `<item sku="s${n}"><name>Item ${n}</name>${n === 3 ? '' : `<price>${n}.00</price>`}</item>`;
  const xml = `<?xml version="1.0"?><feed><name>Shop</name><items>${[1, 2, 3, 4].map(item).join('')}</items></feed>`;
  const { project, extract } = await shop({ 'feed.xml': xml });
  const examples = [1, 2].map((n) => ({ name: `Item ${n}`, price: `${n}.00` }));
  await openScraper({ dir: project.path('rules') }).learn(xml, 'items', { examples });
  const { stdout } = await extract('items', 'feed.xml', '--stream');
  expect(JSON.parse(stdout)).toEqual([...examples, { name: 'Item 3', price: null }, { name: 'Item 4', price: '4.00' }]);
  expect((await extract('code', 'feed.xml', '--stream')).stderr).toContain('"code" cannot be streamed');
});

test('text stays text in a spreadsheet', () => {
  const cells = ['=1+1', ' @SUM(A1)', '-2+3', '-2.5', 'a;=b', 'say "hi"\nthere', null, ['x']];
  expect(
    write(
      'csv',
      cells.map((a) => ({ a, b: 1 })),
    ).split(',1\r\n'),
  ).toEqual(["a,b\r\n'=1+1", "' @SUM(A1)", "'-2+3", '-2.5', '"a;=b"', '"say ""hi""\nthere"', '', '"[""x""]"', '']);
});

test('text stays text in XML, and no records are still a document', () => {
  const document = parseXml(write('xml', [{ 'a <b>': '</x>&\u0000', tags: ['p', 'q'], none: null }]));
  expect(evaluate("string-join(//record/*/concat(name(), @name, '=', .), '|')", document)).toEqual(
    'fielda <b>=</x>&\ufffd|tags=p|tags=q',
  );
  expect([write('json', []), write('csv', [])]).toEqual(['[]\n', 'a\r\n']);
  expect(parseXml(write('xml', [])).documentElement.localName).toBe('records');
});
