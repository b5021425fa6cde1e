// The steps that the example features use, over plain locators.
import { expect } from '@playwright/test';
import { createBdd } from 'playwright-bdd';
import { ACCOUNT } from '../../demo/data.js';
import { cell, element, field, readProducts, row, section } from './locators.js';

const { Step } = createBdd();
const memory = { 'env.DEMO_PASSWORD': ACCOUNT.password };
const recalled = (text) => text.replace(/{{(.+?)}}/g, (_, name) => memory[name]);

Step('I open {string}', ({ page }, url) => page.goto(url));
Step('I am signed in to the {word} site', async ({ page }, region) => {
  await page.goto(`/${region.toLowerCase()}/sign-in`);
  await field(page, 'Email').fill(ACCOUNT.email);
  await field(page, 'Password').fill(ACCOUNT.password);
  await element(page, 'Sign in').click();
  await expect(page).toHaveURL(/profile/);
});

Step('I click {string}', ({ page }, name) => element(page, name).click());
Step('I click {string} within {string}', ({ page }, name, place) => element(section(page, place), name).click());
Step('I click {string} in the {string} row', ({ page }, name, text) => element(row(page, text), name).click());
Step('I press {string}', ({ page }, key) => page.keyboard.press(key));
Step('I press {string} in {string} field', ({ page }, key, caption) => field(page, caption).press(key));
Step('I type {string} in {string} field', ({ page }, text, caption) => field(page, caption).fill(recalled(text)));
Step('I type {string} in {string} field within {string}', ({ page }, text, caption, place) =>
  field(section(page, place), caption).fill(text),
);
Step('I choose {string} in {string} group', ({ page }, name, caption) =>
  field(page, caption).and(page.getByRole('radio', { name })).check(),
);
Step('I check {string}', ({ page }, caption) => field(page, caption).check());
Step('I fill in the form:', async ({ page }, table) => {
  for (const [caption, value] of table.raw())
    await (caption === 'State' ? field(page, caption).selectOption(value) : field(page, caption).fill(value));
});
Step('I remember the text of {string} as {string}', async ({ page }, name, key) => {
  memory[key] = await element(page, name).textContent();
});

Step('I should see {string}', ({ page }, text) => expect(page.getByText(text)).toBeVisible());
Step('I should not see {string}', ({ page }, text) => expect(page.getByText(text)).toBeHidden());
Step('I should see {string} within {string}', ({ page }, text, place) =>
  expect(section(page, place).getByText(text)).toBeVisible(),
);
Step('I should see {int} {string}', ({ page }, count, name) => expect(element(page, name)).toHaveCount(count));
Step('{string} should be visible', ({ page }, name) => expect(element(page, name)).toBeVisible());
Step('{string} should have text {string}', ({ page }, name, text) => expect(element(page, name)).toHaveText(text));
Step('{string} should list:', ({ page }, name, table) => expect(element(page, name)).toHaveText(table.raw().flat()));
Step('{string} field should have value {string}', ({ page }, caption, value) =>
  expect(field(page, caption)).toHaveValue(value),
);
Step('{string} field should have value {string} within {string}', ({ page }, caption, value, place) =>
  expect(field(section(page, place), caption)).toHaveValue(value),
);
Step('{string} field should be empty within {string}', ({ page }, caption, place) =>
  expect(field(section(page, place), caption).first()).toBeEmpty(),
);
Step('the form should have values:', async ({ page }, table) => {
  for (const [caption, value] of table.raw())
    if (caption === 'Invoices') await expect(page.getByRole('radio', { name: value })).toBeChecked();
    else if (value === 'yes') await expect(field(page, caption)).toBeChecked();
    else await expect(field(page, caption)).toHaveValue(value);
});
Step('the table should have rows:', async ({ page }, table) => {
  await expect(page.locator('tbody tr')).toHaveCount(table.rows().length);
  for (const wanted of table.hashes())
    for (const [column, text] of Object.entries(wanted))
      await expect(await cell(page, wanted.Product, column)).toHaveText(text);
});
Step('the {string} cell of the {string} row should have text {string}', async ({ page }, column, rowText, text) =>
  expect(await cell(page, rowText, column)).toHaveText(text),
);
Step('the title should contain {string}', ({ page }, text) => expect(page).toHaveTitle(new RegExp(recalled(text))));
Step('the URL should contain {string}', ({ page }, text) => expect(page).toHaveURL(({ href }) => href.includes(text)));
Step('the URL should be {string}', ({ page }, url) => expect(page).toHaveURL(url));

// Once its rule is there, a learning step only checks the page, and so do these.
Step('I learn {string} from these records:', async ({ page }, _name, table) =>
  expect(await readProducts(page)).toEqual(expect.arrayContaining(table.hashes())),
);
Step('I learn {string} from the value {string}', ({ page }, name, text) =>
  expect(element(page, name)).toHaveText(text),
);
Step('extracting {string} should give {int} records', ({ page }, _name, count) =>
  expect.poll(() => readProducts(page)).toHaveLength(count),
);
Step('extracting {string} should give these records:', ({ page }, _name, table) =>
  expect.poll(() => readProducts(page)).toEqual(table.hashes()),
);
Step('extracting {string} should give {string}', ({ page }, name, text) =>
  expect(element(page, name)).toHaveText(text),
);
Step('extracting {string} should give nothing', ({ page }, name) => expect(element(page, name)).toHaveCount(0));
