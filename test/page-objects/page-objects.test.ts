import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openSiteProject } from '../support/project.js';

const shop = (link, titles) => `<h1>Shop</h1><a ${link}</a>
  <form><div><div>ABN</div><input name=abn></div><div><div>Phone</div><input name=phone></div></form>
  <ul class=results>${titles.map((title) => `<li class=result>${title}</li>`).join('')}</ul>`;
const pages = {
  '/': shop('id=enter href=/account>Sign in', ['Anvil', 'Bell', 'Comb']),
  '/more': shop('id=enter href=/account>Sign in', ['Drum', 'Easel']),
  '/framed': '<iframe src="/"></iframe>',
  '/account': '<h1>Account</h1>',
};

const pageObject = (signIn) => `
  import { PageObject } from 'likewise';
  export class Shop extends PageObject {
    signIn = this.element('Sign in', ${signIn});
    results = this.list('results', (page) => [page.getByText('Anvil'), page.getByText('Comb')]);
    heading = this.element('Heading', (page) => page.locator('h1'));
    phone = this.field('Phone');
    abn = this.field('ABN', (page) => page.locator('[name=abn]'));
  }`;
const project = await openSiteProject(
  {
    'shop.js': pageObject(`(page) => page.getByRole('link')`),
    'shop.spec.js': `
      import { expect, test } from 'likewise';
      import { Shop } from './shop.js';
      test('signs in', async ({ page, rules }) => {
        await page.goto('/');
        await new Shop(page, rules).signIn.click();
        await expect(page).toHaveURL('/account');
      });
      test('lists', async ({ page, rules }) => {
        const shop = new Shop(page, rules);
        await page.goto('/');
        expect(await shop.results.count()).toBe(3);
        await shop.abn.fill('11');
        await shop.phone.fill('22');
        await expect(page.locator('[name=phone]')).toHaveValue('22');
        await page.goto('/more');
        await expect(shop.results).toHaveText(['Drum', 'Easel']);
      });
      test('asserts in a frame', async ({ page, rules }) => {
        await page.goto('/framed');
        await expect(new Shop(page.frameLocator('iframe'), rules).heading).not.toBeHidden();
      });`,
  },
  pages,
);
afterAll(() => project.close());

test('on CI nothing is written, and each missing rule is named', async () => {
  const { output } = await project.playwright(['test', '--update-snapshots'], { CI: 'true' });
  expect(output).toContain('3 failed');
  for (const name of ['Sign in', 'results', 'Heading'])
    expect(output).toMatch(new RegExp(`The rule "${name}" of Shop is missing from .*nothing is written on CI`));
  expect(existsSync(join(project.dir, 'rules'))).toBe(false);
});

test('first use learns, even by a click that navigates, a count or an assertion', async () => {
  const { output } = await project.playwright(['test']);
  expect(output).toContain('3 passed');
  expect(readdirSync(join(project.dir, 'rules'))).toEqual([
    'abn.json',
    'heading.json',
    'outlines',
    'results.json',
    'sign-in.json',
  ]);
});

test('an existing rule is used without touching its example', async () => {
  const before = project.read('rules/sign-in.json');
  project.write('shop.js', pageObject(`() => { throw new Error('touched'); }`));
  expect((await project.playwright(['test'])).output).toContain('3 passed');
  expect(project.read('rules/sign-in.json')).toBe(before);
});

test('--update-snapshots relearns what has changed', async () => {
  const results = project.read('rules/results.json');
  pages['/'] = shop('class=portal href=/account>My account', ['Anvil', 'Bell', 'Comb']);
  project.write('shop.js', pageObject(`(page) => page.getByRole('link')`));
  expect((await project.playwright(['test', '--update-snapshots'])).output).toContain('3 passed');
  expect(project.read('rules/sign-in.json')).toContain('My account');
  expect(project.read('rules/sign-in.json')).not.toContain('enter');
  expect(project.read('rules/results.json')).toBe(results);
});

test('an example that finds several elements is named, and nothing is learned from it', async () => {
  const before = project.read('rules/sign-in.json');
  project.write('shop.js', pageObject(`(page) => page.locator('li')`));
  const { output } = await project.playwright(['test', '-g', 'signs in', '--update-snapshots=all']);
  expect(output).toContain(`"Sign in" rule is to be learned, but its example locator('li') finds 3 elements`);
  expect(output).not.toContain('likewise-member');
  expect(project.read('rules/sign-in.json')).toBe(before);
});
