// Teaches the example suite's rules on release 1: `node demo/learn-rules.js`. The page objects learn their own.
import { chromium } from '@playwright/test';
import { findBrowser, loadConfig, openRules } from 'likewise';
import { ACCOUNT } from './data.js';
import { startDemo } from './server.js';

const rules = await openRules(loadConfig());
const demo = await startDemo({ release: 1 });
const browser = await chromium.launch({ executablePath: findBrowser() });
const page = await browser.newPage({ baseURL: demo.url });

const taught = new Set();
/** The first lesson of a rule replaces it, and later ones add to it. */
async function learn(name, kind, examples, not) {
  await rules.learn(name, { kind, examples, not, replace: !taught.has(name) });
  taught.add(name);
}

try {
  // "Buy" is a button, a submit input and an image link.
  for (const [address, control] of [
    ['/au/shop', 'button'],
    ['/us/shop', 'input'],
    ['/au/', 'a:has(img)'],
  ]) {
    await page.goto(address);
    const buy = (product) => ({
      locator: page.locator('.product', { hasText: product }).locator(control),
      values: { product },
    });
    await learn('Buy button of {product}', 'element', [buy('Flubber'), buy('Box Kite')]);
  }

  await page.goto('/au/shop');
  const names = page.getByRole('heading', { level: 3 });
  await learn('product names', 'list', [names.first(), names.nth(4)]);

  await page.goto('/au/journal');
  const paragraphs = [page.getByText('A top at rest'), page.getByText('The further the weight')];
  await learn('article paragraphs', 'list', paragraphs, [page.getByText('It writes here')]);

  // Two totals and two order numbers, so that the rules do not hold on to one text.
  for (const product of ['flubber', 'box-kite']) {
    await page.goto(`/au/cart?add=${product}`);
    await learn('Cart total', 'element', [page.locator('#cart-total')]);
    await learn('Checkout', 'element', [page.getByRole('button', { name: 'Checkout' })]);
    await page.getByRole('button', { name: 'Checkout' }).click();
    await learn('Order number', 'element', [page.getByText(/^W-\d+$/)]);
  }

  await page.request.post('/au/sign-in', { form: ACCOUNT });
  await page.goto('/au/profile');
  const fields = ['ABN', 'City'].map((caption) => ({ caption, locator: page.locator(`[name=${caption} i]`) }));
  await learn('profile form', 'field', fields);
  await learn('Save changes', 'element', [page.getByRole('button', { name: 'Save changes' })]);
  console.log(`Learned ${taught.size} rules.`);
} finally {
  await browser.close();
  await demo.close();
}
