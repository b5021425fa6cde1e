// Changes that look like another element at first sight, and other elements that look like a change.
import { selectors } from '@playwright/test';
import { expect, onTestFinished } from 'vitest';
import { testIdAttributeOf } from '../../src/playwright/settings.js';
import { test } from '../support/shared-page.js';
import { drift } from './support.js';

const ICON = '<svg width=14 height=14><circle r=7 cx=7 cy=7 /></svg>';
const tabs = (role, other = '') =>
  `<header><h2>Kettle</h2>${other}</header><main><h1>Kitchen</h1><div><button ${role}>Specs</button><button ${role}>Stock</button><button ${role} data-is=x>Reviews</button></div></main>`;
const NAMESAKE = `<button aria-label=reviews>${ICON}</button>`;
const mirrors = (ending, button) =>
  `<ul>${['north mirror', 'south mirror', 'west mirror'].map((name, i) => `<li data-testid=mirror-${i}><span>${name}${ending}</span>${button(i, i === 1 ? 'data-is=x' : '')}`).join('')}</ul>`;
const login = (wrap, button) =>
  `<h1>Welcome</h1><form>${wrap('<label>User <input name=user></label>')}${wrap('<label>Password <input type=password data-is=x></label>')}${button}</form>`;
const order = (payment, delivery) =>
  `<table><tr><td>Payment<td data-is=x>${payment}<tr><td>Delivery<td>${delivery}<tr><td>Gift wrap<td>No</table>`;

test.for([
  ['a button that gains a role', tabs('', NAMESAKE), tabs('role=switch aria-checked=false', NAMESAKE)],
  ['a button that gains a role and a namesake', tabs(''), tabs('role=switch aria-checked=false', NAMESAKE)],
  [
    'a row whose text gains an ending, as all do',
    mirrors('', (_, mark) => `<button title=Copy data-testid=copy-address ${mark}>${ICON}</button>`),
    mirrors(
      ' (v2)',
      (i, mark) => `<button data-testid=grab${i} ${mark}><svg data-testid=CopyIcon width=14 height=14></svg></button>`,
    ),
  ],
  [
    'the same handler under new words',
    '<ul><li><a href=# onclick="refresh()">Refresh</a><li><a href=# onclick="dropDrafts()" data-is=x>Clear drafts</a></ul>',
    `<header><a href=# onclick="refresh()" title=Reload>${ICON}</a><a href=# id=sweep onclick="dropDrafts()" title="Remove unsent mail" data-is=x>${ICON}</a><a href=# onclick="setUp()" title=Setup>${ICON}</a></header>`,
  ],
  [
    'the password field of a form that is now laid out in rows',
    login((field) => field, '<button>Sign in</button>'),
    login((field) => `<div class=row>${field.replace('Password', 'Your password')}</div>`, '<button>Log in</button>'),
  ],
  ["a value by its caption, although another has yesterday's text", order('Done', 'Open'), order('Declined', 'Done')],
])('finds %s', async ([, before, after], { page, rules }) => {
  expect(await drift({ page, rules }, before, after)).toEqual(['x']);
});

test('a neighbour that shows a figure is not taken', async ({ page, rules }) => {
  const bar = (one, other) =>
    `<div><button class=menu onclick="show('sort')" data-is=x>${one}</button><button class=menu onclick="show('size')">${other}</button></div>`;
  expect([[], ['x']]).toContainEqual(await drift({ page, rules }, bar('Sort', 'Rows'), bar('Oldest', '50')));
});

test("the project's own test id attribute counts as a developer's name", async ({ page, rules }) => {
  selectors.setTestIdAttribute('data-hook');
  onTestFinished(() => selectors.setTestIdAttribute('data-testid'));
  await page.setContent('<button data-hook=checkout>Pay</button><button data-hook=leave>Back</button>');
  const rule = await rules.learn('target', { kind: 'element', examples: [page.getByText('Pay')] });
  expect(rule.fingerprints[0].names).toBe('checkout');
  expect(testIdAttributeOf(page)).toBe('data-hook');
});
