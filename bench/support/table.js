// A generated table of orders. Each row has a link, a field and a button, each with a name of its own.
import { products } from './shop.js';

export function orders(count) {
  return products(count).map(({ title, price }, i) => ({
    number: i + 1,
    price,
    link: title,
    field: `Quantity of ${title}`,
    button: `Remove ${title}`,
  }));
}

export function tablePage(rows) {
  return `<!doctype html><html lang="en"><title>Orders</title><header><h1>Orders</h1></header>
<main><table><thead><tr><th>Product</th><th>Price</th><th>Quantity</th><th>Action</th></tr></thead>
<tbody>${orders(rows).map(row).join('')}</tbody></table></main><footer></footer></html>`;
}

function row({ number, price, link, field, button }) {
  return `
<tr><td><a href="/orders/${number}">${link}</a></td><td>${price}</td>
<td><input name="quantity-${number}" aria-label="${field}"></td><td><button value="${number}">${button}</button></td></tr>`;
}
