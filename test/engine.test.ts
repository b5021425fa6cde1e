import { expect } from 'vitest';
import { openRules } from '../src/index.js';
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
