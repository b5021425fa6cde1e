// The cart, and the confirmation of an order.
import { randomInt } from 'node:crypto';
import { money, PRODUCTS } from '../data.js';
import { html } from '../html.js';

export function cart(visit) {
  const { session, query, form, named, say, redesigned } = visit;
  if (form?.has('checkout')) {
    Object.assign(session, { cart: {}, order: `W-${randomInt(10_000, 100_000)}` });
    return { redirect: 'order' };
  }
  if (form || query.has('add')) {
    change(session, query.get('add'), form);
    return { redirect: 'cart' };
  }
  const lines = Object.entries(session.cart).map(([slug, quantity]) => ({
    ...PRODUCTS.find((item) => item.slug === slug),
    quantity,
  }));
  if (!lines.length)
    return {
      title: 'Your cart',
      body: html`<h1>Your cart</h1>
        <p class="notice">Your cart is empty.</p>`,
    };

  const total = lines.reduce((sum, { price, quantity }) => sum + price * quantity, 0);
  // The redesign drops "Empty cart", and puts another button in its place.
  const secondary = redesigned
    ? html`<button type="button" onclick="print()">Print quote</button>`
    : html`<button name="empty">Empty cart</button>`;
  const body = html`<h1>Your cart</h1>
    <form method="post" class="${named('panel')}">
      <table>
        <thead>
          <tr>
            <th>Product</th>
            <th>Price</th>
            <th>Quantity</th>
            <th>Subtotal</th>
            <th></th>
          </tr>
        </thead>
        <tbody>
          ${lines.map(row)}
        </tbody>
      </table>
      <p class="total">Total <strong id="${named('cart-total')}">${money(total)}</strong></p>
      <div class="actions">
        ${secondary}
        <button id="${named('checkout')}" class="${named('primary')}" name="checkout">${say('Checkout')}</button>
      </div>
    </form>`;
  return { title: 'Your cart', body };
}

export function order({ session, named }) {
  if (!session.order) return { redirect: 'cart' };
  const body = html`<div class="${named('panel')} narrow">
    <h1>Thank you</h1>
    <p>Your order number is <strong class="order-number">${session.order}</strong>.</p>
    <p>We pack it today, and send the invoice with the goods.</p>
  </div>`;
  return { title: `Order ${session.order}`, body };
}

function change(session, added, form) {
  if (PRODUCTS.some(({ slug }) => slug === added)) session.cart[added] = (session.cart[added] ?? 0) + 1;
  if (form?.has('remove')) delete session.cart[form.get('remove')];
  if (form?.has('empty')) session.cart = {};
}

function row({ name, slug, price, quantity }) {
  return html`<tr>
    <td>${name}</td>
    <td>${money(price)}</td>
    <td>${quantity}</td>
    <td>${money(price * quantity)}</td>
    <td><button class="quiet" name="remove" value="${slug}">Remove</button></td>
  </tr>`;
}
