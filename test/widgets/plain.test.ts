import { expect } from 'vitest';
import { isChecked, typeInto, valueOf } from '../../src/playwright/widgets/index.js';
import { test } from '../support/browser.js';
import { runSteps } from '../support/steps.js';

test("the next step's box with the same caption is left empty", async ({ page, rules }) => {
  await page.setContent(
    `<label>Answer <input oninput="if (value == 'Blue') { document.title += value; outerHTML = '<input>' }"></label>`,
  );
  await typeInto(rules.field(page, 'Answer'), 'Blue');
  expect(await page.title()).toBe('Blue');
  expect(await valueOf(rules.field(page, 'Answer'))).toBe('');
});

test('values, lists and tables are read out of reach of the page', async ({ page, rules }) => {
  await page.setContent(`<label>Note <textarea>a "b"\n>> c</textarea></label><label><input type=checkbox checked> Gift</label>
    <section><h2>Toys</h2><ul><li>Kite<li hidden>Drum<li>Top</ul></section><table><tr><th>Toy<tr><td>Kite</table>
    <script>Element.prototype.matches = JSON.stringify = Array.prototype.map = () => { throw new Error('patched') }</script>`);
  expect(await valueOf(rules.field(page, 'Note'))).toBe('a "b"\n>> c');
  expect(await isChecked(rules.field(page, 'Gift'))).toBe(true);
  await runSteps(page, rules, '"Toys" should list:\n| Kite |\n| Top |\nthe table should have rows:\n| Toy |\n| Kite |');
});

test('a tie and a miss are told in the words of the field', async ({ page, rules }) => {
  await page.setContent('<form><label>City <input></label></form><form><label>City <input></label></form>');
  await expect(valueOf(rules.field(page, 'City'))).rejects.toThrow(/"City" field is ambiguous/);
  page.setDefaultTimeout(2000);
  await expect(typeInto(rules.field(page, 'Town'), 'Perth')).rejects.toThrow(
    /waiting for "Town" field(?!.*locator\().*No field has the caption "Town"/s,
  );
});

test('a locator that is not from Likewise works too', async ({ page }) => {
  await page.setContent('<input><input type=checkbox>');
  await typeInto(page.getByRole('textbox'), 'Ada');
  expect(await valueOf(page.getByRole('textbox'))).toBe('Ada');
  expect(await isChecked(page.getByRole('checkbox'))).toBe(false);
});
