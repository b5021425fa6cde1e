// Tinkerbox, a toy wholesaler to try Likewise on. Run `node demo/server.js`, with DEMO_PORT and DEMO_RELEASE if you like.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { REGIONS } from './data.js';
import { html } from './html.js';
import { profile, signIn, signOut } from './pages/account.js';
import { cart, order } from './pages/cart.js';
import { journal } from './pages/journal.js';
import { layout } from './pages/layout.js';
import { home, product, shop } from './pages/shop.js';
import { picture } from './pictures.js';
import { RELEASES } from './releases.js';

const PAGES = new Map(
  Object.entries({ '': home, shop, product, cart, order, journal, profile, 'sign-in': signIn, 'sign-out': signOut }),
);

/**
 * Starts the site on 127.0.0.1. Port 0 picks a free one.
 * @param {{ release?: number | string, port?: number | string }} options
 */
export async function startDemo({ release = process.env.DEMO_RELEASE || 1, port = process.env.DEMO_PORT || 0 } = {}) {
  if (!Object.hasOwn(RELEASES, release)) throw new Error(`The demo site has releases 1 and 2, not ${release}.`);
  const server = createServer((request, response) => {
    respond(RELEASES[release], request).then(
      ({ status = 200, headers, body }) => response.writeHead(status, headers).end(body),
      (error) => response.writeHead(400, { 'content-type': 'text/plain' }).end(String(error)),
    );
  });
  await once(server.listen(Number(port), '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    server,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function respond(release, request) {
  const url = new URL(request.url, 'http://localhost');
  const [, first, name = '', slug] = url.pathname.split('/');
  if (!first) return { status: 302, headers: { location: '/au/' } };
  if (first === 'pictures') return { headers: { 'content-type': 'image/svg+xml' }, body: picture(name) };
  if (first === 'site.css')
    return { headers: { 'content-type': 'text/css' }, body: readFileSync(new URL('site.css', import.meta.url)) };

  const region = REGIONS.find(({ code }) => code === first);
  // All state is in one cookie, so tests that run at the same time never meet.
  const cookie = /tinkerbox=([^;]+)/.exec(request.headers.cookie ?? '')?.[1];
  const session = cookie ? JSON.parse(decodeURIComponent(cookie)) : { cart: {} };
  const form = request.method === 'POST' ? new URLSearchParams(await text(request)) : undefined;
  const visit = { ...release, region: region ?? REGIONS[0], session, form, slug, query: url.searchParams };
  const page = region && PAGES.get(name)?.(visit);

  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'set-cookie': `tinkerbox=${encodeURIComponent(JSON.stringify(session))}; Path=/; HttpOnly; SameSite=Lax`,
  };
  if (page?.redirect) return { status: 303, headers: { ...headers, location: `/${region.code}/${page.redirect}` } };
  const shown = page ?? { title: 'Not found', body: html`<h1>We could not find that page</h1>` };
  return { status: page ? 200 : 404, headers, body: String(layout(visit, shown)) };
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href)
  void startDemo().then(({ url }) => console.log(`The demo site is at ${url}`));
