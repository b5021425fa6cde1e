// Fetches without a browser. Redirects are followed here, so that each one is checked and gets only its own credentials.
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline, type Readable } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { SocksProxyAgent } from 'socks-proxy-agent';
import { MAX_SIZE } from '../../document/limits.js';
import { notFetched, PageFault } from '../fault.js';
import { isWebAddress } from '../sites.js';
import { Cookies } from './cookies.js';
import { proxyFor } from './proxy.js';
import { checkAnswer, type Answer } from './response.js';
import type { SiteSession } from './session.js';

export const DEFAULT_USER_AGENT = 'Mozilla/5.0 (compatible; Likewise)';
const DEFAULT_HEADERS = {
  accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8',
  'accept-language': 'en-US,en;q=0.9',
  'accept-encoding': 'gzip, br',
};
const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 10;
const LONGEST_HEAD_BYTES = 256 * 1024;

export interface Reply extends Answer {
  /** The names of the cookies that it set or changed, with those of its redirects. */
  cookies: string[];
  /** The decompressed body. Read it, or call `discard`. */
  chunks: AsyncIterable<Uint8Array>;
  discard(): void;
}

export interface RequestOptions {
  /** How long the server may be silent. */
  timeout: number;
  /** How long each response may take to its last byte. Default: any time. */
  deadline?: number;
  /** Awaited before each request, those of redirects too. It may throw. */
  before?(url: string): Promise<void>;
}

export class TooManyRedirects extends PageFault {}

export class HttpClient {
  readonly #cookies: Cookies;
  readonly #agents = new Map<string, http.Agent>();

  constructor(readonly session: SiteSession) {
    this.#cookies = new Cookies(session.storage.cookies);
  }

  async get(address: string, options: RequestOptions): Promise<Reply> {
    const cookies: string[] = [];
    let url = new URL(address).href;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      await options.before?.(url);
      const response = await this.#send(url, options).catch((cause: unknown) => Promise.reject(notFetched(cause)));
      const { 'set-cookie': setCookie, ...headers } = response.headers;
      const status = response.statusCode!;
      cookies.push(...this.#cookies.store(url, setCookie));
      const discard = (): void => {
        if (response.complete) response.resume();
        else response.destroy();
      };
      if (!REDIRECTS.includes(status) || !headers.location)
        return { url, status, headers: headers as Answer['headers'], cookies, chunks: bodyOf(response), discard };
      discard();
      url = targetOf(headers.location, url);
    }
    throw new TooManyRedirects(`it redirects more than ${MOST_REDIRECTS} times`);
  }

  /** As `get`, but throws for a response that is no page. */
  async getPage(address: string, options: RequestOptions & { hear?(answer: Answer): Promise<void> }): Promise<Reply> {
    const reply = await this.get(address, options);
    try {
      await options.hear?.(reply);
      checkAnswer(reply);
      return reply;
    } catch (error) {
      reply.discard();
      throw error;
    }
  }

  close(): void {
    for (const agent of this.#agents.values()) agent.destroy();
  }

  #send(url: string, options: RequestOptions): Promise<IncomingMessage> {
    const { timeout, deadline } = options;
    const own = this.session.headersFor(url);
    const cookie = this.#cookies.headerFor(url, own.cookie);
    const userAgent = this.session.userAgent ?? DEFAULT_USER_AGENT;
    return new Promise((resolve, reject) => {
      let response: IncomingMessage | undefined;
      const request = (url.startsWith('https:') ? https : http).get(url, {
        agent: this.#agentFor(url),
        headers: { ...DEFAULT_HEADERS, 'user-agent': userAgent, ...own, ...(cookie && { cookie }) },
        maxHeaderSize: LONGEST_HEAD_BYTES,
        ...(this.session.options.ignoreHttpsErrors && { rejectUnauthorized: false }),
      });
      const giveUp = (ms: number): void => {
        const fault = new PageFault(`no whole answer within ${ms / 1000} s`, { retry: true });
        (response ?? request).destroy(fault);
        reject(fault);
      };
      // The socket's own timeout does not cover the wait for a proxy's tunnel.
      const timers = [setTimeout(giveUp, timeout, timeout), deadline && setTimeout(giveUp, deadline, deadline).unref()];
      request.on('close', () => timers.forEach(clearTimeout));
      request.on('response', (answered) => {
        clearTimeout(timers[0]);
        request.setTimeout(timeout, () => giveUp(timeout));
        resolve((response = answered));
      });
      request.on('error', (error: NodeJS.ErrnoException) => {
        // The server closed a kept connection just as it was used again.
        if (!response && request.reusedSocket && error.code === 'ECONNRESET') resolve(this.#send(url, options));
        else reject(error);
      });
    });
  }

  #agentFor(url: string): http.Agent {
    const isSecure = url.startsWith('https:');
    const proxy = proxyFor(url, this.session.options.proxy);
    const key = `${isSecure} ${proxy?.href}`;
    if (!this.#agents.has(key)) this.#agents.set(key, newAgent(isSecure, proxy));
    return this.#agents.get(key)!;
  }
}

/** Stops the download as soon as it passes the limit. */
export async function bytesOf({ chunks }: Reply): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MAX_SIZE)
      throw new PageFault(`it is larger than the limit of ${MAX_SIZE / 1e6} MB. Large XML can be read with --stream`);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

function newAgent(isSecure: boolean, proxy: URL | undefined): http.Agent {
  const options = { keepAlive: true };
  if (!proxy) return new (isSecure ? https : http).Agent(options);
  // As in a browser, the proxy looks up the site's name.
  if (proxy.protocol.startsWith('socks')) return new SocksProxyAgent(proxy.href.replace(/^socks5:/, 'socks5h:'));
  return isSecure ? new HttpsProxyAgent(proxy, options) : new HttpProxyAgent(proxy);
}

function targetOf(location: string, base: string): string {
  // Node reads headers as Latin-1, and servers write addresses in UTF-8.
  const escaped = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  const target = URL.canParse(escaped, base) ? new URL(escaped, base).href : '';
  if (!isWebAddress(target)) throw new PageFault('it redirects to something that is no web address');
  return target;
}

/** Unlike `fetch`, this fails on compressed data that ends too early. */
async function* bodyOf(response: IncomingMessage): AsyncGenerator<Uint8Array> {
  let stream: Readable = response;
  for (const coding of (response.headers['content-encoding'] ?? '')
    .toLowerCase()
    .split(/\s*,\s*/)
    .reverse())
    if (/^(x-)?gzip$|^deflate$|^br$/.test(coding))
      stream = pipeline(stream, coding === 'br' ? createBrotliDecompress() : createUnzip(), () => {});
  try {
    yield* stream;
  } catch (cause) {
    if (cause instanceof PageFault) throw cause;
    throw new PageFault('cannot be fetched (its body is cut short or damaged)', { cause, retry: true });
  }
}
