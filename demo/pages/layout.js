// The header and footer of every page.
import { REGIONS } from '../data.js';
import { html } from '../html.js';

export function layout({ region, session, named, redesigned }, { title, body }) {
  const items = Object.values(session.cart).reduce((sum, quantity) => sum + quantity, 0);
  const link = (path, text) => html`<a href="/${region.code}/${path}">${text}</a>`;
  const account = session.signedIn
    ? [link('profile', 'Profile'), link('sign-out', 'Sign out')]
    : link('sign-in', 'Account');
  return html`<!doctype html>
    <html lang="en-${region.code.toUpperCase()}" data-theme="${redesigned ? 'plum' : 'pine'}">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · Tinkerbox</title>
        <link rel="icon" href="/pictures/spinning-top.svg" />
        <link rel="stylesheet" href="/site.css" />
      </head>
      <body>
        ${redesigned && html`<div class="announcement">A fresh look, and free freight on orders over $200</div>`}
        <header class="${named('masthead')}">
          <a class="logo" href="/${region.code}/">Tinkerbox</a>
          <nav aria-label="Main">${link('shop', 'Catalogue')} ${link('journal', 'Journal')}</nav>
          <nav aria-label="You">
            ${account}
            <a href="/${region.code}/cart">Cart <span class="badge">${items}</span></a>
          </nav>
        </header>
        <main>${redesigned ? html`<div class="shell">${body}</div>` : body}</main>
        <footer>
          <p>Tinkerbox ${region.name} is a demo site. Nothing is for sale.</p>
          <nav aria-label="Regions">${REGIONS.map(({ code, name }) => html`<a href="/${code}/">${name}</a>`)}</nav>
        </footer>
      </body>
    </html>`;
}
