import { expect } from 'vitest';
import { PAGE_TIMEOUT_MS } from './browser.js';
import { test } from './shared-page.js';
import { runSteps } from './steps.js';

const STYLE = `<style>.sr { position: absolute; width: 1px; height: 1px; overflow: hidden; clip: rect(0, 0, 0, 0) }</style>`;
const WATCH = `used = []; for (const type of ['click', 'input']) addEventListener(type, (event) => {
  if (event.target.localName !== 'label') top.used.push(event.target.closest('[data-meant]') ? 'meant' : event.target.outerHTML);
  if (event.target.closest('a, button')) event.preventDefault();
}, true)`;

/** A step that must fail, with this in its message. */
export const fails = (step, message) => async (page, rules) => {
  page.setDefaultTimeout(1500);
  await expect(runSteps(page, rules, step, 100), step).rejects.toThrow(message);
  page.setDefaultTimeout(PAGE_TIMEOUT_MS);
};

/** A step that must act on the element with `data-meant`, and on no other. */
export const uses = (step) => async (page, rules) => {
  await page.evaluate('used = []');
  await runSteps(page, rules, step);
  expect([...new Set(await page.evaluate('used'))], step).toEqual(['meant']);
};

/** What a script in the page must give. */
export const holds = (script, value) => (page) => expect.poll(() => page.evaluate(script)).toEqual(value);

/** One test for each case: a name, a page, and checks. A plain string is a step that must pass. */
export function screenCases(cases) {
  test.for(cases)('%s', async ([, html, ...checks], { page, rules }) => {
    await page.setContent(`<!doctype html>${STYLE}${html}`);
    await page.evaluate(WATCH);
    for (const check of checks) await (typeof check === 'string' ? runSteps(page, rules, check) : check(page, rules));
  });
}

export const frame = (html, attributes = '') =>
  `<iframe ${attributes} srcdoc="${`<script>${WATCH}</script>${html}`.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"></iframe>`;
