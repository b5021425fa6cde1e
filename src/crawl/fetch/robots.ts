// Fetches and applies robots.txt, as RFC 9309 says.
import robotsParser from 'robots-parser';
import { PageFault } from '../fault.js';
import { DEFAULT_USER_AGENT, TooManyRedirects, type HttpClient } from './http.js';
import type { Pacer } from './pace.js';
import { isWorthRetrying } from './response.js';
import { withRetries } from './retry.js';

const TIMEOUT_MS = 10_000;
/** The RFC asks that at least 500 KiB be read. */
const LONGEST_BYTES = 512 * 1024;
const KEPT_MS = 24 * 3600_000;
const UNREACHABLE_KEPT_MS = 60_000;
/** Other lines, such as `Sitemap`, must not end a group. */
const GROUP_LINE = /^\s*(user-agent|allow|disallow|crawl-delay)\s*:/i;
/** What a robot's user agent says only to pass for a browser's. */
const BROWSER_WORD = /^(mozilla|compatible|applewebkit|khtml|like|gecko|chrome|firefox|safari|version|mobile)$/;

export interface RobotsRules {
  allows: (url: string) => boolean;
  delayMs: number;
}

export class Robots {
  readonly #known = new Map<string, { rules: Promise<RobotsRules>; until: number }>();

  constructor(
    readonly http: HttpClient,
    readonly pacer: Pacer,
    readonly limits: { retries: number; timeout: number },
  ) {}

  /** @throws If robots.txt is unreachable, which forbids the whole site. */
  rulesFor(url: string): Promise<RobotsRules> {
    const { origin } = new URL(url);
    const known = this.#known.get(origin);
    if (known && Date.now() < known.until) return known.rules;
    const entry = { rules: this.#load(`${origin}/robots.txt`), until: Date.now() + KEPT_MS };
    entry.rules.catch(() => (entry.until = Date.now() + UNREACHABLE_KEPT_MS));
    this.#known.set(origin, entry);
    return entry.rules;
  }

  async #load(url: string): Promise<RobotsRules> {
    const text = await withRetries(this.limits.retries, this.pacer, () => this.#fetch(url)).catch((cause: unknown) => {
      if (cause instanceof TooManyRedirects) return '';
      if (!(cause instanceof PageFault)) throw cause;
      throw new PageFault(`robots.txt is unreachable, which forbids the whole site: ${cause.message}`, { cause });
    });
    return parseRobots(url, text, this.http.session.userAgent ?? DEFAULT_USER_AGENT);
  }

  async #fetch(url: string): Promise<string> {
    const timeout = Math.min(TIMEOUT_MS, this.limits.timeout);
    const reply = await this.http.get(url, { timeout, deadline: timeout, before: (to) => this.pacer.unpaused(to) });
    if (reply.status >= 300) {
      reply.discard();
      await this.pacer.hear(reply);
      if (isWorthRetrying(reply.status)) throw new PageFault(`status ${reply.status}`, { retry: true });
      return '';
    }
    let bytes = Buffer.alloc(0);
    for await (const chunk of reply.chunks) {
      bytes = Buffer.concat([bytes, chunk]);
      // Half a line could allow or forbid more than the whole.
      if (bytes.length > LONGEST_BYTES) return bytes.toString('utf8', 0, bytes.lastIndexOf('\n'));
    }
    return bytes.toString();
  }
}

export function parseRobots(url: string, text: string, userAgent: string): RobotsRules {
  const lines = text.split(/\r\n?|\n/).filter((line) => GROUP_LINE.test(line));
  const robots = (robotsParser as unknown as typeof robotsParser.default)(url, unescaped(lines.join('\n')));
  const groups = lines.map((line) => /^\s*user-agent\s*:\s*([\w.-]+)/i.exec(line)?.[1]!.toLowerCase());
  const group = namesIn(userAgent).find((name) => groups.includes(name)) ?? '*';
  return {
    allows(address) {
      const { pathname, search } = new URL(address);
      // The parser escapes its patterns in this way.
      const path = encodeURI(unescaped(pathname + search)).replaceAll('%25', '%');
      return robots.isAllowed(new URL(url).origin + path, group) !== false;
    },
    delayMs: Math.max(0, robots.getCrawlDelay(group) ?? 0) * 1000,
  };
}

/** "Mozilla/5.0 (compatible; AcmeBot/2.1; +https://acme.example)" names "acmebot". */
function namesIn(userAgent: string): string[] {
  const words = userAgent.toLowerCase().replace(/\S+(:\/\/|@)\S+|\/[\w.]+/g, ' ');
  return (words.match(/[\w.-]+/g) ?? []).filter((word) => !BROWSER_WORD.test(word));
}

/** "%7E" and "~" are the same in a path, while "%2F" and "/" are not. */
function unescaped(text: string): string {
  return text.replace(/%([0-7][\da-f])/gi, (escape, hex: string) => {
    const character = String.fromCharCode(parseInt(hex, 16));
    return /[\w.~-]/.test(character) ? character : escape;
  });
}
