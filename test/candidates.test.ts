import { expect } from 'vitest';
import { test } from './support/shared-page.js';

test('a rule finds what CSS would need escaped or could not reach', async ({ page, rules }) => {
  const notes = (texts) => texts.map((text) => `<o:p class="note a:b Wide">${text}</o:p>`).join('');
  await page.setContent(`<main>${notes(['One', 'Two'])}<div></div></main>`);
  await rules.learn('notes', { kind: 'list', examples: [page.getByText('One'), page.getByText('Two')] });
  await rules.learn('Two', { kind: 'element', examples: [page.getByText('Two')] });
  expect(await rules.locator(page, 'notes').allTextContents()).toEqual(['One', 'Two']);

  await page.locator('main').evaluate((main) => main.attachShadow({ mode: 'open' }).append(...main.children));
  expect(await rules.locator(page, 'notes').allTextContents()).toEqual(['One', 'Two']);
  expect(await rules.locator(page, 'Two').allTextContents()).toEqual(['Two']);
  expect(rules.heals).toEqual([]);
});
