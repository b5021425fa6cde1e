import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { afterAll, describe, expect } from 'vitest';
import { parseHtml, parseXml } from '../../src/entries/dom.js';
import { openScraper, pagesOf } from '../../src/entries/scrape.js';
import { test } from '../support/browser.js';
import { warcOf } from './warc.js';

const dir = mkdtempSync(join(tmpdir(), 'likewise-'));
afterAll(() => rmSync(dir, { recursive: true }));
const saved = (name: string, content: string | Uint8Array) => (
  writeFileSync(join(dir, name), content),
  { file: join(dir, name) }
);
const bytes = (text: string) => Buffer.from(text, 'latin1');

const page = (name: string, image = 'barn.png') =>
  `<!doctype html><h1>${name}</h1><a href="book">Book</a><img src="${image}">`;
const row = (name: string, site = 'http://lets.test/a/') => [{ name, link: `${site}book`, image: `${site}barn.png` }];
const scraper = openScraper();
await scraper.learn({ body: page('Barn'), url: 'http://lets.test/a/' }, 'it', { examples: row('Barn') });
const read = (source) => scraper.extract(source, 'it');

test('gzip, as a file and as bytes; a cut one is refused', async () => {
  const packed = gzipSync(page('Café'));
  expect(await read({ ...saved('a.html.gz', packed), url: 'http://lets.test/a/' })).toEqual(row('Café'));
  expect(await read({ body: packed, url: 'http://lets.test/a/', contentType: 'application/gzip' })).toEqual(
    row('Café'),
  );
  await expect(read(packed.subarray(0, 40))).rejects.toThrow('damaged or cut off');
  await expect(read(saved('a.zip', 'PK\x03\x04<h1>x'))).rejects.toThrow('a ZIP archive');
});

describe('MHTML', () => {
  test('as Chromium saves it, without its frames', async ({ page: tab }) => {
    const name = `Ünter den Linden ${'very '.repeat(20)}long`;
    const body = `<meta charset="utf-8">${page(name)}<iframe srcdoc="<h1>Advert</h1>"></iframe>`;
    await tab.route('**/*', (route) => route.fulfill({ body, contentType: 'text/html' }));
    await tab.goto('http://lets.test/a/');
    const { data } = await (await tab.context().newCDPSession(tab)).send('Page.captureSnapshot');
    expect(await read(saved('a.mhtml', data))).toEqual(row(name));
    await expect(read(data.slice(0, data.indexOf('Linden')))).rejects.toThrow('breaks off');
  });

  test('in base 64 and a legacy encoding', async () => {
    const part = `Content-Type: text/html; charset=windows-1251\nContent-Transfer-Encoding: base64\nContent-Location: http://lets.test/a/`;
    const file = `MIME-Version: 1.0\nContent-Type: multipart/related;\n boundary="x"\n\n--x\n${part}\n\n${bytes(page('\xc4\xee\xec')).toString('base64')}\n--x--\n`;
    expect(await read(saved('a.mht', file))).toEqual(row('Дом'));
  });
});

test('a complete page has its address back, and its images stay beside it', async () => {
  const html = `<!-- saved from url=(0019)http://lets.test/a/ -->\n${page('Barn', './My Barn_files/barn.png')}`;
  const image = pathToFileURL(join(dir, 'My Barn_files/barn.png')).href;
  expect(await read(saved('My Barn.html', html))).toEqual([{ ...row('Barn')[0], image }]);
});

describe('WARC', () => {
  const chunked = (body: Buffer) =>
    Buffer.concat([bytes(`${body.length.toString(16)}\r\n`), body, bytes('\r\n0\r\n\r\n')]);
  const records = warcOf([
    { url: 'http://lets.test/old', status: 301, body: page('Moved') },
    {
      url: 'http://lets.test/a/',
      headers: 'Content-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n',
      body: chunked(gzipSync(page('Barn'))),
    },
    { url: 'http://lets.test/a/barn.png', type: 'image/png', body: 'PNG' },
    {
      url: 'http://lets.test/b/',
      type: 'text/html; charset=latin1',
      headers: 'Content-Encoding: br\r\n',
      body: brotliCompressSync(bytes(page('Caf\xe9'))),
    },
  ]);
  const archive = saved('a.warc.gz', Buffer.concat(records.map((record) => gzipSync(record))));
  const all = async (source) => {
    const rows: unknown[] = [];
    for await (const own of pagesOf(source)) rows.push(await read(own));
    return rows;
  };

  test('gives all its pages, the one with an address, or its only one', async () => {
    expect(await all(archive)).toEqual([row('Barn'), row('Café', 'http://lets.test/b/')]);
    expect(await read({ ...archive, url: 'http://lets.test/b/' })).toEqual(row('Café', 'http://lets.test/b/'));
    expect(await read(Buffer.concat(records.slice(0, 3)))).toEqual(row('Barn'));
    await expect(read(archive)).rejects.toThrow('The archive has 2 pages, such as http://lets.test/a/');
  });

  test('a cut one is refused', async () => {
    await expect(
      all(Buffer.concat(warcOf([{ url: 'http://lets.test/', body: page('Barn') }])).subarray(0, -30)),
    ).rejects.toThrow('only the beginning');
    await expect(all(Buffer.concat(records.slice(0, 3)).subarray(0, -6))).rejects.toThrow('breaks off');
  });
});

describe('encodings', () => {
  test.for([
    ['iso-2022-jp', '\x1b$B2H\x1b(B', '家'],
    ['x-mac-ukrainian', '\x84\xee\xec', 'Дом'],
    ['logical', '\xe1\xe9\xfa', 'בית'],
    ['macintosh', '\xdb5', '€5'],
    ['koi8-u', '\xae', 'ў'],
    ['iso-8859-16', '\xaa', 'Ș'],
    ['gb2312', '\x81\x30\x89\x38', 'ß'],
    ['latin1', '\x805', '€5'],
    ['sjis', '\x89\xc6', '家'],
  ])('%s, in HTML and XML', ([label, raw, text]) => {
    expect(parseHtml(bytes(`<meta charset="${label}"><p>${raw}`)).body.textContent).toBe(text);
    expect(parseHtml(bytes(`<p>${raw}`), { contentType: `text/html; charset=${label}` }).body.textContent).toBe(text);
    expect(parseXml(bytes(`<?xml version="1.0" encoding="${label}"?><p>${raw}</p>`)).documentElement.textContent).toBe(
      text,
    );
  });

  test('one bad byte spoils one character, and an encoding that browsers lack is refused', () => {
    expect(parseHtml(Buffer.concat([Buffer.from('<p>Crème brûlée '), bytes('\xae')])).body.textContent).toBe(
      'Crème brûlée \ufffd',
    );
    expect(parseHtml(bytes('<p>Cr\xe8me')).body.textContent).toBe('Crème');
    for (const label of ['cp850', 'iso-2022-kr'])
      expect(() => parseHtml(bytes(`<meta charset=${label}><p>\x82`))).toThrow(`"${label}"`);
  });
});

describe('the size limit', () => {
  const endless = (chunk: Uint8Array) => {
    const seen = { chunks: 0, isCancelled: false };
    const body = new ReadableStream({
      pull: (into) => (seen.chunks++, into.enqueue(chunk)),
      cancel: () => void (seen.isCancelled = true),
    });
    return { seen, response: new Response(body) };
  };
  const spaces = Buffer.alloc(5e6, ' ');

  test('stops a download', async () => {
    const { seen, response } = endless(spaces);
    await expect(read(response)).rejects.toThrow('over the limit of 100 MB');
    expect(seen).toEqual({ chunks: expect.toSatisfy((count) => count < 25), isCancelled: true });
  });

  test('stops an unpacking', async () => {
    await expect(read(endless(gzipSync(spaces)).response)).rejects.toThrow('over the limit of 100 MB');
  });
});
