// Who is asking: the cookies, headers, user agent and proxy of a crawl, and which site may see them.
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { domainMatch } from 'tough-cookie';
import { LikewiseError, quote } from '../../rule/error.js';
import { maskAddresses, maskSecrets } from '../../tree/redact.js';
import { siteOf } from '../sites.js';
import { credentialsOf, proxyFor } from './proxy.js';
import { readStorage, type Storage } from './storage.js';

/** A shorter value, such as "en-GB", would be masked in ordinary words. */
const SHORTEST_SECRET = 6;
const SET_BY_CLIENT = /^(host|connection|content-length|transfer-encoding|accept-encoding)$/;

export interface SessionOptions {
  /** A file of cookies and storage, as `playwright codegen --save-storage` writes it. */
  loadStorage?: string;
  /** Sent to the sites of the start addresses, and to no other. */
  headers?: Record<string, string>;
  /** Also chooses the group of robots.txt. */
  userAgent?: string;
  /** An `http://`, `https://` or `socks5://` address. Default: `HTTP_PROXY`, `HTTPS_PROXY` or `ALL_PROXY`. */
  proxy?: string;
  /** Accept invalid certificates. */
  ignoreHttpsErrors?: boolean;
}

export class SiteSession {
  /** The start addresses without their `user:password@`, which is sent as a header. */
  readonly urls: string[];
  readonly userAgent: string | undefined;
  readonly storage: Storage;
  /** The flags that gave credentials, without their values. Every worker of a crawl needs the same. */
  readonly credentials: string[];
  /** The headers for each site, and whether it was named with plain HTTP. */
  readonly #sites = new Map<string, { headers: Record<string, string>; allowsHttp: boolean }>();
  readonly #secrets = new Map<string, string>();

  constructor(
    urls: string[],
    readonly options: SessionOptions,
  ) {
    const { 'user-agent': userAgent, ...headers } = checkedHeaders({
      ...options.headers,
      ...(options.userAgent && { 'user-agent': options.userAgent }),
    });
    this.userAgent = userAgent;
    this.storage = options.loadStorage ? readStorage(options.loadStorage) : { cookies: [], origins: [] };
    this.urls = urls.map((url) => this.#addSite(url, headers));
    const sent = [...this.#sites.values()].flatMap((site) => Object.entries(site.headers));
    const flags = sent.map(([name]) => `--header ${name}`);
    this.credentials = [...new Set(options.loadStorage ? ['--load-storage', ...flags] : flags)].sort();
    // The parts of "Bearer abc" and "a=b; c=d" may turn up by themselves.
    for (const [, value] of sent) this.#hide(value, ...value.split(/^\w+ +|(?:^|; *)[^=;]+=/));
    for (const { value } of this.storage.cookies) this.#hide(value);
    const proxy = this.urls[0] && proxyFor(this.urls[0], options.proxy);
    if (proxy) this.#hide(credentialsOf(proxy).password);
  }

  get hasHeaders(): boolean {
    return this.credentials.some((flag) => flag.startsWith('--header'));
  }

  /** Nothing for another site, nor over plain HTTP for a site that was named with HTTPS. */
  headersFor(url: string): Record<string, string> {
    const site = this.#sites.get(siteOf(url));
    return site && (site.allowsHttp || url.startsWith('https:')) ? site.headers : {};
  }

  /** A site may echo a credential in an address or a page, from where it would get into a message. */
  mask(text: string): string {
    return maskAddresses(maskSecrets(text, this.#secrets));
  }

  /** Set if the storage file logs in to no start address, so that pages would be read as a stranger sees them. */
  get warning(): string | undefined {
    const isOwn = (domain: string): boolean =>
      this.urls.some((url) => domainMatch(new URL(url).hostname, domain.replace(/^\.?(www\.)?/, '')));
    const { cookies, origins } = this.storage;
    const domains = [...cookies.map(({ domain }) => domain), ...origins.map(({ origin }) => new URL(origin).hostname)];
    const { loadStorage } = this.options;
    if (!loadStorage || !this.urls.length || domains.some(isOwn)) return undefined;
    return `${loadStorage} has no cookies for ${new URL(this.urls[0]!).hostname}, or they have expired. Save it again.`;
  }

  #addSite(address: string, headers: Record<string, string>): string {
    const url = new URL(address);
    const site = this.#sites.get(siteOf(address)) ?? { headers, allowsHttp: false };
    this.#sites.set(siteOf(address), site);
    site.allowsHttp ||= url.protocol === 'http:';
    if (!url.username && !url.password) return address;
    const { username, password } = credentialsOf(url);
    site.headers = { authorization: `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`, ...headers };
    this.#hide(password);
    url.username = url.password = '';
    return url.href;
  }

  #hide(...secrets: string[]): void {
    for (const secret of secrets) if (secret.length >= SHORTEST_SECRET) this.#secrets.set(secret, '***');
  }
}

/** With names in lower case. An error never shows a value. */
function checkedHeaders(given: Record<string, string>): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const [index, [name, value]] of Object.entries(given).entries()) {
    if (!passes(() => validateHeaderName(name)))
      throw new LikewiseError(`Header ${index + 1} has no valid name. Write it as "Name: value".`);
    if (typeof value !== 'string' || !passes(() => validateHeaderValue(name, value)))
      throw new LikewiseError(`The value of the header ${quote(name)} must be one line of Latin-1 text.`);
    if (SET_BY_CLIENT.test(name.toLowerCase()))
      throw new LikewiseError(`The header ${quote(name)} is set for each request. Leave it out.`);
    headers[name.toLowerCase()] = value;
  }
  return headers;
}

function passes(check: () => void): boolean {
  try {
    check();
    return true;
  } catch {
    return false;
  }
}

/** The names and values of a `Cookie` header. */
export function cookiesIn(header = ''): [name: string, value: string][] {
  return Array.from(header.matchAll(/([^=;\s]+)=([^;]*)/g), ([, name, value]) => [name!, value!.trim()]);
}
