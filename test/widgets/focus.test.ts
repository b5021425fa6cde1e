// A step selects a text box in the very request that finds it. These pin when it must not.
import { expect, vi } from 'vitest';
import { typeInto } from '../../src/playwright/widgets/index.js';
import { test } from '../support/browser.js';
import { runSteps } from '../support/steps.js';

test('a step that cannot type gives no field the focus', async ({ page, rules }) => {
  await page.setContent(`
    <form><label>City <input></label></form><form><label>City <input></label></form>
    <label>Town <input aria-disabled=true></label>
    <script>addEventListener('focusin', () => (document.title = 'focused'))</script>`);
  page.setDefaultTimeout(1500);
  await expect(runSteps(page, rules, 'I type "Perth" in "City" field')).rejects.toThrow(/ambiguous/);
  await expect(runSteps(page, rules, 'I type "Perth" in "Town" field')).rejects.toThrow(/disabled/);
  expect(await page.title()).toBe('');
});

test('typing replaces the text, and pressing a key does not', async ({ page, rules }) => {
  await page.setContent('<label>City <input value=Hobart></label><label>Note <textarea>Old\nwords</textarea></label>');
  await runSteps(
    page,
    rules,
    'I type "Pert" in "City" field\nI press "h" in "City" field\nI type "New" in "Note" field',
  );
  expect([await page.inputValue('input'), await page.inputValue('textarea')]).toEqual(['Perth', 'New']);
});

test('a field whose placeholder goes with the focus is typed in, cleared, and given a secret', async ({
  page,
  rules,
}) => {
  vi.stubEnv('FOCUS_TEST_PIN', 'open sesame');
  const box = (name) => `<p><input placeholder=${name} value=old onfocus="placeholder = ''">`;
  await page.setContent(['City', 'Town', 'Pin'].map(box).join(''));
  await runSteps(
    page,
    rules,
    'I type "Perth" in "City" field\nI clear "Town" field\nI type "{{env.FOCUS_TEST_PIN}}" in "Pin" field',
  );
  const values = await page.locator('input').evaluateAll((all) => all.map(({ value }) => value));
  expect(values).toEqual(['Perth', '', 'open sesame']);
});

test('a locator handler closes a dialog before any key is pressed', async ({ page, rules }) => {
  await page.setContent(`<label>City <input id=city></label>
    <dialog><input id=other><button onclick="parentNode.close()">Later</button></dialog>
    <script>document.querySelector('dialog').showModal()</script>`);
  await page.addLocatorHandler(page.getByRole('dialog'), () => page.getByText('Later').click());
  await typeInto(rules.field(page, 'City'), 'Perth');
  expect([await page.inputValue('#city'), await page.inputValue('#other')]).toEqual(['Perth', '']);
});
