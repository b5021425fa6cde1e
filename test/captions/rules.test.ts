import { expect } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { ids } from '../support/browser.js';
import { test } from '../support/shared-page.js';
import { answers, examples } from './support.js';

/** Captions under their controls, after a title: with no example, each would go to the next control. */
const under = (...captions) =>
  `<form><div>Details</div>${captions.map((caption) => `<input id=${caption.toLowerCase()}><div>${caption}</div>`).join('')}</form>`;
const learn = (rules, page, wanted, more = {}) =>
  rules.learn('form', { kind: 'field', examples: examples(page, wanted), ...more });

test("the page's own pattern decides, and the general method covers the rest", async ({ page, rules }) => {
  await page.setContent(`${under('Name', 'City', 'Zip')}<p><label>Fax <input id=fax></label>`);
  expect(await answers(rules, page, ['City'])).toEqual({ City: 'zip' });
  await learn(rules, page, { Name: 'name' });
  expect(await answers(rules, page, ['Name', 'City', 'Zip', 'Fax', 'Details'])).toEqual({
    Name: 'name',
    City: 'city',
    Zip: 'zip',
    Fax: 'fax',
    Details: '',
  });
});

test('a layout leaves a form of the opposite layout alone', async ({ page, rules }) => {
  await page.setContent(under('Name', 'City'));
  await learn(rules, page, { Name: 'name', City: 'city' });
  await page.setContent(
    '<form><div>Name</div><input id=name><div>City</div><input id=city><div>Thank you</div></form>',
  );
  expect(await answers(rules, page, ['Name', 'City', 'Thank you'])).toEqual({
    Name: 'name',
    City: 'city',
    'Thank you': '',
  });
});

test('a layout with its own classes carries over to captions never recorded', async ({ page, rules }) => {
  const classed = (html) => html.replaceAll('><div>', '><div class=legend>').replace('<div class=legend>', '<div>');
  await page.setContent(classed(under('Name', 'City')));
  await learn(rules, page, { Name: 'name' });
  await page.setContent(classed(under('Make', 'Model')));
  expect(await answers(rules, page, ['Make', 'Model'])).toEqual({ Make: 'make', Model: 'model' });
});

test('examples add up, one at a time and from different pages', async ({ page, rules }) => {
  const columns = '<div><p>Title</p><p>Make</p><p>Model</p></div><div><input id=make><input id=model></div>';
  await page.setContent(under('Name', 'City'));
  await learn(rules, page, { Name: 'name' });
  await page.setContent(columns);
  await learn(rules, page, { Make: 'make' });
  const rule = await learn(rules, page, { Model: 'model' });
  expect(await learn(rules, page, { Model: 'model' })).toEqual(rule);
  expect(await answers(rules, page, ['Make', 'Model'])).toEqual({ Make: 'make', Model: 'model' });
  await page.setContent(under('Name', 'City'));
  expect(await answers(rules, page, ['City'])).toEqual({ City: 'city' });
});

test('an example teaches widgets that have no role', async ({ page, rules }) => {
  await page.setContent(
    '<p><b>Size</b><span id=a class=picker>Large</span></p><p><b>Colour</b><span id=b class=picker>Red</span></p>',
  );
  await learn(rules, page, { Size: 'a' });
  expect(await answers(rules, page, ['Size', 'Colour', 'Red'])).toEqual({ Size: 'a', Colour: 'b', Red: '' });
});

test('an example names a control that the page calls something else, or nothing', async ({ page, rules }) => {
  await page.setContent('<form><input id=q><label>Mail <input id=mail></label></form>');
  await learn(rules, page, { Search: 'q', Email: 'mail' });
  expect(await answers(rules, page, ['Search', 'Email'])).toEqual({ Search: 'q', Email: 'mail' });
  await page.setContent('<form><label>Quantity <input id=q></label><label>Mail <input id=post></label></form>');
  expect(await answers(rules, page, ['Search', 'Email'])).toEqual({ Search: '', Email: '' });
});

test('a counter-example is never taken on its own page', async ({ page, rules }) => {
  await page.setContent('<p>Name <input id=a></p><p>Email <input id=b></p><p>Email <input id=trap></p>');
  await learn(rules, page, { Name: 'a' }, { not: [page.locator('#trap')] });
  expect(await answers(rules, page, ['Email'])).toEqual({ Email: 'b' });
  await page.setContent('<p>Kind of trap <input id=trap></p>');
  expect(await answers(rules, page, ['Kind of trap'])).toEqual({ 'Kind of trap': 'trap' });
});

test('contradictory examples get an error that names both', async ({ page, rules }) => {
  await page.setContent(under('Name', 'City', 'Zip', 'Fax'));
  await expect(learn(rules, page, { Name: 'name', City: 'name' })).rejects.toThrow(/"Name" .* and "City" .* conflict/);
  await expect(learn(rules, page, { Name: 'name', Zip: 'fax' })).rejects.toThrow(/"Name" .* and "Zip" .* conflict/);
  await learn(rules, page, { Name: 'name' });
  await expect(learn(rules, page, { Name: 'city' })).rejects.toThrow(/id="name".* and .*id="city".* conflict/);
  await expect(learn(rules, page, {}, { not: [page.locator('#name')] })).rejects.toThrow(
    'The example "Name" conflicts with the counter-example <input id="name">',
  );
});

test('a rule holds nothing that was typed', async ({ page, rules }) => {
  await page.setContent(
    '<p>Name <input id=a value=Lovelace></p><input value=Lovelace><p>Note <textarea id=b>Lovelace</textarea>',
  );
  expect(JSON.stringify(await learn(rules, page, { Name: 'a', Note: 'b' }))).not.toMatch(/lovelace/i);
});

test("a rule's name and aliases, or those of the settings, stand for one another", async ({ page, rules }) => {
  await page.setContent('<div>ABN</div><input id=a>');
  await rules.learn('Tax number', { kind: 'field', examples: examples(page, { ABN: 'a' }), aliases: ['ABN', 'EIN'] });
  const configured = await openRules({ aliases: { 'Tax number': ['ABN', 'EIN'] } });
  for (const each of [rules, configured]) {
    await page.setContent('<div>EIN</div><input id=b>');
    expect(await answers(each, page, ['tax number', 'ABN'])).toEqual({ 'tax number': 'b', ABN: 'b' });
    await page.setContent('<div>ABN</div><input id=a><div>EIN</div><input id=b>');
    expect(await answers(each, page, ['Tax number', 'ABN'])).toEqual({ 'Tax number': 'a b', ABN: 'a' });
  }
});

test('an element rule serves as a field, unless it is the button of the same name', async ({ page, rules }) => {
  await page.setContent('<input id=a name=coupon><input id=b placeholder=Search><button>Search</button>');
  await rules.learn('Coupon', { kind: 'element', examples: [page.locator('#a')], aliases: ['Voucher'] });
  await rules.learn('Search', { kind: 'element', examples: [page.locator('button')] });
  expect(await answers(rules, page, ['Voucher', 'Search'])).toEqual({ Voucher: 'a', Search: 'b' });
});

test('a numbered name does not make two fields the same', async ({ page, rules }) => {
  const form = (middle) =>
    `<form><p>Name <input name=field1></p><p>${middle} <input id=field2></p><p>Phone <input name=field3></p></form>`;
  await page.setContent(form('Email'));
  await learn(rules, page, { Email: 'field2' });
  await page.goto(`data:text/html,${encodeURIComponent(form('Company'))}`);
  expect(await ids(rules.field(page, 'Email'))).toEqual([]);
});

const contact = (middle) =>
  `<form><h2>Contact</h2><p><label>Name <input name=name></label></p><p>${middle}</p><p><label>Phone <input name=phone></label></p></form>`;

test('a recorded caption heals when it is reworded, and only then', async ({ page, rules }) => {
  const open = (html) => page.goto(`data:text/html,${encodeURIComponent(html)}`);
  await open(contact('<label>Email <input id=a name=email></label>'));
  await learn(rules, page, { Email: 'a' });
  for (const other of [
    contact(''),
    contact('<label>Company <input id=b name=company></label>'),
    '<form><p><label>User <input id=a name=email></label></p><p><label>Password <input type=password></label></p></form>',
  ]) {
    await open(other);
    expect(await ids(rules.field(page, 'Email'))).toEqual([]);
  }
  expect(rules.heals).toEqual([]);
  await open(contact('<label>E-mail address <input id=a name=email></label>'));
  expect(await rules.field(page, 'Email').getAttribute('id')).toBe('a');
  await expect.poll(() => rules.heals.map(({ name }) => name)).toEqual(['Email']);
  await open(contact('<span>Where we write to</span><input id=a name=email>'));
  expect(await rules.field(page, 'Email').getAttribute('id')).toBe('a');
});
