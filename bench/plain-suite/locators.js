// The demo site's first release, in hand-written locators.

const ELEMENTS = {
  'Cart total': '#cart-total',
  'Order number': '.order-number',
  'product names': '.product-name',
  'article paragraphs': '.post-body > p',
  SKU: 'dt:text-is("SKU") + dd',
  Warranty: 'dt:text-is("Warranty") + dd',
};
const FIELDS = {
  'Tax number': '.row:has(.caption:text-matches("ABN|EIN")) input',
  'Postal code': '[name=postcode]',
  'Send me offers': '[name=offers]',
  Search: '[name=q]',
};
const SECTIONS = 'section, .product, .author-bio';

export function element(scope, name) {
  if (ELEMENTS[name]) return scope.locator(ELEMENTS[name]);
  const [, product] = /^Buy button of (.+)/.exec(name) ?? [];
  if (product) return element(section(scope, product), 'Buy');
  return scope.getByRole('button', { name }).or(scope.getByRole('link', { name }));
}

export function field(scope, caption) {
  return scope.locator(FIELDS[caption] ?? `.row:has(.caption:has-text("${caption}")) :is(input, select)`);
}

export function section(page, name) {
  return page.locator(SECTIONS).filter({ has: page.getByRole('heading', { name }) });
}

export function row(page, text) {
  return page.getByRole('row', { name: text });
}

export async function cell(page, rowText, column) {
  const columns = await page.locator('th').allTextContents();
  return row(page, rowText).locator('td').nth(columns.indexOf(column));
}

export function readProducts(page) {
  return page.locator('.product').evaluateAll((cards) =>
    cards.map((card) => ({
      name: card.querySelector('.product-name').textContent,
      price: card.querySelector('.price').textContent,
    })),
  );
}
