// All that a worker needs to know of a crawl. It is stored in Redis, so it holds no credentials.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packageFile } from '../../project/package-files.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { parseRule, printRule } from '../../rule/file.js';
import type { CrawlOptions } from '../crawl.js';
import { SiteSession, type SessionOptions } from '../fetch/session.js';
import { rulesOfPlan } from '../plan.js';
import { Readers } from '../readers.js';

const SHARED = [
  ...(['rule', 'next', 'follow', 'detail', 'detailPrefix', 'heal', 'anyPage', 'maxLoads'] as const),
  ...(['render', 'rate', 'retries', 'robots', 'timeout', 'background', 'userAgent', 'ignoreHttpsErrors'] as const),
];

/** One `likewise extract`, from its start to its end. */
export interface Run {
  id: string;
  /** Of Likewise. */
  version: string;
  /** One start address for each origin. */
  urls: string[];
  options: Pick<CrawlOptions, (typeof SHARED)[number]>;
  /** As their files hold them. */
  rules: string[];
  /** The flags that gave the crawl its credentials. */
  credentials: string[];
}

export function newRun(options: CrawlOptions, { store, heal }: Readers, session: SiteSession): Run {
  const { userAgent, credentials, urls } = session;
  const settled = { ...options, heal, userAgent, ignoreHttpsErrors: session.options.ignoreHttpsErrors };
  return {
    id: randomUUID(),
    version: ownVersion(),
    urls: [...new Set(urls.map((url) => new URL(url).origin))],
    options: Object.fromEntries(SHARED.map((name) => [name, settled[name]])) as Run['options'],
    rules: rulesOfPlan(options, store).map(printRule),
    credentials,
  };
}

/** @throws If this worker would not read the pages as the rest of the crawl does. */
export async function joinRun(
  run: Run,
  name: string,
  own: SessionOptions,
): Promise<{ readers: Readers; session: SiteSession }> {
  const crawl = `The crawl ${quote(name)}`;
  if (run.version !== ownVersion())
    throw new LikewiseError(`${crawl} runs Likewise ${run.version}, and this is ${ownVersion()}. Install the same.`);
  const { userAgent, ignoreHttpsErrors } = run.options;
  const session = new SiteSession(run.urls, { ...own, userAgent, ignoreHttpsErrors });
  const listOf = (flags: string[]): string => flags.join(' and ') || 'no credentials';
  if (listOf(session.credentials) !== listOf(run.credentials))
    throw new LikewiseError(
      `${crawl} was started with ${listOf(run.credentials)}, and this worker with ${listOf(session.credentials)}. ` +
        'Credentials do not travel in the queue, so give each worker the same flags.',
    );
  const readers = new Readers(run.options);
  for (const text of run.rules) {
    const rule = parseRule(Buffer.from(text), `A rule of ${quote(name)}`);
    await readers.store.update(rule.name, () => rule);
  }
  return { readers, session };
}

function ownVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
}
