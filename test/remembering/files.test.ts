import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect as playwrightExpect } from '@playwright/test';
import { expect, vi } from 'vitest';
import { withNameChanged } from '../../src/project/feature-text.js';
import { pageKeyOf } from '../../src/rule/remembered-keys.js';
import { runSteps } from '../support/steps.js';
import { addresses, signIn, test } from './support.js';

const JOURNEY = `
  I type "ada" in "Email" field
  "Sign in" should be visible
  I click "Sign in"
  "Spinner" should not be visible`;

test('nothing is written without the option, or before the flush', async ({ site, page }) => {
  await site.show(signIn());
  const [off, on] = [await site.open(), await site.open({ remember: true })];
  await runSteps(page, off, JOURNEY);
  await off.flush();
  await runSteps(page, on, JOURNEY);
  expect(site.files()).toEqual({});
  await on.flush();
  expect(site.names()).toEqual(['Email', 'Sign in', 'Spinner']);
});

test('a second run changes no file, even among other data', async ({ site, page }) => {
  const work = async (rules) => {
    await runSteps(page, rules, JOURNEY);
    await playwrightExpect(rules.element(page, 'Help')).toBeVisible();
    await rules.element(page, 'Home').click();
  };
  await site.pass(signIn({ more: '<p>3 people are online</p>' }), work, '/login');
  const first = site.files();
  expect(site.names()).toEqual(['Email', 'Help', 'Home', 'Sign in', 'Spinner']);
  await site.pass(
    signIn({ title: 'Good evening', more: '<p>Nobody is online</p><a href="/x">News</a>' }),
    work,
    '/login',
  );
  expect(Object.keys(first)).toEqual(['login.page.json']);
  expect(site.files()).toEqual(first);
});

test('a heal changes no file', async ({ site }) => {
  await site.pass(signIn(), 'I click "Sign in"');
  const first = site.files();
  expect((await site.pass(signIn({ button: 'Log in' }), 'I click "Sign in"')).heals).toHaveLength(1);
  expect(site.files()).toEqual(first);
});

test('names from data do not pile up', async ({ site }) => {
  for (const [number, name] of [
    [17, 'Quince'],
    [18, 'Medlar'],
    [19, 'Damson'],
  ]) {
    const html = `<label>Title <input></label><p><a href="/a">Order ${number}</a><p><a href="/b">INV-${number}0042</a>
      <p><button>Open ${name}</button><p>Colour: <span>Deep ${name.toLowerCase()}</span><p><a href="/c">Deep ${name.toLowerCase()} things</a>
      <table><tr><td><a href="/d">${name.toUpperCase()}S</a><td>Ripe<td><button aria-label="Pick ${name.toUpperCase()}S">+</button><tr><td><a href="/e">Fig</a><td>Green</table>`;
    const steps = `
      I type "${name}" in "Title" field
      I click "Order ${number}"
      I click "INV-${number}0042"
      I click "Open ${name}"
      I remember the text of "Colour" value as "colour"
      I click "{{colour}} things"
      I click "Pick ${name.toUpperCase()}S"
      I click "${name.toUpperCase()}S"`;
    await site.pass(html, steps, `/orders/${number}`);
  }
  expect(site.names()).toEqual(['Order 17', 'Title']);
});

test('no typed value or secret is written, even where a later page repeats it', async ({ site, page }) => {
  vi.stubEnv('SITE_PASSWORD', 'tangerine');
  await site.pass(signIn(), async (rules) => {
    await runSteps(
      page,
      rules,
      'I type "Philippa" in "Email" field\nI type "{{env.SITE_PASSWORD}}" in "Password" field',
    );
    await page
      .locator('a')
      .first()
      .evaluate((link) => link.after(Object.assign(document.createElement('input'), { value: 'Marmalade' })));
    await rules.element(page, 'Sign in').click();
    await site.show(
      '<h1>Hello Philippa</h1><a href="/philippa">Marmalade</a><p>Key: tangerine</p><button>Go on</button>',
      '/philippa?key=tangerine',
    );
    await rules.element(page, 'Go on').click();
  });
  vi.unstubAllEnvs();
  expect(site.names()).toContain('Go on');
  expect(JSON.stringify(site.files())).not.toMatch(/philippa|tangerine|marmalade/i);
});

test('tests that flush at once lose nothing', async ({ site, page }) => {
  await site.show(addresses());
  const all = await Promise.all([site.open({ remember: true }), site.open({ remember: true })]);
  await runSteps(page, all[0], 'I click "Save" within "Billing"');
  await runSteps(page, all[1], 'I click "Save" within "Shipping"');
  await Promise.all(all.map((rules) => rules.flush()));
  expect(site.names()).toEqual(['Billing', 'Save', 'Save', 'Shipping']);
});

test.for([
  ['/#/mail/QhtrWbnk', '/#/mail/*'],
  ['/v/kd8wmrat/edit', '/v/*/edit'],
  ['/notes/ZPKraowe', '/notes/*'],
  ['/orders/17/?tab=2', '/orders/*'],
  ['/account/changePassword', '/account/changePassword'],
  ['/Signup/wizard2/index.html#top', '/Signup/wizard2'],
])('%s is the page %s', ([path, key]) => expect(pageKeyOf(`https://shop.test${path}`)).toBe(key));

test('a damaged file is named', async ({ site, page }) => {
  await site.pass(signIn(), 'I click "Sign in"');
  writeFileSync(join(site.dir, 'remembered/home.page.json'), `<<<<<<< HEAD\n${site.files()['home.page.json']}`);
  const rules = await site.open();
  expect(() => rules.element(page, 'Sign in')).toThrow('home.page.json');
});

test.for([
  [
    '\tWhen  I type "Email" in "Email" field  \r\n',
    1,
    'Your "mail"',
    '\tWhen  I type "Email" in "Your \\"mail\\"" field  \r\n',
  ],
  ["When I click 'Email'", 0, "Ada's {{mail}}", "When I click 'Ada\\'s \\{{mail}}'"],
  [
    'When I fill in the form:\n | Email | a |\n | Zip   | b |\n',
    undefined,
    'Work | home',
    'When I fill in the form:\n | Work \\| home | a |\n | Zip          | b |\n',
  ],
  [
    'When I fill in the form:\n|Email|a|\n|Zip|b|\n',
    undefined,
    'Mail',
    'When I fill in the form:\n|Mail|a|\n|Zip|b|\n',
  ],
])('new words keep the layout of %j', ([before, argument, words, after]) => {
  const place = {
    file: '',
    line: 1,
    shape: before
      .split('\n')[0]
      .replace(/["']Email["']/g, '""')
      .trim(),
    argument,
  };
  expect(withNameChanged(before, place, 'Email', words)).toBe(after);
  expect(withNameChanged(after, place, 'Email', words)).toBe(after);
  expect(withNameChanged(`\n${before}`, place, 'Email', words)).toBeUndefined();
});
