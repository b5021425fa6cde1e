import { expect } from 'vitest';
import { test } from '../support/browser.js';
import { answers, examples } from './support.js';

const labelled = (i) => `<td><label for=r${i}>Note ${i}</label><td><input id=r${i}>`;
const table = (odd = {}, head = '') =>
  `<table>${head}<tbody>${Array.from({ length: 300 }, (_, i) => `<tr>${odd[i] ?? labelled(i)}`).join('')}</table>`;

// Each case is a page, and what "Note 150" must find there. Rows far from that one must count as if all were read.
const cases = {
  'one label': [table(), 'r150'],
  'a second label': [table({ 40: '<td><label for=x>Note 150</label><td><input id=x>' }), 'x r150'],
  'a second label with a mark inside': [
    table({ 40: '<td><label for=x>Note (required) 150</label><td><input id=x>' }),
    'x r150',
  ],
  'a second label in wide letters': [table({ 40: '<td><label for=x>Ｎｏｔｅ 150</label><td><input id=x>' }), 'x r150'],
  'plain text before another field': [table({ 40: '<td>Note 150<td><input id=x>' }), 'x r150'],
  'a name put together from outside the list': [
    `<p hidden><i id=n>Note</i><i id=m>150</i></p>${table({ 40: '<td><td><input id=x aria-labelledby="n m">' })}`,
    'x r150',
  ],
  'a column that only a far row fills': [
    table(
      { 40: `${labelled(40)}<td><input id=x>`, 150: '<td><td><input id=r150 placeholder="Note 150">' },
      '<thead><tr><th>Item<th>Text<th>Note 150',
    ),
    'x',
  ],
  'a hidden field, and a shown one with a title': [
    table({
      40: '<td><td><input id=x title="Note 150">',
      150: '<td><label for=r150>Note 150</label><td><input id=r150 hidden>',
    }),
    'x',
  ],
};

for (const [name, [html, found]] of Object.entries(cases))
  test(`in a long table: ${name}`, async ({ page, rules }) => {
    await page.setContent(html);
    expect(await answers(rules, page, ['note 150'])).toEqual({ 'note 150': found });
  });

test('a rule learned on a far row of a long table still corrects its labels', async ({ page, rules }) => {
  const rows = Array.from(
    { length: 300 },
    (_, i) => `<td><label for=r${i + 1}>Note ${i}</label><td><input id=r${i} name=n${i}>`,
  );
  await page.setContent(table(rows));
  await rules.learn('notes', { kind: 'field', examples: examples(page, { 'Note 40': 'r40' }) });
  expect(await answers(rules, page, ['Note 150'])).toEqual({ 'Note 150': 'r150' });
});

test('a miss in one row of a long table names the captions of that row', async ({ page, rules }) => {
  await page.setContent(table());
  const field = rules.field(page.locator('tr').nth(40), 'Note 150');
  await expect(field.fill('x', { timeout: 500 })).rejects.toThrow('The nearest captions: "Note 40"');
});
