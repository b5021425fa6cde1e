import { expect, test } from 'vitest';
import { parseHtml } from '../../src/entries/dom.js';
import { nextControlsOf } from '../../src/extract/next-control.js';
import { learnNextPage } from '../../src/learn/next-page.js';
import { createProject } from '../support/project.js';
import { birdsUpTo, html, paged, register, serve } from './birds.js';

const LAST = 4;
const link = (n, content, attributes = '') =>
  n >= 1 && n <= LAST ? `<a class=btn href="/${n}" ${attributes}>${content}</a>` : '';
const pageWith = (pager, n) => parseHtml(register([n], pager(n)), { url: `http://birds.test/${n}` });

test.for([
  ['older', (n) => link(n - 1, 'Newer') + link(n + 1, 'Older')],
  ['Next', (n) => `<nav>${link(1, '1') + link(n + 1, 'Next&nbsp;›')}</nav><a href="/tips">Next steps</a>`.repeat(2)],
  ['»', (n) => link(n - 1, '«') + link(n + 1, '»') + link(LAST, '»»')],
  [
    'Next page',
    (n) =>
      link(n - 1, '<svg/>', `aria-label="Page ${n - 1}"`) +
      link(n + 1, '<svg/>', `aria-label="Next page, page ${n + 1}"`),
  ],
  ['Show 33 more', (n) => `${link(n + 1, `Show ${40 - 7 * n} more`)}<a href="/filters">Show more filters</a>`],
  ['forward', (n) => link(n - 1, '<img alt=back>') + link(n + 1, '<img alt=forward>')],
  ['次へ', (n) => link(n - 1, '前へ') + link(n + 1, '<i></i><span>次へ</span><span hidden>2</span>')],
  [`Ann's "more"`, (n) => link(n + 1, `Ann's "more"`)],
])('learned from %s on the first page, the rule leads through every page and stops', ([words, pager]) => {
  const rule = learnNextPage(pageWith(pager, 1), words);
  expect([1, 2, 3, 4].map((n) => nextControlsOf(rule, pageWith(pager, n)).addresses)).toEqual([
    ['http://birds.test/2'],
    ['http://birds.test/3'],
    ['http://birds.test/4'],
    [],
  ]);
});

test.for([
  ['Nxet', 'No link or button says "Nxet". The nearest: "Next"'],
  ['More', '"More" fits 2 links or buttons'],
  ['2', '"2" leads to one page only'],
])('%s is refused', ([words, message]) => {
  const page = pageWith(() => link(2, '2') + link(2, 'Next') + link(3, 'More') + link(4, 'More'), 1);
  expect(() => learnNextPage(page, words)).toThrow(message);
});

test("a link with a rule's words and other numbers does not pass for the end of the list", () => {
  const rule = { kind: 'element', selectors: [[{ tag: 'a', text: 'Show 33 more' }]] };
  expect(
    nextControlsOf(
      rule,
      pageWith(() => link(3, 'Show 26 more'), 2),
    ).missed,
  ).toBe('http://birds.test/3');
});

test('behind a login, the commands learn a list and its next link, and crawl them', async () => {
  const site = await serve((path, { headers }) => {
    if (path === '/login') return html('<h1>Who are you?</h1>');
    const isMember =
      headers['x-key'] === 'plover-0815' && headers.cookie === 'member=heron' && headers['user-agent'] === 'BirdBot';
    return isMember ? paged(3)(path) : [302, { location: '/login' }];
  });
  const project = createProject({
    'auth.json': { cookies: [{ name: 'member', value: 'heron', domain: '127.0.0.1' }] },
  });
  const session = ['-H', 'X-Key: plover-0815', '--load-storage', 'auth.json', '--user-agent', 'BirdBot'];
  const learn = (...args) => project.run('likewise', ['learn', '--url', site.url, ...args]);
  const birds = ['--name', 'birds', '--example', 'name=Bird 1', '--example', 'wing=11 cm'];

  expect(await learn(...birds)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/leads to a login page.*--load-storage/),
  });
  expect((await learn(...birds, ...session)).output).toContain('reads 2 records');
  const { output } = await learn('--name', 'Next page', '--next', 'onward', ...session, '--browser', 'chromium');
  expect(output).toBe(`Learned "Next page" (rules/next-page.json). On this page it leads to ${site.url}2.\n`);
  const { stdout } = await project.run('likewise', ['extract', 'birds', site.url, '--next', 'Next page', ...session]);
  expect(JSON.parse(stdout).map(({ name }) => name)).toEqual(birdsUpTo(6));
});
