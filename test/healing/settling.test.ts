// Healing as users get it, with `settleMs` at its default.
import { expect } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { ids, test as base } from '../support/browser.js';
import { runSteps } from '../support/steps.js';

const test = base.extend('rules', () => openRules());

const NAMES = ['given', 'family', 'zip', 'city'];
const shop = ({ button, item, caption }) => `<h1>Shop</h1><form>${button}
  ${['First name', caption, 'Zip code', 'City'].map((text, i) => `<p><span>${text}</span><input id=${NAMES[i]} name=${NAMES[i]}></p>`).join('')}</form>
  <ul>${['Emma', 'Ulysses', 'Beloved'].map((title) => `<li class=${item}><a href=#>${title}</a>`).join('')}</ul><ul><li>About us</ul>`;
const OLD = { button: '<button type=button id=sign-in>Sign in</button>', item: 'book', caption: 'Last name' };
const NEW = { button: '<button type=button id=login>Log in</button>', item: 'volume', caption: 'Surname' };

async function redesign(page, rules, html) {
  await page.setContent(shop(OLD));
  await rules.learn('Sign in', { kind: 'element', examples: [page.locator('#sign-in')] });
  await rules.learn('books', { kind: 'list', examples: [page.locator('.book').first(), page.locator('.book').last()] });
  await rules.learn('address', {
    kind: 'field',
    examples: [{ caption: 'Last name', locator: page.locator('#family') }],
  });
  await page.setContent(html);
}

test('the first look heals nothing, and a call that waits heals an element, a list and a field', async ({
  page,
  rules,
}) => {
  await redesign(page, rules, shop(NEW));
  const [button, books, field] = [
    rules.locator(page, 'Sign in'),
    rules.locator(page, 'books'),
    rules.field(page, 'Last name'),
  ];
  expect([await ids(button), await ids(books), await ids(field), rules.heals]).toEqual([[], [], [], []]);
  await Promise.all([button.waitFor(), books.first().waitFor(), field.waitFor()]);
  expect([await ids(button), await books.count(), await ids(field)]).toEqual([['login'], 3, ['family']]);
  expect(rules.heals).toHaveLength(3);
});

test('steps wait for their heals', async ({ page, rules }) => {
  await redesign(page, rules, shop(NEW));
  await runSteps(page, rules, 'I type "Byron" in "Last name" field\nI click "Sign in"\nI should see 3 "books"');
  expect([await page.locator('#family').inputValue(), await ids(page.locator(':focus'))]).toEqual(['Byron', ['login']]);
  expect(rules.heals.map(({ name }) => name)).toEqual(['Last name', 'Sign in', 'books']);
});

test('a target that comes a moment after its look-alike is waited for', async ({ page, rules }) => {
  await redesign(page, rules, shop(NEW));
  const target = rules.locator(page, 'Sign in');
  await page.evaluate(
    (html) => setTimeout(() => document.forms[0].insertAdjacentHTML('afterbegin', html), 400),
    OLD.button,
  );
  expect(await target.getAttribute('id')).toBe('sign-in');
  expect(rules.heals).toEqual([]);
});

test('the wait is one second, and does not begin while the page is busy', async ({ page, rules }) => {
  await redesign(page, rules, `<main aria-busy=true>${shop(NEW)}</main>`);
  await expect(rules.locator(page, 'Sign in').click({ timeout: 1500 })).rejects.toThrow('not quiet for 1000 ms');
});
