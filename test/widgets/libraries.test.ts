import { expect } from 'vitest';
import { test } from '../support/browser.js';
import { openForm } from './open.js';
import { runSteps } from '../support/steps.js';

const typed = (name, value) => [
  `I type "${value}" in "${name}" field\n"${name}" field should have value "${value}"`,
  value,
];
const selected = (name, value) => [
  `I select "${value}" in "${name}" field\n"${name}" field should have value "${value}"`,
  value,
];
const several = (name) => [
  `"${name}" field should have value "Onion"
   I select these in "${name}" field:\n| Basil |\n| Olives |
   "${name}" field should have value "Basil, Olives"`,
  ['Basil', 'Olives'],
];

/** For each field: the steps, which are the same for every library, and what the application must have been told. */
const FIELDS = {
  Name: typed('Name', 'Ada'),
  Notes: typed('Notes', 'Ring twice.'),
  Volume: [typed('Volume', '30')[0], 30],
  Country: [`I select "Guinea-Bissau" in "Country" field\n${selected('Country', 'Guinea')[0]}`, 'Guinea'],
  Room: [`I fill in the form:\n| Room | Room 2 |\n${selected('Room', 'Room 150')[0]}`, 'Room 150'],
  Desk: selected('Desk', 'Room 15'),
  City: selected('City', 'Paris'),
  Toppings: several('Toppings'),
  Extras: several('Extras'),
  Terms: ['I check "Terms"\nI check "Terms"\n"Terms" should be checked', true],
  Alerts: ['I fill in the form:\n| Alerts | yes |\nI uncheck "Alerts"\n"Alerts" should not be checked', false],
  Size: [
    'I choose "Small" in "Size" group\nI choose "Large" in "Size" group\n"Size" field should have value "Large"',
    'Large',
  ],
  Start: [
    '"Start" field should be empty\nI type "2030-02-01" in "Start" field\nI type "2031-03-31" in "Start" field',
    '2031-03-31',
  ],
  Meeting: ['I type "2031-03-14 17:30" in "Meeting" field', '2031-03-14 17:30'],
};

const FORMS = {
  native: 'Name Country Toppings Terms Alerts Size Start Meeting Volume Notes',
  mui: 'Name Country Extras City Toppings Terms Alerts Size Start Meeting Volume',
  antd: 'Name Start Country Room Desk City Toppings Terms Alerts Size Volume',
  'react-select': 'Country Room City Toppings',
  shoelace: 'Name Country Toppings Terms Alerts Size Start Volume',
};

test.for(Object.keys(FORMS))('the built-in steps fill the %s form', async (form, { page, rules }) => {
  const names = FORMS[form].split(' ');
  await openForm(page, form);
  await runSteps(page, rules, names.map((name) => FIELDS[name][0]).join('\n'));
  const told = await page.evaluate(() => window.told);
  expect(told).toEqual(Object.fromEntries(names.map((name) => [name, FIELDS[name][1]])));

  await expect(runSteps(page, rules, 'I select "Austr" in "Country" field')).rejects.toThrow(
    'The "Country" field has no option "Austr". It has: "Austria", "Australia", "Guinea", "Guinea-Bissau", "New Zealand".',
  );
  expect(await page.evaluate(() => window.told.Country)).toBe('Guinea');
  await runSteps(page, rules, 'I clear "Toppings" field\n"Toppings" field should be empty');
  expect(await page.evaluate(() => window.told.Toppings)).toEqual([]);
});

test('scopes find the cards, panels, tables and dialogs of the libraries', async ({ page, rules }) => {
  await openForm(page, 'layout');
  for (const name of ['Shipping', 'Home', 'Tax']) await rules.element(rules.within(page, name), 'Edit').click();
  for (const name of ['Billing', 'Work']) await rules.field(rules.within(page, name), 'Note').fill('Hi');
  await rules.element(rules.row(page, 'Ann'), 'Edit').click();
  expect(await rules.cell(page, 'Ann', 'Age').textContent()).toBe('37');
  await runSteps(page, rules, 'I click "Move"\nI select "Guinea" in "Country" field\nI click "Edit"');
  expect(await rules.within(page, 'New address').getAttribute('role')).toBe('dialog');
  expect(Object.keys(await page.evaluate(() => window.told)).join()).toBe(
    'Shipping,Home,Tax,Billing note,Work note,Ann,Country,Dialog',
  );
});
