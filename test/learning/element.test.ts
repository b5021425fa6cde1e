import { expect } from 'vitest';
import { ids } from '../support/browser.js';
import { test } from '../support/shared-page.js';

const element = (...examples) => ({ kind: 'element' as const, examples });
const marked = (locator) => locator.evaluateAll((found) => found.map((one) => one.closest('[lang]')?.lang));

test('L1: a number that is new on each load is ignored', async ({ page, rules }) => {
  const load = (n) =>
    page.setContent(`<button data-test-id="k_${n}">Save</button><button data-test-id="k_${n + 1}">Undo</button>`);
  await load(1687348291234);
  const rule = await rules.learn('Save', element(page.getByText('Save')));
  expect(JSON.stringify(rule)).not.toContain('16873');
  await load(1687348299871);
  expect(await rules.locator(page, 'Save').allTextContents()).toEqual(['Save']);
  expect(rules.heals).toEqual([]);
});

test('L2: the first link of a list, seen with two headlines, means the first result', async ({ page, rules }) => {
  const load = (...headlines) =>
    page.setContent(
      `<nav><ul><li><a href=/>Home</a></ul></nav><ul class=results>${headlines.map((text) => `<li><a href="/${text.replaceAll(' ', '-')}">${text}</a>`).join('')}</ul>`,
    );
  for (const day of [
    ['Rain in the north', 'Markets fall'],
    ['Bridge opens', 'Team wins', 'New library'],
  ]) {
    await load(...day);
    await rules.learn('first result', element(page.locator('.results a').first()));
  }
  await load('Comet seen tonight', 'Bridge opens', 'Rain in the north');
  expect(await rules.locator(page, 'first result').allTextContents()).toEqual(['Comet seen tonight']);
  expect(rules.heals).toEqual([]);
});

test('generated ids and classes, utility classes and state are not relied on', async ({ page, rules }) => {
  await page.setContent(`<div class="css-1x2y3z"><input id=":r5:" class="active mt-2 odd" value="hunter2"></div>
    <div><input id="mat-input-7"></div>`);
  const rule = await rules.learn('box', element(page.locator('input').first()));
  expect(JSON.stringify(rule)).not.toMatch(/1x2y3z|:r5:|active|mt-2|odd|hunter2/);
});

const buys = [
  '<button>Buy</button>',
  '<input type=submit value=Buy>',
  '<a href="#"><img alt=Buy width=40 height=20></a>',
];
const shop = (...boxes) =>
  boxes.map(([name, buy]) => `<fieldset lang=${name}><legend>${name}</legend><p>${buys[buy]}</p></fieldset>`).join('');
const buyIn = (page, name) => page.locator(`[lang=${name}] p > *`);

test('one thing in three forms becomes a union under its common box', async ({ page, rules }) => {
  let rule;
  for (const buy of [0, 1, 2]) {
    await page.setContent(shop(['Widget', (buy + 1) % 3], ['Flubber', buy], ['Gizmo', (buy + 2) % 3]));
    rule = await rules.learn('Buy', element(buyIn(page, 'Flubber')));
  }
  expect(rule.selectors[0]).toMatchObject([{ tag: 'fieldset', heading: 'Flubber' }, { anyOf: { length: 3 } }]);
  for (const buy of [0, 1, 2]) {
    await page.setContent(shop(['Flubber', buy], ['Widget', 0], ['Gizmo', 1], ['Sprocket', 2]));
    expect(await marked(rules.locator(page, 'Buy'))).toEqual(['Flubber']);
  }
  expect(rules.heals).toEqual([]);
  await page.setContent(shop(['Widget', 0], ['Sprocket', 1], ['Gizmo', 2]));
  expect(await marked(rules.locator(page, 'Buy'))).toEqual([]);
});

test('a later sighting narrows a selector that was unique only by luck', async ({ page, rules }) => {
  await page.setContent(shop(['Flubber', 0]));
  await rules.learn('Buy', element(buyIn(page, 'Flubber')));
  await page.setContent(shop(['Widget', 0], ['Flubber', 1]));
  await rules.learn('Buy', element(buyIn(page, 'Flubber')));
  expect(await marked(rules.locator(page, 'Buy'))).toEqual(['Flubber']);
  await page.setContent(shop(['Widget', 1], ['Flubber', 0]));
  expect(await marked(rules.locator(page, 'Buy'))).toEqual(['Flubber']);
});

test('sightings on sister sites both resolve', async ({ page, rules }) => {
  const sites = [
    '<form><div>Name</div><input><div>ABN</div><input lang=tax></form>',
    '<table><tr><td>EIN<td><input lang=tax><tr><td>Name<td><input></table>',
  ];
  for (const html of sites) {
    await page.setContent(html.replace('lang=tax', 'style="color:red"'));
    await rules.learn('Tax number', element(page.locator('[style]')));
  }
  for (const html of sites) {
    await page.setContent(html);
    expect(await marked(rules.locator(page, 'Tax number'))).toEqual(['tax']);
  }
  expect(rules.heals).toEqual([]);
});

test('a button in a row follows its row, not its place', async ({ page, rules }) => {
  const load = (...names) =>
    page.setContent(
      `<table>${names.map((name) => `<tr><td><input type=checkbox><td>${name}<td><button>Edit</button>`).join('')}</table>`,
    );
  await load('Oak', 'Elm', 'Ash');
  await rules.learn('Edit Elm', element(page.getByText('Edit').nth(1)));
  await load('Elm', 'Fir', 'Oak');
  expect(await rules.locator(page, 'Edit Elm').locator('xpath=../..').allTextContents()).toEqual(['ElmEdit']);
});

test('an example that is also a counter-example is refused, naming both', async ({ page, rules }) => {
  await page.setContent('<button id=a>Save</button><button id=b>Undo</button>');
  await expect(
    rules.learn('x', { ...element(page.locator('#a')), not: [page.locator('#b'), page.getByText('Save')] }),
  ).rejects.toThrow(/example 1 \(<button id="a">Save.*counter-example 2 \(<button id="a">Save.*conflict/);
  await rules.learn('Save', element(page.locator('#a')));
  await expect(rules.learn('Save', { ...element(), not: [page.locator('#a')] })).rejects.toThrow(
    /"Save" at .* "Save" at .* conflict/,
  );
  expect(await ids(rules.locator(page, 'Save'))).toEqual(['a']);
});

test('bad examples get an error that says what to do', async ({ page, rules }) => {
  await page.setContent('<p>a</p><p>b</p>');
  await expect(rules.learn('x', element(page.locator('p')))).rejects.toThrow(/finds several elements. Narrow it/);
  await expect(rules.learn('x', element('p'))).rejects.toThrow(/must be a Playwright locator/);
  await expect(rules.learn('x', element())).rejects.toThrow(/needs an example/);
  await rules.learn('x', element(page.getByText('a')));
  await expect(rules.learn('x', { kind: 'list', examples: [page.getByText('b')] })).rejects.toThrow(/kind element/);
  expect(() => rules.locator(page, 'y')).toThrow(/no rule named "y". The nearest names: "x"/);
});

test('a namesake in another box is no stand-in for a target that is gone', async ({ page, rules }) => {
  const form = (id) => `<form id=${id} lang=${id}><input name=email><button>Go</button></form>`;
  await page.setContent(form('login') + form('news'));
  await rules.learn('Email', element(page.locator('#login input')));
  await page.setContent(form('news'));
  expect(await marked(rules.locator(page, 'Email'))).toEqual([]);
  await page.setContent(form('signin') + form('news'));
  expect(await marked(rules.locator(page, 'Email'))).toEqual(['signin']);
});

test('L2 holds for a link deep in its item, and for headlines that share a word', async ({ page, rules }) => {
  const item = (text) => `<li><div><div><h3><a href="/${text[0]}">${text}</a></h3></div></div><p>Teaser</p>`;
  const load = (...headlines) => page.setContent(`<ul class=results>${headlines.map(item).join('')}</ul>`);
  for (const day of ['Monday', 'Tuesday']) {
    await load(`${day} headline`, 'Other');
    await rules.learn('first result', element(page.locator('a').first()));
  }
  await load('Comet', 'Monday headline');
  expect(await rules.locator(page, 'first result').allTextContents()).toEqual(['Comet']);
});

test('no attribute brings the credentials or the query of an address into a rule', async ({ page, rules }) => {
  await page.setContent(
    '<div data-return="back?pw=hunter"><a href="https://ada:sesame@example.com/a" hx-get="/b?key=open">Go</a></div>',
  );
  const stored = JSON.stringify(await rules.learn('Go', element(page.getByText('Go'))));
  expect(stored).not.toMatch(/hunter|sesame|ada|key=/);
  expect(await rules.locator(page, 'Go').textContent()).toBe('Go');
});
