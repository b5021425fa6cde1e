import { expect } from 'vitest';
import { choose, isChecked, setChecked, setValue, typeInto, valueOf } from '../../src/playwright/widgets/index.js';
import { test } from '../support/browser.js';
import { openForm } from './open.js';

test.for([
  [
    'cuts text short',
    '<input maxlength=3>',
    (field) => typeInto(field, 'hunter2'),
    /^(?!.*hun).*did not keep the text/,
  ],
  [
    'moves the decimal point',
    '<input oninput="value=(value.replace(/\\D/g,``)/100).toFixed(2)">',
    (field) => typeInto(field, '5'),
    /did not keep/,
  ],
  [
    'takes ISO dates',
    '<input type=date>',
    (field) => typeInto(field, '03/04/2031'),
    /takes a date such as "2031-03-14"/,
  ],
  ['has a scale', '<input type=range max=10>', (field) => setValue(field, '11'), /takes a number on its scale/],
  [
    'refuses a click',
    '<input type=checkbox onclick="return false">',
    (field) => setChecked(field, true),
    /still unchecked/,
  ],
  ['is a checkbox', '<input type=checkbox>', (field) => setValue(field, 'maybe'), /takes "yes" or "no"/],
  ['is no checkbox', '<input>', isChecked, /is not a checkbox/],
  [
    'has twin options',
    '<select><option value=1>A<option value=2>A</select>',
    (field) => choose(field, 'A'),
    /2 options "A"/,
  ],
  [
    'has a disabled option',
    '<select><option>A<option disabled>B</select>',
    (field) => choose(field, 'B'),
    /it is disabled/,
  ],
  [
    'undoes a choice',
    '<select onchange="value=`A`"><option>A<option>B</select>',
    (field) => choose(field, 'B'),
    /shows "A" after choosing "B"/,
  ],
])('a field that %s gives a clear error', async ([, control, act, message], { page, rules }) => {
  await page.setContent(`<label>Field ${String(control)}</label>`);
  await expect(act(rules.field(page, 'Field'))).rejects.toThrow(message);
});

test('a mask may format the text, and a placeholder gives the order of a date', async ({ page, rules }) => {
  await page.setContent(`<label>Card <input oninput="value=value.replace(/(\\d{4})(?=\\d)/g,'$1 ')"></label>
    <label>Born <input placeholder=DD.MM.YYYY></label>`);
  await typeInto(rules.field(page, 'Card'), '12345678');
  await typeInto(rules.field(page, 'Born'), '1990-03-14');
  expect(await valueOf(rules.field(page, 'Card'))).toBe('1234 5678');
  expect(await valueOf(rules.field(page, 'Born'))).toBe('14.03.1990');
});

test('a hidden checkbox is set without a click on the link in its label', async ({ page, rules }) => {
  await page.setContent('<label><input type=checkbox hidden><a href=#read>I accept the terms</a></label>');
  await setChecked(rules.field(page, 'I accept the terms'), true);
  expect([await page.locator('input').isChecked(), page.url()]).toEqual([true, 'about:blank']);
});

test('a select that the page replaces is found again', async ({ page, rules }) => {
  await page.setContent('<label>Town <select><option>Loading</select></label>');
  await page.evaluate(() => {
    setTimeout(() => (document.querySelector('select').outerHTML = '<select><option>Ely<option>Rye</select>'), 500);
  });
  await choose(rules.field(page, 'Town'), 'Rye');
  expect(await page.locator('select').inputValue()).toBe('Rye');
});

test('a group of checkboxes takes a list, and a file input a path', async ({ page, rules }) => {
  const boxes = ['Mon', 'Tue', 'Wed'].map(
    (day) => `<label><input type=checkbox ${day === 'Tue' ? 'checked' : ''}>${day}</label>`,
  );
  await page.setContent(
    `<fieldset><legend>Days</legend>${boxes.join('')}</fieldset><label>Licence <input type=file></label>`,
  );
  await setValue(rules.field(page, 'Days'), 'Mon, Wed');
  await setValue(rules.field(page, 'Licence'), 'LICENSE');
  expect(await valueOf(rules.field(page, 'Days'))).toBe('Mon, Wed');
  expect(await valueOf(rules.field(page, 'Licence'))).toBe('LICENSE');
});

test('only an autocomplete that keeps free text takes it', async ({ page, rules }) => {
  await openForm(page, 'antd');
  await setValue(rules.field(page, 'City'), 'Rye');
  await expect(setValue(rules.field(page, 'Toppings'), 'Rye')).rejects.toThrow('has no option "Rye"');
  await expect(typeInto(rules.field(page, 'Start'), '2031-02-31')).rejects.toThrow('did not accept the date');
  expect(await page.evaluate(() => window.told)).toEqual({ City: 'Rye' });
});
