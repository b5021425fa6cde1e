import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openRules } from '../../src/entries/index.js';
import { test as base } from '../support/browser.js';
import { runSteps } from '../support/steps.js';

const WATCH = `<script>used = []; for (const type of ['click', 'input']) addEventListener(type, (event) => {
  if (!used.includes(event.target.className)) used.push(event.target.className);
  if (event.target.closest('a, button')) event.preventDefault();
}, true)</script>`;

/** `site` has a folder of rules, and serves whatever it is told to show. */
export const test = base.extend('site', async ({ page }, { onCleanup }) => {
  const dir = fs.mkdtempSync(join(tmpdir(), 'likewise-'));
  onCleanup(() => fs.rmSync(dir, { recursive: true, force: true }));
  let body;
  await page.route('**/*', (route) => route.fulfill({ body, contentType: 'text/html; charset=utf-8' }));
  const site = {
    dir,
    async show(html, path = '/') {
      body = `<!doctype html>${WATCH}${html}`;
      await page.goto(`http://localhost${path}`);
    },
    open: (options = {}) => openRules({ dir, settleMs: 0, ...options }),
    /** A test that passes on this page. `work` is steps, or a function of the rules. */
    async pass(html, work, path = '/') {
      const rules = await site.open({ remember: true });
      await site.show(html, path);
      await (typeof work === 'string' ? runSteps(page, rules, work) : work(rules));
      await rules.flush();
      return rules;
    },
    /** Gives the classes of what the steps used, and the heals. */
    async run(html, steps, path = '/', options = {}) {
      const rules = await site.open(options);
      await site.show(html, path);
      await runSteps(page, rules, steps);
      return { used: await page.evaluate('used'), healed: rules.heals.map(({ name }) => name) };
    },
    /** Gives the message with which the steps fail. */
    async fail(html, steps, path = '/', options = {}) {
      const rules = await site.open(options);
      await site.show(html, path);
      page.setDefaultTimeout(400);
      try {
        await runSteps(page, rules, steps, 100);
      } catch (error) {
        return error.message;
      } finally {
        page.setDefaultTimeout(20_000);
      }
      throw new Error(`It passed, and used ${JSON.stringify(await page.evaluate('used'))}: ${steps}`);
    },
    /** The text of each file of what is remembered. */
    files() {
      const folder = join(dir, 'remembered');
      const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
      return Object.fromEntries(names.map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));
    },
    names: () => Object.values(site.files()).flatMap((text) => JSON.parse(text).things.map(({ name }) => name)),
  };
  return site;
});

export const signIn = ({ title = 'Welcome', user = 'Email', button = 'Sign in', more = '' } = {}) => `
  <nav><a href="/">Home</a> <a href="/help">Help</a></nav>
  <main><h1>${title}</h1><form>
    <p><label>${user} <input class="user" name="user"></label></p>
    <p><label>Password <input name="password" type="password"></label></p>
    ${button && `<button class="go" id="go">${button}</button>`} <a href="/reset">Forgot your password?</a>
  </form>${more}</main>`;

export const addresses = ({ billing = 'Billing', save = 'Save' } = {}) => `
  <h1>Your account</h1>
  <section><h2>${billing}</h2><label>City <input class="billing" name="billing-city"></label> <button class="billing" id="save-billing">${save}</button></section>
  <section><h2>Shipping</h2><label>City <input name="shipping-city"></label> <button id="save-shipping">Save</button></section>`;
