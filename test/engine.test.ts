import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { errors } from '@playwright/test';
import { expect } from 'vitest';
import { openRules } from '../src/entries/index.js';
import { ids, test } from './support/browser.js';

test('L4: openRules can be called again', async ({ page, rules }) => {
  await Promise.all([openRules(), openRules()]);
  await page.setContent('<button id=a>Save</button><button id=b>Cancel</button>');
  await rules.learn('Save', { kind: 'element', examples: [page.getByText('Save')] });
  expect(await ids(rules.locator(page, 'Save'))).toEqual(['a']);
});

test.for([`a "b" 'c' >> d`, 'back\\slash\\', '`${x}`', '../😀'])(
  '%s stays text in a selector',
  async (text, { page, rules }) => {
    await page.setContent('<p><label for=a></label><input id=a></p><p><label for=b>Other</label><input id=b></p>');
    await page.locator('label[for=a]').evaluate((label, caption) => (label.textContent = caption), text);
    await rules.learn(text, { kind: 'element', examples: [page.locator('label[for=a]')] });
    expect(await rules.locator(page, text).textContent()).toBe(text);
    expect(await ids(page.locator('p', { has: rules.field(page, text) }).locator('input'))).toEqual(['a']);
  },
);

const SAVE =
  '<main><h1>Profile</h1><button id=save class=primary>Save</button><button id=cancel>Cancel</button></main>';

async function learnSave(page, rules) {
  await page.setContent(SAVE);
  await rules.learn('Save', { kind: 'element', examples: [page.getByText('Save')] });
}

test('locators work in frames and open shadow roots', async ({ page, rules }) => {
  await learnSave(page, rules);
  await page.setContent(`<iframe srcdoc="${SAVE}"></iframe>`);
  expect(await rules.locator(page.frameLocator('iframe'), 'Save').textContent()).toBe('Save');
  expect(await ids(rules.locator(page.frames()[1], 'Save'))).toEqual(['save']);
  expect(await rules.locator(page, 'Save').count()).toBe(0);

  await page.setContent('<div></div>');
  await page.locator('div').evaluate((host, html) => (host.attachShadow({ mode: 'open' }).innerHTML = html), SAVE);
  await rules.locator(page, 'Save').click();
  expect(rules.heals).toEqual([]);
});

test('rules are learned and found under a strict CSP', async ({ page, rules }) => {
  const headers = { 'content-security-policy': "default-src 'none'; require-trusted-types-for 'script'" };
  await page.route('**', (route) => route.fulfill({ headers, contentType: 'text/html', body: SAVE }));
  await page.goto('http://127.0.0.1/');
  await rules.learn('Save', { kind: 'element', examples: [page.getByText('Save')] });
  await rules.locator(page, 'Save').click();
  expect(await ids(rules.locator(page, 'Save'))).toEqual(['save']);
});

test('a timeout names the rule, says what was tried, and points at the caller', async ({ page, rules }) => {
  await learnSave(page, rules);
  await page.setContent('<main><p>Nothing here</p></main>');
  const locator = rules.locator(page.locator('main'), 'Save').first();
  let error;
  try {
    await locator.click({ timeout: 1000 });
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(errors.TimeoutError);
  expect(error.message).toMatch(/^locator\.click: Timeout/);
  expect(error.message).toContain(`waiting for locator('main') › "Save" rule`);
  expect(error.message).toMatch(/"Save" rule was not found\..*tried/is);
  expect(error.stack).not.toContain('likewise=');
  expect(/^ +at .*/m.exec(error.stack)[0]).toContain('engine.test.ts');
});

test('a tie lists the candidates, and a missing scope takes the blame', async ({ page, rules }) => {
  await page.setContent('<p><label>City <input id=a></label></p><p><label>City <input id=b></label></p>');
  const { message } = await rules
    .field(page, 'City')
    .fill('Perth')
    .catch((error) => error);
  expect(message).toMatch(/strict mode violation: "City" field.*is ambiguous.*<input id="a">.*<input id="b">/s);
  expect(await rules.session.explain(rules.field(rules.within(page, 'Billing'), 'City'))).toMatch(
    /^"Billing" section was not found/,
  );
});

test('a page that was used before openRules gets an explanation', async () => {
  // A process of its own, because this one has registered the engine.
  const script = `
    import { chromium } from '@playwright/test';
    import { findBrowser, openRules } from 'likewise';
    const browser = await chromium.launch({ executablePath: findBrowser({ headless: true }) });
    const page = await browser.newPage();
    await page.locator('body').count();
    await (await openRules()).field(page, 'Email').fill('').catch((error) => console.log(error.message));
    await browser.close();`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script]);
  expect(stdout).toContain('Call `openRules` before you open pages');
  expect(stdout).not.toContain('likewise=');
});
