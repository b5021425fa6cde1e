import { expect } from 'vitest';
import { test } from '../support/shared-page.js';

const layouts = {
  table: (name, other) => `<tr lang="${name}"><td>${name}<td>${other}<td><button>Edit</button> <button>Delete</button>`,
  list: (name) => `<li lang="${name}">${name} <button>Edit</button> <button>Delete</button>`,
  cards: (name) =>
    `<div class=card lang="${name}"><h3>${name}</h3><p><a href=# aria-label="Edit ${name}">✎</a> <a href=# aria-label="Delete ${name}">✕</a></p></div>`,
};
const wrappers = { table: 'table', list: 'ul', cards: 'div' };
const load = (page, layout, names) =>
  page.setContent(
    `<button>Delete</button><${wrappers[layout]}>${names.map((name) => layouts[layout](name, 'Tree')).join('')}</${wrappers[layout]}>`,
  );
const deleteOf = (page, name) => page.locator(`[lang="${name}"] :is(button, a)`).last();
const found = (locator) =>
  locator.evaluateAll((all) =>
    all.map((one) => `${one.ariaLabel?.split(' ')[0] ?? one.textContent} ${one.closest('[lang]')?.lang}`),
  );

test.for(Object.keys(layouts))(
  '"the Delete button of {name}" from two examples in a %s',
  async (layout, { page, rules }) => {
    await load(page, layout, ['Oak', 'Elm', 'Ash']);
    await rules.learn('Delete button of {name}', {
      kind: 'element',
      examples: [deleteOf(page, 'Oak'), deleteOf(page, 'Ash')],
    });
    await load(page, layout, ['Red Fir', 'Fir', "O'Pine >> 2", 'Oak']);
    expect(await found(rules.locator(page, 'Delete button of Fir'))).toEqual(['Delete Fir']);
    expect(await found(rules.locator(page, 'Delete button of {name}', { name: "O'Pine >> 2" }))).toEqual([
      "Delete O'Pine >> 2",
    ]);
    expect(await found(rules.locator(page, 'Delete button of Elm'))).toEqual([]);
    expect(() => rules.locator(page, 'Delete button of {name}')).toThrow(/needs a value for \{name\}/);
  },
);

test('a given value ties the hole to its column', async ({ page, rules }) => {
  await page.setContent(`<table>${layouts.table('Oak', 'Elm')}${layouts.table('Elm', 'Ash')}</table>`);
  await rules.learn('Delete {name}', {
    kind: 'element',
    examples: [{ locator: deleteOf(page, 'Oak'), values: { name: 'Oak' } }],
  });
  expect(await found(rules.locator(page, 'Delete Elm'))).toEqual(['Delete Elm']);
  expect(await found(rules.locator(page, 'Delete Ash'))).toEqual([]);
});

test("a hole can be the element's own text", async ({ page, rules }) => {
  await page.setContent(
    '<h1>Billing</h1><div class=tabs><a class=tab>Profile</a><a class=tab>Team</a><a class=tab lang=x>Billing</a></div>',
  );
  await rules.learn('{title} tab', { kind: 'element', examples: [page.getByText('Profile'), page.getByText('Team')] });
  expect(await found(rules.locator(page, 'Billing tab'))).toEqual(['Billing x']);
});

test('unlike controls under one hole go by their words, not their links', async ({ page, rules }) => {
  const buys = ['<form><button>Buy</button></form>', '<a href=/REGION/cart><img alt=Buy width=20 height=20></a>'];
  const load = (region, names) =>
    page.setContent(
      names
        .map(
          (name, i) => `<div class=product lang=${name}><h3>${name}</h3>${buys[i % 2].replace('REGION', region)}</div>`,
        )
        .join(''),
    );
  await load('au', ['Oak', 'Elm']);
  await rules.learn('Buy {name}', { kind: 'element', examples: [page.getByRole('button'), page.getByRole('link')] });
  await load('us', ['Fir', 'Ash', 'Oak']);
  expect(await found(rules.locator(page, 'Buy Ash'))).toEqual([' Ash']);
  expect(await found(rules.locator(page, 'Buy Fir'))).toEqual(['Buy Fir']);
  expect(rules.heals).toEqual([]);
});
