import { expect as playwrightExpect } from '@playwright/test';
import { describe, expect } from 'vitest';
import { frame } from '../support/screen.js';
import { runSteps } from '../support/steps.js';
import { addresses, signIn, test } from './support.js';

const CLICK = 'I click "Sign in"';
const reworded = signIn({ button: 'Log in' });

describe('a remembered name', () => {
  test('heals to its new words, and says so', async ({ site }) => {
    await site.pass(signIn(), CLICK);
    expect(await site.run(signIn(), CLICK)).toEqual({ used: ['go'], healed: [] });
    expect(await site.run(reworded, CLICK)).toEqual({ used: ['go'], healed: ['Sign in'] });
    expect(await site.fail(reworded, CLICK, '/', { heal: 'off' })).toContain('Nothing is called "Sign in"');
  });

  test('heals after the default wait, for steps and for plain calls', async ({ site, page }) => {
    await site.pass(signIn(), async (rules) => {
      await rules.field(page, 'Email').fill('a');
      await rules.element(page, 'Sign in').click();
    });
    const changed = signIn({ user: 'Your e-mail address', button: 'Log in' });
    expect(await site.run(changed, CLICK, '/', { settleMs: undefined })).toEqual({ used: ['go'], healed: ['Sign in'] });
    const rules = await site.open({ settleMs: undefined });
    await site.show(changed);
    await rules.field(page, 'Email').fill('a');
    await playwrightExpect(rules.field(page, 'Email')).toHaveValue('a');
    expect(await page.evaluate('used')).toEqual(['user']);
    expect(rules.heals).toMatchObject([{ name: 'Email' }]);
  });

  test('is remembered although its click leaves the page', async ({ site, page }) => {
    const late = `<script>setTimeout(() => document.body.insertAdjacentHTML('beforeend', '<button onmousedown="location = \\'/next\\'">Go on</button>'), 300)</script><p>Wait</p>`;
    await site.pass(late, (rules) => rules.element(page, 'Go on').click());
    expect(site.names()).toEqual(['Go on']);
  });

  test('comes first, even where the remembered element is still there', async ({ site }) => {
    await site.pass(signIn(), CLICK);
    const moved = signIn({ button: 'Continue', more: '<button class="named">Sign in</button>' });
    expect(await site.run(moved, CLICK)).toEqual({ used: ['named'], healed: [] });
  });

  test('is not the heading that keeps the old words', async ({ site }) => {
    await site.pass(signIn({ title: 'Sign in' }), CLICK);
    const changed = signIn({ title: 'Sign in', button: 'Log in' });
    expect(await site.run(changed, CLICK)).toEqual({ used: ['go'], healed: ['Sign in'] });
  });

  test('settles a new tie, for steps and for plain calls', async ({ site, page }) => {
    await site.pass(signIn(), CLICK);
    const tied = `<header><button class="menu">Sign in</button></header>${signIn()}`;
    expect(await site.run(tied, CLICK)).toEqual({ used: ['go'], healed: ['Sign in'] });
    const rules = await site.open({ settleMs: 200 });
    await site.show(tied);
    expect(await rules.element(page, 'Sign in').count()).toBe(2);
    await rules.element(page, 'Sign in').click();
    expect(await page.evaluate('used')).toEqual(['go']);
    expect(await site.fail(tied, CLICK, '/', { heal: 'off' })).toContain('is ambiguous');
  });

  test('is not healed when it is gone, or does something else', async ({ site }) => {
    await site.pass(signIn(), CLICK);
    expect(await site.fail(signIn({ button: '' }), CLICK)).toContain('Recorded: button "Sign in"');
    expect(await site.fail(signIn({ button: 'Sign out' }), CLICK)).toContain('a different action');
  });

  test('belongs to its page, whatever the host, query and ids', async ({ site }) => {
    await site.pass(signIn(), CLICK, '/teams/17/login?next=a');
    expect(await site.run(reworded, CLICK, '/teams/23/login/')).toMatchObject({ healed: ['Sign in'] });
    expect(await site.fail(reworded, CLICK, '/teams/17/admin')).toContain('Nothing is called');
  });

  test('belongs to its route in one document', async ({ site, page }) => {
    await site.pass(signIn(), CLICK, '/#/one');
    await page.goto('about:blank');
    await site.pass(signIn(), CLICK, '/#/two');
    await page.goto('about:blank');
    const rules = await site.open();
    await site.show(signIn(), '/#/one');
    await runSteps(page, rules, CLICK);
    await page.evaluate(`location.hash = '/two'; go.textContent = 'Log in'`);
    await runSteps(page, rules, CLICK);
    expect(Object.keys(site.files())).toEqual(['one.page.json', 'two.page.json']);
    expect(rules.heals).toHaveLength(1);
  });

  test('belongs to its scope', async ({ site }) => {
    await site.pass(addresses(), 'I click "Save" within "Billing"');
    const changed = addresses({ save: 'Update' });
    expect(await site.run(changed, 'I click "Save" within "Billing"')).toEqual({ used: ['billing'], healed: ['Save'] });
  });

  test('heals as a scope, for steps and for plain calls', async ({ site, page }) => {
    const fill = (rules) => rules.field(rules.within(page, 'Billing'), 'City').fill('a');
    await site.pass(addresses(), fill);
    const changed = addresses({ billing: 'Billing address' });
    const step = 'I type "a" in "City" field within "Billing"';
    expect(await site.run(changed, step)).toEqual({ used: ['billing'], healed: ['Billing'] });
    await site.show(changed);
    await fill(await site.open({ settleMs: 200 }));
    expect(await page.evaluate('used')).toEqual(['billing']);
    expect(await site.fail(addresses().replace(/<section>.*/, ''), step)).toContain('"Billing" section was not found');
  });

  test('heals in any row, as one thing', async ({ site }) => {
    const table = (edit, ...names) =>
      `<table><tr><th>Name<th>Actions${names.map((name) => `<tr><td>${name}<td><button class="${name}" data-action="edit">${edit}</button> <button>Delete</button>`).join('')}</table>`.replace(
        /class="\w+"/g,
        '$& name="edit"',
      );
    const plain = (html) => html.replace(/class="\w+"/g, '');
    await site.pass(
      plain(table('Edit', 'Ada', 'Bob')),
      'I click "Edit" in the "Ada" row\nI click "Edit" in the "Bob" row',
    );
    expect(site.names()).toEqual(['Edit']);
    const step = 'I click "Edit" in the "Cho" row';
    expect(await site.run(table('Modify', 'Bob', 'Cho'), step)).toEqual({ used: ['Cho'], healed: ['Edit'] });
    const onlyBob = table('Edit', 'Bob', 'Cho').replace(/<button class="Cho".*?<\/button>/, '');
    expect(await site.fail(onlyBob, step)).toContain('was not found');
  });

  test('heals in a frame', async ({ site, page }) => {
    await site.pass(`<h1>Shop</h1>${frame(signIn())}`, CLICK);
    const { healed } = await site.run(`<h1>Shop</h1>${frame(reworded)}`, CLICK);
    expect(healed).toEqual(['Sign in']);
    expect(String(await page.evaluate('used'))).toContain('>Log in<');
  });

  test.for([
    ['another number', 'Step 1', 'Step 2', 'another'],
    ['a button that is at work', 'Pay', 'Working…', 'was not found'],
    ['another state', 'Add to cart', 'Added to cart', 'another state'],
  ])('is not healed to %s', async ([, before, after, why], { site }) => {
    await site.pass(signIn({ button: before }), `I click "${before}"`);
    expect(await site.fail(signIn({ button: after }), `I click "${before}"`)).toContain(why);
  });

  const form = (field) =>
    `<h1>Profile</h1><form><p><label>Name <input name=name></label><p>${field}<p><label>City <input name=city></label></form>`;
  test.for([
    [
      'I type "a" in "Email" field',
      '<label>Email <input name=email></label>',
      ['Email <input name=', 'Backup email <input name=backup_'],
    ],
    [
      'I type "a" in "Phone" field',
      '<label>Phone <input name=phone></label>',
      ['Phone <input name=phone', 'Phone extension <input name=ext'],
    ],
    [
      'I check "Yearly"',
      '<label><input type=radio name=plan value=m> Monthly</label><label><input type=radio name=plan value=y> Yearly</label>',
      ['y> Yearly', 'w> Weekly'],
    ],
    ['I click "Invite Bob"', '<button class=b>Invite Ada</button><button class=b>Invite Bob</button>', ['Bob', 'Cho']],
    ['I click "Large"', '<button>Small</button><button>Large</button>', ['Large', 'Extra large']],
  ])('is not healed to a like thing in its place: %s', async ([step, html, [from, to]], { site }) => {
    await site.pass(form(html), step);
    expect(await site.fail(form(html.replace(from, to)), step)).toContain('nothing of its own says');
  });

  test.for([
    ['I type "a" in "Email" field', '<label>Email <input></label>', ['Email', 'E-mail address']],
    ['I type "a" in "ABN" field', '<label>ABN <input name=abn></label>', ['ABN', 'Tax number']],
    ['I click "Save"', '<button>Save</button>', ['Save', 'Save changes']],
    ['I click "Orders"', '<a href=/>Home</a> <a href=/orders>Orders</a>', ['Orders', 'Purchases']],
  ])('is healed where its meaning, id or link has stayed: %s', async ([step, html, [from, to]], { site }) => {
    await site.pass(form(html), step);
    expect((await site.run(form(html.replace(from, to)), step)).healed).toHaveLength(1);
  });

  test('is not healed to the item that has taken its place in a list', async ({ site }) => {
    const list = (...names) =>
      `<h1>Shirts</h1><ul>${names.map((name) => `<li><a href="/item?id=${name}">${name} shirt</a>`).join('')}</ul>`;
    await site.pass(list('Green', 'Blue', 'White'), 'I click "Blue shirt"');
    expect(await site.fail(list('Green', 'Red', 'White'), 'I click "Blue shirt"')).toContain('was not found');
  });

  test('is not healed to the card that has taken its place', async ({ site }) => {
    const cards = (...names) =>
      `<h1>Notes</h1>${names.map((name) => `<div class="card"><h2>${name}</h2><p>A note</p><button>Delete</button></div>`).join('')}`;
    const step = 'I click "Delete" within "Pears"';
    await site.pass(cards('Apples', 'Pears', 'Plums'), step);
    expect(await site.fail(cards('Apples', 'Leeks', 'Plums'), step)).toContain('"Pears" section was not found');
  });
});

describe('an assertion', () => {
  const status = (text) => signIn({ more: `<p id="status" role="status">${text}</p>` });

  test.for(['Payment declined', 'Payment received'])('about words fails on "%s"', async (other, { site, page }) => {
    const step = '"Payment accepted" should be visible';
    await site.pass(status('Payment accepted'), step);
    expect(site.names()).toEqual(['Payment accepted']);
    expect(await site.fail(status(other), step)).toContain('Nothing is called "Payment accepted"');
    const found = (await site.open()).element(page, 'Payment accepted');
    await expect(playwrightExpect(found).toBeVisible({ timeout: 300 })).rejects.toThrow();
    expect(await found.count()).toBe(0);
  });

  test('on a control heals only if an action has used that control', async ({ site }) => {
    const step = '"Sign in" should be visible';
    await site.pass(signIn(), step);
    expect(await site.fail(reworded, step)).toContain('an assertion about words is not healed to other words');
    await site.pass(signIn(), CLICK);
    expect(await site.run(reworded, '"Sign in" should be enabled')).toMatchObject({ healed: ['Sign in'] });
  });

  test('of absence fails while a used control is there under new words', async ({ site, page }) => {
    await site.pass(signIn(), 'I click "Sign in" button');
    for (const step of ['"Sign in" should not be visible', 'I should see 0 "Sign in"'])
      expect(await site.fail(reworded, step)).toContain('it is now button "Log in"');
    const found = (await site.open()).element(page, 'Sign in');
    await expect(playwrightExpect(found).toBeHidden({ timeout: 100 })).rejects.toThrow('it is now button "Log in"');
    await expect(found.waitFor({ state: 'detached', timeout: 100 })).rejects.toThrow('it is now button "Log in"');
    for (const gone of [signIn({ button: '' }), signIn({ button: 'Sign out' })])
      expect(await site.run(gone, '"Sign in" should not be visible')).toEqual({ used: [], healed: [] });
    await site.run(reworded, 'I should not see "Sign in"');
  });

  test('of absence passes on another state of the same release', async ({ site, page }) => {
    const [australian, american] = [signIn({ user: 'Tax file number' }), signIn({ user: 'Tax number' })];
    const [type, absent] = ['I type "1" in "Tax file number" field', '"Tax file number" field should not be visible'];
    await site.pass(australian, type);
    expect(await site.fail(american, absent)).toContain('it is now');
    await site.pass(australian, async (rules) => {
      await runSteps(page, rules, type);
      await site.show(american);
      await runSteps(page, rules, absent);
    });
    await site.run(american, absent);
    expect(await site.fail(american, type)).toContain('when a test found this name absent');
  });
});
