// A generated shop page: a form, a button to check out, and cards of ten elements, each with a checkbox and a button.

const ADJECTIVES = 'Amber Brisk Copper Dusty Eager Frosted Gentle Hollow Ivory Jolly'.split(' ');
const MATERIALS = 'oak tin felt cork glass paper brass wool clay reed'.split(' ');
const TOYS = 'kite top yacht rocket drum puzzle whistle marble wagon robot'.split(' ');
const CAPTIONS = ['First name', 'Last name', 'Email', 'Phone', 'Street', 'City', 'Postcode'];

/** What Playwright's own locators cost depends much on the role, so there is a target of each common one. */
export const TARGETS = [
  { role: 'button', name: 'Check out', id: 'checkout', redesigned: { name: 'Checkout', id: 'order-submit' } },
  { role: 'link', name: 'Help', id: 'help', redesigned: { name: 'Get help', id: 'support' } },
  { role: 'textbox', name: 'Voucher code', id: 'voucher', redesigned: { name: 'Voucher', id: 'discount' } },
];

export function products(count) {
  return Array.from({ length: count }, (_, i) => ({
    title: `${ADJECTIVES[i % 10]} ${MATERIALS[Math.floor(i / 10) % 10]} ${TOYS[Math.floor(i / 100) % 10]} ${i + 1}`,
    maker: `${ADJECTIVES[i % 7]} Works`,
    price: `$${5 + ((i * 37) % 90)}.${10 + ((i * 13) % 90)}`,
  }));
}

export function shopPage(cards, { redesigned = false } = {}) {
  const [button, link, textbox] = TARGETS.map((target) => (redesigned ? target.redesigned : target));
  const fields = [...CAPTIONS.map((name) => ({ name, id: name.toLowerCase().replace(' ', '-') })), textbox];
  return `<!doctype html><html lang="en"><title>Shop</title><header><h1>Shop</h1>
<nav><a href="/">Home</a> <a href="/offers">Offers</a> <a id="${link.id}" href="/${link.id}">${link.name}</a></nav></header>
<main><div class="products">${products(cards).map(card).join('')}</div>
<form><h2>Your order</h2>${fields.map(field).join('')}
<div class="buttons"><button type="reset">Clear</button> <button id="${button.id}">${button.name}</button></div>
</form></main><footer></footer></html>`;
}

function card({ title, maker, price }, i) {
  return `
<article class="card"><h3><a href="/toys/${i + 1}">${title}</a></h3><p>Made by <em class="maker">${maker}</em></p>
<label><input type="checkbox"> Compare</label>
<div class="actions"><span class="price">${price}</span> <button>Buy</button></div></article>`;
}

function field({ name, id }) {
  return `<div class="row"><label for="${id}">${name}</label><input id="${id}" name="${id}"></div>`;
}

/** The fields of the card at this place, as locators. */
export function cardFields(page, index) {
  const at = page.locator('.card').nth(index);
  return { title: at.locator('h3'), maker: at.locator('.maker'), price: at.locator('.price') };
}
