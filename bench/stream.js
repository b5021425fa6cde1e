// The peak memory of `likewise extract` on a large XML file. BENCH_XML_MB sets the file's size.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { openScraper } from '../dist/esm/entries/scrape.js';
import { withFolder } from './support/folder.js';

const MEGABYTES = Number(process.env.BENCH_XML_MB ?? 1000);
const LIMIT_MB = 200;
const BATCH = 1000;
const COMMAND = fileURLToPath(new URL('../dist/esm/cli/main.js', import.meta.url));
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
const [START, END] = ['<?xml version="1.0" encoding="UTF-8"?>\n<catalogue>\n', '</catalogue>\n'];

export function run() {
  return withFolder(async (dir) => {
    await openScraper({ dir }).learn(START + booksFrom(0, 5) + END, 'books', { examples: [recordOf(0), recordOf(2)] });
    const [input, output] = [join(dir, 'books.xml'), join(dir, 'books.jsonl')];
    const count = await writeCatalogue(input);

    const start = performance.now();
    const extract = [COMMAND, 'extract', 'books', input, '--dir', dir, '--output', output, '--quiet'];
    const peak = (Number(execFileSync(process.execPath, ['--import', PRINT_PEAK, ...extract])) * 1024) / 1e6;
    const seconds = (performance.now() - start) / 1000;

    let read = 0;
    for await (const line of createInterface(createReadStream(output)))
      deepStrictEqual(JSON.parse(line), recordOf(read++));
    strictEqual(read, count);

    const name = `extract ${count.toLocaleString('en')} records from ${MEGABYTES.toLocaleString('en')} MB of XML`;
    return [
      { name: `${name}: peak memory`, ours: peak, unit: 'MB', target: `under ${LIMIT_MB}`, met: peak < LIMIT_MB },
      { name: 'the same: time', ours: seconds, unit: 's' },
    ];
  });
}

/** Returns the number of records. */
async function writeCatalogue(file) {
  let count = 0;
  function* parts() {
    yield START;
    for (let bytes = 0; bytes < MEGABYTES * 1e6; count += BATCH) {
      const books = booksFrom(count, BATCH);
      bytes += Buffer.byteLength(books);
      yield books;
    }
    yield END;
  }
  await writeFile(file, parts());
  return count;
}

function recordOf(i) {
  return { title: `Ants & bees, volume ${i}`, publisher: `Café Press ${i % 97}`, price: `${5 + (i % 90)}.50` };
}

function booksFrom(first, count) {
  return Array.from({ length: count }, (_, i) => bookOf(first + i)).join('');
}

function bookOf(i) {
  const { title, publisher, price } = recordOf(i);
  return `  <book id="b${i}">
    <title>${title.replace('&', '&amp;')}</title>
    <publisher>${publisher}</publisher>
    <price currency="EUR">${price}</price>
    <subjects><subject>Nature</subject><subject>Insects</subject></subjects>
    <summary>${'A close look at how a colony feeds, builds and defends itself. '.repeat(4)}</summary>
  </book>
`;
}
