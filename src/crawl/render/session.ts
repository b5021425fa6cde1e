// Gives a browser the session of a crawl.
import type { BrowserContextOptions, Page } from '@playwright/test';
import { credentialsOf, proxyFor } from '../fetch/proxy.js';
import { cookiesIn, type SiteSession } from '../fetch/session.js';

export function contextOptionsOf(session: SiteSession): BrowserContextOptions {
  const { urls, storage, options } = session;
  const given = urls.flatMap((url) => {
    const { hostname, protocol } = new URL(url);
    const place = { domain: hostname, path: '/', expires: -1, httpOnly: false, secure: protocol === 'https:' };
    // A browser takes no `Cookie` header but its own.
    return cookiesIn(session.headersFor(url).cookie).map(([name, value]) => ({
      name,
      value,
      ...place,
      sameSite: 'Lax' as const,
    }));
  });
  return {
    storageState: { cookies: [...storage.cookies, ...given], origins: storage.origins },
    userAgent: session.userAgent,
    ignoreHTTPSErrors: options.ignoreHttpsErrors,
    proxy: proxyOf(session),
    // Their requests would not be seen.
    serviceWorkers: 'block',
  };
}

/**
 * Adds the session's headers to the requests for their own site, and lets `admit` stop the page from loading an address.
 * Only Chromium can do this: `page.route` is not asked about redirects, and passes headers on to wherever they lead.
 */
export async function guardRequests(
  page: Page,
  session: SiteSession,
  admit?: (url: string) => Promise<boolean>,
): Promise<void> {
  const { hasHeaders } = session;
  if (!hasHeaders && !admit) return;
  const client = await page.context().newCDPSession(page);
  const { frameTree } = await client.send('Page.getFrameTree');
  client.on('Fetch.requestPaused', ({ requestId, request, resourceType, frameId }) => {
    const decide = async (): Promise<unknown> => {
      const isPage = resourceType === 'Document' && frameId === frameTree.frame.id;
      if (isPage && admit && !(await admit(request.url)))
        return client.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' });
      const { cookie: _cookie, ...own } = session.headersFor(request.url);
      const kept = Object.entries(request.headers).filter(([name]) => !(name.toLowerCase() in own));
      const headers = [...kept, ...Object.entries(own)].map(([name, value]) => ({ name, value }));
      return client.send('Fetch.continueRequest', { requestId, ...(Object.keys(own).length && { headers }) });
    };
    // The page may have closed meanwhile.
    decide().catch(() => {});
  });
  await client.send('Fetch.enable', { patterns: [hasHeaders ? {} : { resourceType: 'Document' }] });
}

/** A browser has one proxy for all its requests, so the first address that needs one decides. */
function proxyOf({ urls, options }: SiteSession): BrowserContextOptions['proxy'] {
  const proxy = urls.map((url) => proxyFor(url, options.proxy)).find(Boolean);
  if (!proxy) return undefined;
  const { no_proxy: exempt = process.env.NO_PROXY } = process.env;
  return {
    server: `${proxy.protocol.replace(/^(socks\d)\w/, '$1')}//${proxy.host}`,
    bypass: options.proxy ? undefined : exempt?.trim().replace(/[\s,]+/g, ','),
    ...(proxy.username && credentialsOf(proxy)),
  };
}
