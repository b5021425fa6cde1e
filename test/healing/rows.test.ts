import { describe, expect } from 'vitest';
import { test } from '../support/shared-page.js';

const cells = (row) => row.split(',');
const LAYOUTS = {
  table: (rows, action) =>
    `<table><thead><tr><th>A<th>B<th>C</thead>${rows.map((row) => `<tr><td>${cells(row).join('<td>')}<td>${action}`).join('')}</table>`,
  cards: (rows, action) =>
    `<div>${rows.map((row) => `<div class=entry><span>${cells(row).join('</span> <span>')}</span> ${action}</div>`).join('')}</div>`,
  'bare boxes': (rows, action) =>
    `<div>${rows.map((row) => `<div><div><b>${cells(row).join('</b> <b>')}</b></div> ${action}</div>`).join('')}</div>`,
};

describe.for(Object.keys(LAYOUTS))('in %s', (layout) => {
  const show = (page, rows, tag = 'button', words = 'Cancel') =>
    page.setContent(`<h1>All</h1>${LAYOUTS[layout](rows.split(' '), `<${tag} href=#>${words}</${tag}>`)}`);
  const learn = async (page, rules, rows, name = 'It') => {
    await show(page, rows);
    await rules.learn(name, { kind: 'element', examples: [page.locator('button').nth(1)] });
  };
  const rowsFound = (page, rules, name = 'It') =>
    rules
      .locator(page, name)
      .evaluateAll((all) => all.map((one) => one.closest('tr, div').innerText.split(/\s+/).slice(0, -1).join()));

  test.for([
    ['a number', '1001,Paid 1002,Pending 1003,Paid', '1001,Paid 1003,Pending 1002,Paid', '1002,Paid'],
    ['a code', 'A-1,Paid A-2,Pending A-3,Paid', 'A-1,Paid A-3,Pending A-2,Paid', 'A-2,Paid'],
    ['a number, where each status differs', '101,Paid 102,Pending 103,Sent', '101,Pending 102,Sent', '102,Sent'],
    ['a name after a status', 'Ja,Ann Nein,Bob Ja,Cy', 'Nein,Ann Ja,Cy Ja,Bob', 'Ja,Bob'],
    ['a name after a count of the rows', '1,Ann 2,Bob 3,Cy', '1,Bob 2,Cy', '1,Bob'],
    ['two texts together', 'Ann,Mon Ann,Tue Bo,Mon', 'Bo,Tue Ann,Mon Ann,Tue', 'Ann,Tue'],
  ])('a row is known by %s', async ([, before, after, wanted], { page, rules }) => {
    await learn(page, rules, before);
    await show(page, after);
    expect(await rowsFound(page, rules)).toEqual([wanted]);
    expect(rules.heals).toEqual([]);
  });

  test.for([
    ['its status', '1001,Paid,Ann 1002,Pending,Bo 1003,Paid,Cy', '1001,Paid,Ann 1003,Pending,Cy 1004,Paid,Di'],
    ['its day', 'Ann,Mon Ann,Tue Bo,Mon', 'Ann,Mon Bo,Tue Bo,Mon'],
    ['its status, where others name it', 'Ada,Active,Bob Bob,Away,Cy Cy,Active,Di', 'Ada,Active,Di Cy,Away,Di'],
  ])('a row that is gone is not replaced by one with %s', async ([, before, after], { page, rules }) => {
    await learn(page, rules, before);
    await show(page, after);
    expect(await rowsFound(page, rules)).toEqual([]);
  });

  test('a heal stays in the row, and says which', async ({ page, rules }) => {
    await learn(page, rules, 'Ada,Active,Bob Bob,Away,Cy Cy,Active,Di');
    await show(page, 'Cy,Away,Di Bob,Active,Cy', 'a', 'Dismiss');
    expect(await rowsFound(page, rules)).toEqual(['Bob,Active,Cy']);
    await expect.poll(() => rules.heals[0]?.found).toBe('link "Dismiss" beside "Bob | Active"');
  });

  test('a name under a new number is a heal, until a second example shows that numbers change', async ({
    page,
    rules,
  }) => {
    await learn(page, rules, '101,Ann 102,Bob 103,Cy');
    await show(page, '201,Ann 202,Bob 203,Cy');
    expect(await rowsFound(page, rules)).toEqual(['202,Bob']);
    await expect.poll(() => rules.heals.length).toBe(1);
    await learn(page, rules, '201,Ann 202,Bob 203,Cy');
    await show(page, '301,Bob 302,Cy');
    expect(await rowsFound(page, rules)).toEqual(['301,Bob']);
    expect(rules.heals).toHaveLength(1);
  });

  test("the rule's name says which text is meant", async ({ page, rules }) => {
    await learn(page, rules, '101,Ann 102,Bob 103,Cy', 'Cancel 102');
    await show(page, '101,Ann 104,Bob 103,Cy');
    expect(await rowsFound(page, rules, 'Cancel 102')).toEqual([]);
    await show(page, '102,Di 104,Bob');
    expect(await rowsFound(page, rules, 'Cancel 102')).toEqual(['102,Di']);
  });

  test('a checkbox follows its row', async ({ page, rules }) => {
    const load = (rows) => page.setContent(LAYOUTS[layout](rows.split(' '), '<input type=checkbox> end'));
    await load('Ann,Paid Bob,Open Cy,Paid');
    await rules.learn('It', { kind: 'element', examples: [page.locator('input').nth(1)] });
    await load('Bob,Paid Cy,Open');
    expect(await rowsFound(page, rules)).toEqual(['Bob,Paid']);
    expect(rules.heals).toEqual([]);
  });

  if (layout === 'table')
    test('a name in another column is not the row', async ({ page, rules }) => {
      await learn(page, rules, 'Ada,Active,Di Bob,Away,Cy Cy,Active,Di');
      await show(page, 'Ada,Active,Di Eve,Away,Bob');
      expect(await rowsFound(page, rules)).toEqual([]);
    });
});
