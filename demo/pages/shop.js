// The home page, the catalogue and the products' own pages.
import { money, PRODUCTS } from '../data.js';
import { html } from '../html.js';

const PAGE_SIZE = 6;

export function home(visit) {
  const { region, named } = visit;
  const best = [PRODUCTS[2], PRODUCTS[0], PRODUCTS[4]];
  const body = html`<section class="hero">
      <h1>Toys that outlast the box</h1>
      <p>Wholesale classics for independent shops, shipped across ${region.name} within three days.</p>
      <a class="button ${named('primary')}" href="/${region.code}/shop">Browse the catalogue</a>
    </section>
    <h2>Best sellers</h2>
    <div class="${named('products')}">${best.map((item) => card(visit, item, buyLink))}</div>`;
  return { title: 'Wholesale toys', body };
}

export function shop(visit) {
  const { query, named, region } = visit;
  const search = query.get('q') ?? '';
  const found = PRODUCTS.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
  const pages = Math.ceil(found.length / PAGE_SIZE) || 1;
  const page = Number(query.get('page') ?? 1);
  if (!Number.isInteger(page) || page < 1 || page > pages) return undefined;
  const to = (number) => `/${region.code}/shop?${new URLSearchParams({ ...(search && { q: search }), page: number })}`;
  const shown = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  const body = html`<div class="heading">
      <h1>Catalogue</h1>
      <form role="search"><input type="search" name="q" placeholder="Search" value="${search}" /></form>
    </div>
    ${!found.length && html`<p class="notice">No toy is called that.</p>`}
    <div class="${named('products')}">${shown.map((item) => card(visit, item, buyButton))}</div>
    <nav class="${named('pager')}" aria-label="Pages">
      ${page > 1 && html`<a class="button" rel="prev" href="${to(page - 1)}">Previous</a>`}
      <span>Page ${page} of ${pages}</span>
      ${page < pages && html`<a class="button" rel="next" href="${to(page + 1)}">Next</a>`}
    </nav>`;
  return { title: 'Catalogue', body };
}

export function product(visit) {
  const item = PRODUCTS.find(({ slug }) => slug === visit.slug);
  if (!item) return undefined;
  const facts = { Warranty: item.warranty, SKU: item.sku, Ages: item.age, Carton: `${item.carton} pieces` };
  const body = html`<div class="detail">
    <img src="/pictures/${item.slug}.svg" alt="" />
    <div>
      <h1>${item.name}</h1>
      <p>${item.summary}</p>
      <p class="${visit.named('price')}">${money(item.price)}</p>
      ${buyButton(visit, item)}
      <dl>
        ${Object.entries(facts).map(
          ([term, fact]) =>
            fact &&
            html`<dt>${term}</dt>
              <dd>${fact}</dd>`,
        )}
      </dl>
    </div>
  </div>`;
  return { title: item.name, body };
}

function card(visit, item, buy) {
  const { named, region } = visit;
  return html`<div class="${named('product')}">
    <img src="/pictures/${item.slug}.svg" alt="" width="320" height="160" />
    <h3 class="${named('product-name')}"><a href="/${region.code}/product/${item.slug}">${item.name}</a></h3>
    <p>${item.summary}</p>
    <div class="actions"><span class="${named('price')}">${money(item.price)}</span> ${buy(visit, item)}</div>
  </div>`;
}

/** A button in Australia, and a submit input in the United States. */
function buyButton({ region, named }, { slug }) {
  const control =
    region.code === 'au'
      ? html`<button class="${named('buy')}">Buy</button>`
      : html`<input type="submit" class="${named('buy')}" value="Buy" />`;
  return html`<form method="post" action="/${region.code}/cart?add=${slug}">${control}</form>`;
}

function buyLink({ region }, { slug }) {
  return html`<a href="/${region.code}/cart?add=${slug}" rel="nofollow"
    ><img src="/pictures/buy.svg" title="Buy" alt="Buy" width="40" height="40"
  /></a>`;
}
