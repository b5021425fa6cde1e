import { expect as playwrightExpect } from '@playwright/test';
import { expect } from 'vitest';
import { defaultTimeoutOf } from '../../src/playwright/settings.js';
import { test } from '../support/browser.js';
import { fails, frame, holds, screenCases, uses } from '../support/screen.js';
import { runSteps } from '../support/steps.js';

screenCases([
  [
    'a field in a nested frame',
    frame(frame('<label>Berth <input data-meant></label>')),
    uses('I type "7" in "Berth" field'),
    '"Berth" field should have value "7"',
  ],
  [
    'a caption outside names the control inside',
    `<form><label>Account</label><div>${frame('<input data-meant>', 'height=40')}</div><input placeholder=Reference></form>`,
    uses('I type "GB11" in "Account" field'),
    fails('"Account" field should be empty', /but has "GB11"/),
  ],
  [
    'an editor in a frame stands for its hidden text area',
    `<label for=t>Log</label><textarea id=t hidden>Old</textarea><div>${frame('<body contenteditable>Calm</body>')}</div>`,
    '"Log" field should have value "Calm"\n"Log" field should be visible\nI type "Gale" in "Log" field',
    holds('frames[0].document.body.innerText', 'Gale'),
  ],
  [
    'a frame that arrives later',
    `<script>setTimeout(() => document.body.append(Object.assign(document.createElement('iframe'), { srcdoc: '<button onclick="top.hit = 1">Book</button>' })), 400)</script><p>Wait</p>`,
    'I click "Book"',
    holds('window.hit', 1),
  ],
  [
    'a section and a table in a frame',
    frame('<h2>Boats</h2><table><tr><th>Name<tr><td>Tern</table>'),
    '"Boats" table should have 1 row\nI should see "Tern" within "Boats"\nthe table should have rows:\n|Name|\n|Tern|',
  ],
  [
    'absence within a section covers its frames',
    `<h2>Pay</h2>${frame('Refused')}<h2>Help</h2><p>None</p>`,
    fails('I should not see "Refused" within "Pay"', /in a frame/),
    'I should not see "Refused" within "Help"',
  ],
  ['counts add up', `<button>Book</button>${frame('<button>Book</button>')}`, 'I should see 2 "Book"'],
]);

test('steps reach into a frame of another origin', async ({ page, rules }) => {
  const pages = {
    'shop.test':
      '<form><label>Card</label><iframe src="http://pay.test/" height=40></iframe><input placeholder=Postcode></form>',
    'pay.test': '<input>',
  };
  await page.route('**', (route) =>
    route.fulfill({ contentType: 'text/html', body: pages[new URL(route.request().url()).host] }),
  );
  await page.goto('http://shop.test/');
  await runSteps(page, rules, 'I type "4242" in "Card" field\n"Postcode" field should be empty');
  expect(await page.frameLocator('iframe').locator('input').inputValue()).toBe('4242');
});

test('locators reach into frames, in calls and in assertions', async ({ page, rules }) => {
  await page.setContent(frame('<h2>Pay</h2><label>Card <input></label>', 'title=Checkout'));
  const card = rules.field(rules.within(page, 'Pay'), 'Card');
  await card.fill('4242');
  await playwrightExpect(card).toHaveValue('4242');
  expect(await card.first().isVisible()).toBe(true);
  await expect(playwrightExpect(card).toBeHidden({ timeout: 300 })).rejects.toThrow('toBeHidden');
  await expect(rules.field(page, 'Cart').fill('', { timeout: 300 })).rejects.toThrow(
    /Timeout 300ms[^]*"Cart" field was not found/,
  );
});

test('where a locator cannot reach a frame, the error names it', async ({ page, rules }) => {
  await page.setContent(frame('<button>Book</button>', 'title=Oban') + frame('<button>Book</button>', 'title=Mull'));
  await expect(rules.element(page, 'Book').click()).rejects.toThrow('in the "Oban" frame and in the "Mull" frame');
  await page.setContent('<p>Wait</p>');
  const clicking = rules
    .element(page, 'Book')
    .click({ timeout: 2500 })
    .catch((error) => error.message);
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML('beforeend', html),
    frame('<button>Book</button>', 'title=Late'),
  );
  expect(await clicking).toContain('"Book" is in the "Late" frame');
});

test("waits take the page's own timeout", ({ page }) => {
  page.setDefaultTimeout(1234);
  expect(defaultTimeoutOf(page)).toBe(1234);
});
