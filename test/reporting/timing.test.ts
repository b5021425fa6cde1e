import { expect as expectPage } from '@playwright/test';
import { expect } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { ids, test } from '../support/browser.js';

const form = (inside) => `<main><h1>Profile</h1><p id=clock></p><form><input name=city>${inside}</form></main>`;
const OLD = '<button type=button id=sign-in class=primary>Sign in</button>';
const DRIFTED = '<button type=button id=login class=cta>Log in</button>';

async function learned(page, options) {
  const rules = await openRules(options);
  await page.setContent(form(OLD));
  await rules.learn('Sign in', { kind: 'element', examples: [page.locator('#sign-in')] });
  return { rules, target: rules.locator(page, 'Sign in') };
}
const replaceButton = (page, html) => page.locator('button').evaluate((old, next) => (old.outerHTML = next), html);

test('a heal is reported by the time the action returns, once in a document and in either world', async ({ page }) => {
  const { rules, target } = await learned(page, { settleMs: 200 });
  await page.setContent(form(DRIFTED));
  await target.click();
  expect(rules.heals).toEqual([
    {
      name: 'Sign in',
      recorded: expect.stringContaining('Sign in'),
      found: expect.stringContaining('Log in'),
      reasons: expect.arrayContaining([expect.any(String)]),
      confidence: expect.any(Number),
      url: 'about:blank',
    },
  ]);
  await target.click();
  await replaceButton(page, DRIFTED);
  expect(await target.count()).toBe(1);
  expect(await ids(target)).toEqual(['login']);
  expect(rules.heals).toHaveLength(1);

  await page.setContent(form(DRIFTED));
  await target.click();
  expect(rules.heals).toHaveLength(2);
});

test('with settleMs 0 the first query heals, and learning is no match', async ({ page }) => {
  const { rules, target } = await learned(page, { settleMs: 0 });
  await replaceButton(page, DRIFTED);
  expect(await ids(target)).toEqual(['login']);
  expect(rules.heals).toHaveLength(1);
});

test('with healing off, the error says what a heal would take', async ({ page }) => {
  const { rules, target } = await learned(page, { heal: 'off' });
  await page.setContent(form(DRIFTED));
  await expect(target.click({ timeout: 1000 })).rejects.toThrow(/A heal would take .*Log in.*, but healing is off/);
  expect(rules.heals).toEqual([]);
});

test('H3: it waits for a target that comes two seconds after a look-alike', async ({ page }) => {
  const { rules, target } = await learned(page, { settleMs: 1000 });
  await page.setContent(`${form(DRIFTED)}<script>
    let steps = 0;
    const loading = setInterval(() => {
      document.body.append(document.createElement('hr'));
      if (++steps < 20) return;
      clearInterval(loading);
      document.forms[0].insertAdjacentHTML('beforeend', '${OLD}');
    }, 100);</script>`);
  expect(await target.getAttribute('id')).toBe('sign-in');
  expect(rules.heals).toEqual([]);
});

test('H3: on a quiet page a recorded look-alike is never taken while the target is on its way', async ({ page }) => {
  const rules = await openRules({ settleMs: 100 });
  await page.setContent(form(OLD + DRIFTED));
  await rules.learn('Sign in', { kind: 'element', examples: [page.locator('#sign-in')] });
  await page.setContent(`${form(DRIFTED)}<script>
    setTimeout(() => document.forms[0].insertAdjacentHTML('beforeend', '${OLD}'), 2000)</script>`);
  expect(await rules.locator(page, 'Sign in').getAttribute('id')).toBe('sign-in');
  expect(rules.heals).toEqual([]);
});

test.for([
  ['an action', (target) => target.click()],
  ["a query in the page's world", ids],
])('H4: what %s has matched stays hidden once it is removed', async ([, use], { page }) => {
  const { rules, target } = await learned(page, { settleMs: 0 });
  await use(target);
  await replaceButton(page, DRIFTED);
  await expectPage(target).toBeHidden();
  await page.waitForTimeout(300);
  await expectPage(target).toBeHidden();
  expect(await ids(target)).toEqual([]);
  expect(rules.heals).toEqual([]);
  expect(await rules.session.explain(target)).toContain('It has matched in this document');
});

test('a row that lacks the target is not healed while another row has it', async ({ page }) => {
  const { rules, target } = await learned(page, { settleMs: 0 });
  await page.setContent(form(`<div id=a>${DRIFTED}</div><div id=b>${OLD}</div>`));
  expect(await ids(page.locator('div', { has: target }))).toEqual(['b']);
  expect(rules.heals).toEqual([]);
});

test('a page with a ticking clock still heals', async ({ page }) => {
  const { target } = await learned(page, { settleMs: 300 });
  await page.setContent(
    `${form(DRIFTED)}<script>setInterval(() => (clock.innerHTML = '<b>' + Date.now()), 20)</script>`,
  );
  expect(await target.getAttribute('id')).toBe('login');
});

test('a page that never stops building itself gives a clear error', async ({ page }) => {
  const { target } = await learned(page, { settleMs: 5000 });
  await page.setContent(`${form(DRIFTED)}<script>setInterval(() => clock.append(new Image()), 50)</script>`);
  await expect(target.click({ timeout: 1500 })).rejects.toThrow('the page was not quiet for 5000 ms in time');
});

test("a stopped clock and a silenced console hide nothing, even in the page's world", async ({ page }) => {
  const { rules, target } = await learned(page, { settleMs: 200 });
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await page.setContent(
    `${form(DRIFTED)}<script>console.debug = () => {}; Array.prototype.toJSON = () => 'x'</script>`,
  );
  await expect.poll(() => ids(target)).toEqual(['login']);
  expect(rules.heals).toHaveLength(1);
});

test('patched built-ins do not reach actions', async ({ page }) => {
  const { target } = await learned(page, { settleMs: 100 });
  await page.setContent(`${form(DRIFTED)}<script>
    JSON.parse = Array.prototype.filter = Element.prototype.getAttribute = window.MutationObserver = null</script>`);
  expect(await target.getAttribute('id')).toBe('login');
});

test('settle waits until a rule is healed or surely missing', async ({ page }) => {
  const { rules, target } = await learned(page, { settleMs: 200 });
  await page.setContent(form(''));
  expect(await rules.session.settle(target)).toEqual({ state: 'missing', count: 0 });
  await page.setContent(form(DRIFTED));
  expect(await rules.session.settle(target)).toEqual({ state: 'healed', count: 1 });
});
