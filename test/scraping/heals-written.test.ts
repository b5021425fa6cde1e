import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

const BOOKS = [
  ['Tides', '£12.00'],
  ['Moss', '£8.50'],
  ['Flint', '£21.00'],
];
const shelf = (price) =>
  `<h1>Books</h1><ul>${BOOKS.map(([title, cost]) => `<li class=book><h2>${title}</h2>${price(cost)}</li>`).join('')}</ul>`;

test('the heal of one field, made without a browser, is written', async () => {
  const project = createProject({
    'old.html': shelf((cost) => `<dl><dt>Price</dt><dd>${cost}</dd></dl>`),
    'new.html': shelf((cost) => `<p><b>Price</b><span>${cost}</span></p>`),
  });
  const likewise = (...args) => project.run('likewise', args);
  await likewise(
    'learn',
    '--url',
    'old.html',
    '--name',
    'books',
    '--example',
    'title=Tides',
    '--example',
    'price=£12.00',
  );
  const healed = await likewise('extract', 'books', 'new.html');
  expect(healed.stderr).toContain('healed');
  expect((await likewise('heal', '--write')).stdout).toContain('Changed 1 rule file.');
  for (const file of ['old.html', 'new.html']) {
    const { stdout } = await project.run('likewise', ['extract', 'books', file], { LIKEWISE_HEAL: 'off' });
    expect(stdout).toBe(healed.stdout);
  }
});
