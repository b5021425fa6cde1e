// The cookies of a crawl without a browser.
import { Cookie, CookieJar } from 'tough-cookie';
import { cookiesIn } from './session.js';
import type { Storage } from './storage.js';

export class Cookies {
  readonly #jar = new CookieJar(undefined, { looseMode: true });

  constructor(saved: Storage['cookies']) {
    for (const { name, value, domain, path, expires, secure } of saved) {
      const host = domain.replace(/^\./, '');
      const cookie = new Cookie({
        key: name,
        value,
        path,
        secure,
        // Playwright marks a cookie that subdomains share with a leading dot.
        domain: host === domain ? null : host,
        expires: expires < 0 ? 'Infinity' : new Date(expires * 1000),
      });
      this.#jar.setCookieSync(cookie, `https://${host}${path}`, { ignoreError: true });
    }
  }

  /** `given` is the user's own `Cookie` header. What the site has set since takes its place. */
  headerFor(url: string, given?: string): string {
    const own = this.#jar.getCookiesSync(url);
    const rest = cookiesIn(given).filter(([name]) => !own.some(({ key }) => key === name));
    return [...rest.map((pair) => pair.join('=')), ...own.map((cookie) => cookie.cookieString())].join('; ');
  }

  /** Takes in `Set-Cookie` headers, and gives the names of the cookies that are new or have changed. */
  store(url: string, headers: string[] = []): string[] {
    if (!headers.length) return [];
    const before = new Set(this.#jar.getCookiesSync(url, { allPaths: true }).map((cookie) => cookie.cookieString()));
    return headers.flatMap((header) => {
      const cookie = this.#jar.setCookieSync(header, url, { ignoreError: true });
      return cookie && cookie.TTL() > 0 && !before.has(cookie.cookieString()) ? cookie.key : [];
    });
  }
}
