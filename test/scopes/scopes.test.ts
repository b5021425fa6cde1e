import { expect } from 'vitest';
import { ids } from '../support/browser.js';
import { test } from '../support/shared-page.js';

const calendar = (month) => `<div><div><button>‹</button><span>${month} 2031</span><button>›</button></div>
  <table><tr><td><button>29</button><td><button id=${month}>30</button></table></div>`;

test('C6: a day in two calendars is a tie, and one within its month', async ({ page, rules }) => {
  await page.setContent(calendar('September') + calendar('October'));
  await expect(rules.element(page, '30').click()).rejects.toThrow(/2 elements[^]*September[^]*October/);
  expect(await ids(rules.element(rules.within(page, 'October'), '30'))).toEqual(['October']);
});

test('C7: an open modal beats the page behind it', async ({ page, rules }) => {
  await page.setContent('<a href=# id=behind>Terms</a><dialog><a href=# id=modal>Terms</a></dialog>');
  expect(await ids(rules.element(page, 'Terms'))).toEqual(['behind']);
  await page.locator('dialog').evaluate((dialog) => dialog.showModal());
  expect(await ids(rules.element(page, 'Terms'))).toEqual(['modal']);
});

test.for([
  ['a button over a heading', '<h1>Save</h1><button id=x><span>SAVE</span></button>'],
  ['a submit input', '<input type=submit value=Save id=x><input value=Save>'],
  ['an image link', '<p>Save</p><a href=# id=x><img alt=Save width=9 height=9></a>'],
  ['an icon button', '<button id=x aria-label=Save>💾</button>'],
  ['a titled button', '<button id=x title=Save></button>'],
  ['a tab', '<div role=tab id=x>Save</div><div>Save</div>'],
  ['plain text', '<div><p id=x>Save</p></div><button>Save draft</button>'],
  ['a decorated name', '<button id=x>Save →</button>'],
  ['a name beside an icon font', '<button id=x><i aria-hidden=true>disk</i>Save</button>'],
  ['the visible one', '<button hidden>Save</button><button id=x>Save</button>'],
])('element finds %s', async ([, html], { page, rules }) => {
  await page.setContent(html);
  expect(await ids(rules.element(page, 'Save'))).toEqual(['x']);
});

test('element takes no part of a name', async ({ page, rules }) => {
  await page.setContent('<title>Save</title><button><b>Save</b> draft</button><a href=#>Saved</a><p>Save it</p>');
  expect(await ids(rules.element(page, 'Save'))).toEqual([]);
});

test('element tells signs apart', async ({ page, rules }) => {
  await page.setContent(
    '<button id=a>+</button><button id=b>-</button><button id=c>C++</button><button id=d>C</button>',
  );
  for (const [name, id] of [
    ['+', 'a'],
    ['-', 'b'],
    ['C++', 'c'],
    ['C', 'd'],
  ])
    expect(await ids(rules.element(page, name))).toEqual([id]);
});

test('element and within see through shadow roots and slots', async ({ page, rules }) => {
  await page.setContent(`<button>Save</button>
    <div><template shadowrootmode=open><section><h2>Billing</h2><slot></slot></section></template>
    <span><template shadowrootmode=open><button id=x><slot></slot></button></template>Save</span></div>`);
  expect(await ids(rules.element(rules.within(page, 'Billing'), 'Save'))).toEqual(['x']);
});

test.for([
  ['section', (name, body) => `<section><h2>${name}</h2>${body}</section>`],
  ['fieldset', (name, body) => `<fieldset><legend>${name}:</legend>${body}</fieldset>`],
  ['details', (name, body) => `<details open><summary>${name}</summary>${body}</details>`],
  ['labelled region', (name, body) => `<div role=region aria-label=${name}>${body}</div>`],
  ['dialog', (name, body) => `<div role=dialog aria-labelledby=${name}><p id=${name}>${name}</p>${body}</div>`],
  ['card', (name, body) => `<div><div class=card-header><h3>${name}</h3><a href=#>Help</a></div>${body}</div>`],
  ['title bar', (name, body) => `<div><div style=display:flex><b>${name}</b><a href=#>Help</a></div><p>${body}</div>`],
  ['heading-like div', (name, body) => `<div><div class=title>${name}</div><div>${body}</div></div>`],
  ['plain div', (name, body) => `<div><div>${name}</div><div>${body}</div></div>`],
  ['card with a footer', (name, body) => `<div><div><h3>${name}</h3><p>Text</p></div><div>${body}</div></div>`],
  ['run under a heading', (name, body) => `<h2>${name}</h2><p>Text</p>${body}`],
  [
    'table head',
    (name, body) => `<table><thead><tr><th colspan=2>${name}<tr><th>Mo<th>Tu<tbody><tr><td>${body}</table>`,
  ],
])('within finds a %s', async ([, part], { page, rules }) => {
  const parts = ['Billing', 'Shipping'].map((name) => part(name, `<button id=in${name}>Edit</button>`));
  await page.setContent(`<nav><a href=#>Billing</a></nav>${parts.join('')}`);
  for (const name of ['Billing', 'Shipping'])
    expect(await ids(rules.element(rules.within(page, name), 'Edit'))).toEqual([`in${name}`]);
  expect(await ids(rules.within(page, 'Bill'))).toEqual([]);
});

test('row prefers a whole cell and takes only whole words', async ({ page, rules }) => {
  await page.setContent(`<table><tr id=a><td>Joanna<td>1.5<tr id=b><td>Ann Lee<td>#77<tr id=c><td>Ann<td>2
    <tr id=d><td>Bo<td>Lee<tr id=e><td><input value=Cy><tr id=g><td><select><option>Paid<option selected>Due</select><tr><td><table><tr id=f><td>Di</table></table>`);
  const found = {
    Ann: 'c',
    'ann lee': 'b',
    Jo: '',
    5: '',
    77: 'b',
    'Bo Lee': 'd',
    Cy: 'e',
    Di: 'f',
    Due: 'g',
    Paid: '',
  };
  for (const [text, id] of Object.entries(found)) expect((await ids(rules.row(page, text))).join(), text).toBe(id);
});

test('cell follows spans and grouped headings', async ({ page, rules }) => {
  await page.setContent(`<table><thead><tr><th rowspan=2>Name ▲<th colspan=2>Q1<th colspan=2>Q2<tr><th>In<th>Out<th>In<th>Out
    <tbody><tr><td id=n>Ann<td rowspan=2 id=a>1<td>2<td colspan=2 id=b>3<tr><td>Bo<td id=c>4<td id=d>5<td id=e>6</table>`);
  const cell = async (row, column) => (await ids(rules.cell(page, row, column))).join();
  expect(await cell('Ann', 'Name')).toBe('n');
  expect(await cell('Bo', 'Q1 In')).toBe('a');
  expect(await cell('Ann', 'Q2 Out')).toBe('b');
  expect(await cell('Bo', 'Out')).toBe('c,e');
  expect(await cell('Bo', 'Q3')).toBe('');
});

test.for([
  [
    'an ARIA grid',
    `<div role=grid><div role=row><b role=columnheader>Name</b><b role=columnheader>Age</b></div>
    <div role=rowgroup><div role=row><i role=gridcell>Ann</i><i role=gridcell id=x>7</i></div></div></div>`,
  ],
  ['a split header', '<div><table><tr><th>Name<th>Age</table></div><div><table><tr><td>Ann<td id=x>7</table></div>'],
  ['unmarked headings', '<table><tr><td>Name<td>Age<tr><td>Ann<td id=x>7</table>'],
  [
    'the table with that column',
    '<table><tr><th>Name<tr><td>Ann</table><table><tr><th>Name<th>Age<tr><td>Ann<td id=x>7</table>',
  ],
])('cell reads %s', async ([, html], { page, rules }) => {
  await page.setContent(html);
  expect(await ids(rules.cell(page, 'Ann', 'Age'))).toEqual(['x']);
});

test('a field is found in a run under a heading, and never in the next run', async ({ page, rules }) => {
  await page.setContent(`<h2>Billing</h2><label>City</label><input id=a>
    <h2>Shipping</h2><p><label>City</label><input id=b></p><p><label>Phone</label><input></p>`);
  expect(await ids(rules.field(rules.within(page, 'Billing'), 'City'))).toEqual(['a']);
  expect(await ids(rules.field(rules.within(page, 'Shipping'), 'City'))).toEqual(['b']);
  expect(await ids(rules.field(rules.within(page, 'Billing'), 'Phone'))).toEqual([]);
});

test('a miss lists the nearest names', async ({ page, rules }) => {
  await page.setContent(
    '<section><h2>People</h2><table><tr><th>Name<th>Age<tr><td>Joanna<td><button>Save draft</table>',
  );
  const explain = (locator) => rules.session.explain(locator);
  expect(await explain(rules.element(page, 'Save'))).toContain('Nothing is called "Save". Nearest: "Save draft"');
  expect(await explain(rules.within(page, 'Peple'))).toContain('No section is called "Peple". Nearest: "People"');
  expect(await explain(rules.row(page, 'Ann'))).toContain('No table row contains "Ann". Nearest: "Joanna"');
  expect(await explain(rules.cell(page, 'Joanna', 'Aged'))).toContain('has no cell under "Aged". Nearest: "Age"');
});
