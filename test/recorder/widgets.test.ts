import { expect } from 'vitest';
import { test } from '../support/browser.js';
import { openForm } from '../widgets/open.js';
import { click } from './driver.js';
import { recordScenario } from './scenario-driver.js';

/** The form as one page, so that a run can open it. */
async function htmlOf(page, form) {
  await openForm(page, form);
  const parts = await page.evaluate(() => [...document.querySelectorAll('script')].map((one) => one.textContent));
  return { '/': '<main style="max-width: 30em"></main><script src="/form.js"></script>', '/form.js': parts.join(';') };
}

/** What a person does with each library's form, and the lines that come of it. */
const FORMS = {
  async mui({ page, pick, keys }) {
    await pick(page.getByRole('combobox', { name: 'Country' }), 'Guinea');
    await page.getByRole('listbox').waitFor({ state: 'detached' });
    await pick(page.getByRole('combobox', { name: 'Extras' }), 'Basil');
    await page.mouse.click(600, 600);
    await page.getByRole('listbox').waitFor({ state: 'detached' });
    await pick(page.getByLabel('City'), 'Paris', 'Pa');
    await click(page.getByRole('combobox', { name: 'Toppings' }));
    await keys('O', 'l');
    await expect.poll(() => page.getByRole('option').count()).toBe(1);
    await keys('ArrowDown');
    await page.locator('[aria-activedescendant]').waitFor();
    await keys('Enter');
    await page.getByRole('listbox').waitFor({ state: 'detached' });
    await click(page.getByText('Terms'));
    await click(page.getByLabel('Large'));
    await click(page.getByRole('spinbutton', { name: 'Month' }).first());
    await page.keyboard.type('03142031');
    await click(page.locator('.MuiSlider-rail'));
    return `I select "Guinea" in "Country" field
      I select these in "Extras" field:
      | Basil |
      | Onion |
      I select "Paris" in "City" field
      I select these in "Toppings" field:
      | Onion  |
      | Olives |
      I fill in the form:
      | Terms  | yes        |
      | Size   | Large      |
      | Start  | 03/14/2031 |
      | Volume | 50         |`;
  },
  async antd({ page, pick, keys }) {
    await click(page.getByLabel('Start'));
    await page.keyboard.type('2031-03-14');
    await page.locator('[title="2031-03-20"]').click();
    await page.locator('[title="2031-03-20"]').waitFor({ state: 'hidden' });
    await pick(page.getByLabel('Country'), 'Australia');
    await click(page.getByLabel('Room'));
    // Playwright takes a list for visible while it is still transparent.
    const isDrawn = (option) => option.checkVisibility({ opacityProperty: true }) && !document.getAnimations().length;
    await expect.poll(() => page.getByTitle('Room 2', { exact: true }).evaluate(isDrawn)).toBe(true);
    await keys('ArrowDown', 'Enter');
    await page.getByTitle('Room 3', { exact: true }).waitFor({ state: 'hidden' });
    await pick(page.getByLabel('City'), 'Perth', 'Pe');
    await page.locator('.ant-select-selection-item-remove').click();
    await page.getByRole('switch').click();
    await page.getByText('Small').click();
    return `I fill in the form:
      | Start    | 2031-03-20 |
      | Country  | Australia  |
      | Room     | Room 2     |
      | City     | Perth      |
      | Toppings |            |
      | Alerts   | yes        |
      | Size     | Small      |`;
  },
  async 'react-select'({ page, pick, keys }) {
    const boxes = page.locator('[class$=-control]');
    await click(boxes.nth(0));
    await keys('N', 'e', 'w', 'Tab');
    await pick(boxes.nth(1), 'Room 3');
    await pick(boxes.nth(3), 'Basil');
    await click(page.getByLabel('Remove Onion'));
    return `I fill in the form:
      | Country  | New Zealand |
      | Room     | Room 3      |
      | Toppings | Basil       |`;
  },
};

test.for(Object.keys(FORMS))('each widget of %s is one step', async (form, { browser, page: blank }) => {
  const { page, wrote, replay } = await recordScenario(browser, await htmlOf(blank, form));
  async function pick(field, option, typed = '') {
    await field.click();
    await page.keyboard.type(typed);
    await page.getByText(option, { exact: true }).filter({ visible: true }).last().click();
  }
  async function keys(...all) {
    for (const key of all) await page.keyboard.press(key);
  }
  await wrote(await FORMS[form]({ page, pick, keys }));
  expect(await (await replay()).evaluate('told')).toEqual(await page.evaluate('told'));
});

test('a select with no roles is one step, and a button that only changes its words stays a click', async ({
  browser,
}) => {
  const { page, wrote, replay } = await recordScenario(browser, {
    '/': `<style>.box, .list div { cursor: pointer } .list { position: absolute; background: white }</style>
      <div><div>Colour</div><div class="box" onclick="colours.hidden = false">Choose…</div></div>
      <div class="list" id="colours" hidden onclick="document.querySelector('.box').textContent = event.target.textContent; hidden = true">
        <div>Red</div><div>Green</div></div>
      <p>News: <button onclick="textContent = textContent === 'Follow' ? 'Following' : 'Follow'">Follow</button>
      <p><label>Code <input maxlength="1" size="1" oninput="nextElementSibling.focus()"><input maxlength="1" size="1"></label>`,
  });
  for (const text of ['Choose…', 'Green', 'Follow', 'Following']) await click(page.getByText(text));
  await click(page.locator('input').first());
  await page.keyboard.type('42');
  await wrote(`I select "Green" in "Colour" field
    I click "Follow"
    I click "Following"
    I type "42" in "Code" field`);
  expect(await (await replay()).locator('.box').textContent()).toBe('Green');
});
