// A seeded account page in one of several markup styles. Each target carries `data-target`, which no tool gets to see.
import { products } from './shop.js';

const LINKS = ['Orders', 'Invoices', 'Addresses', 'Wish list', 'Support', 'Returns', 'Sign out'];
const CAPTIONS = ['First name', 'Last name', 'Email', 'Phone', 'Company', 'Street', 'City', 'Postcode'];
const COMMANDS = ['Save changes', 'Cancel', 'Delete account', 'Export data'];
const CUSTOMERS = [
  'Acorn Toys',
  'Birch Books',
  'Cedar Games',
  'Dune Kites',
  'Elm Crafts',
  'Fern Gifts',
  'Gorse Hobbies',
];
const TARGETS_OF_A_KIND = 2;

export function accountPage(random) {
  const hasIds = random.chance(0.5);
  const hasNames = random.chance(0.6);
  const captioning = random.pick(['label', 'div', 'placeholder']);
  const slug = (text) => text.toLowerCase().replace(' ', '-');
  const id = (text) => (hasIds ? ` id="${slug(text)}"` : '');
  const some = (items, count, write) => {
    const chosen = random.shuffled(items).slice(0, count);
    const targets = random.shuffled(chosen).slice(0, TARGETS_OF_A_KIND);
    return chosen.map((item) => write(item, targets.includes(item) ? ' data-target' : '')).join('\n');
  };

  const link = (text, mark) => `<li><a class="nav-link" href="/${slug(text)}"${mark}>${text}</a></li>`;
  const field = (text, mark) => {
    const input = `<input class="control"${id(text)}${hasNames ? ` name="${slug(text)}"` : ''}${mark}`;
    const styles = {
      label: `<label class="caption">${text} ${input}></label>`,
      div: `<div class="caption">${text}</div>${input}>`,
      placeholder: `${input} placeholder="${text}">`,
    };
    return `<div class="field">${styles[captioning]}</div>`;
  };
  const command = (text, mark) => `<button type="button" class="button"${id(text)}${mark}>${text}</button>`;
  const row = (name, mark) => `<tr class="customer"><td>${name}</td><td>${random.pick(['Active', 'Paused'])}</td>
    <td><button class="edit"${mark}>Edit</button> <button class="remove">Remove</button></td></tr>`;
  const card = ({ title, price }, mark) => `<div class="card"><h3 class="title">${title}</h3>
    <span class="price">${price}</span> <button class="buy"${mark}>Buy</button></div>`;

  return `<!doctype html><html lang="en"><title>Account</title><body>
<header class="masthead"><nav><ul class="menu" data-list>${some(LINKS, 5, link)}</ul></nav></header>
<main class="page"><h1>Your account</h1>
<form class="profile"><h2>Profile</h2><div class="fields" data-list>${some(CAPTIONS, 6, field)}</div>
<div class="commands" data-list>${some(COMMANDS, 4, command)}</div></form>
<section class="customers"><h2>Customers</h2><table><thead><tr><th>Name</th><th>Status</th><th></th></tr></thead>
<tbody data-list>${some(CUSTOMERS, 5, row)}</tbody></table></section>
<section class="offers"><h2>Offers</h2><div class="cards" data-list>${some(products(60), 4, card)}</div></section>
</main><footer class="legal"><p>All prices include tax.</p></footer></body></html>`;
}
