import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { createProject } from '../support/project.js';
import { each, pageOf, rent } from './cottages.js';
import { warcOf } from './warc.js';

const page = (from?: number, to?: number) =>
  pageOf(
    `<ul>${each((name, i) => `<li><h3>${name}</h3><b class="summer">${rent(i)}</b> <b class="winter">${rent(2 * i)}</b>`, from, to)}</ul>`,
  );
const learn = (name: string, price: string) => [
  'learn',
  '--url',
  'a.html',
  '--name',
  'lets',
  '--example',
  `name=${name}`,
  '--example',
  `rent=${price}`,
];

test('`learn` prints a doubt, and fails for it when strict, until an example settles it', async () => {
  const project = createProject({ 'a.html': page() });
  expect(await project.run('likewise', [...learn('Harbour Lights', '£40.00'), '--strict'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('doubt: Row 2 ("Mill Pond £47.00 £54.00")'),
  });
  const warned = { stderr: expect.stringContaining('warning: "lets" may be wrong on a.html. Row 2') };
  expect(await project.run('likewise', ['extract', 'lets', 'a.html'])).toMatchObject({ code: 0, ...warned });
  expect(await project.run('likewise', ['extract', 'lets', 'a.html', '--strict'])).toMatchObject({
    code: 1,
    ...warned,
  });
  const server = createServer((_, response) =>
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(page()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${(server.address() as { port: number }).port}/`;
  expect(await project.run('likewise', ['extract', 'lets', url, '--strict'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`"lets" may be wrong on ${url}. Row 2`),
  });
  expect(await project.run('likewise', [...learn('Mill Pond', '£47.00'), '--strict'])).toMatchObject({
    code: 0,
    stderr: '',
  });
});

test('`extract` reads every page of an archive', async () => {
  const project = createProject({ 'a.html': page() });
  await project.run('likewise', learn('Mill Pond', '£47.00'));
  const captures = [0, 1].map((i) => ({ url: `http://lets.test/${i}`, body: page(i, i + 1) }));
  writeFileSync(project.path('a.warc.gz'), gzipSync(Buffer.concat(warcOf(captures))));
  const { stdout } = await project.run('likewise', ['extract', 'lets', 'a.warc.gz', '--with-source']);
  expect(JSON.parse(stdout)).toMatchObject([
    { name: 'Harbour Lights', source: 'http://lets.test/0' },
    { name: 'Mill Pond', source: 'http://lets.test/1' },
  ]);
});
