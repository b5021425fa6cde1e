// Opens the page that `likewise learn --url` learns from, in the session that its flags give.
import type { Page } from '@playwright/test';
import { bytesOf, HttpClient } from '../crawl/fetch/http.js';
import { SiteSession } from '../crawl/fetch/session.js';
import { contextOptionsOf, guardRequests } from '../crawl/render/session.js';
import { isWebAddress } from '../crawl/sites.js';
import { checkLanding } from '../crawl/wrong-page.js';
import { withBrowser, type BrowserFlags } from '../playwright/launch.js';
import { LikewiseError } from '../rule/error.js';
import { rootOf } from '../scraper/source.js';
import { checkStatus, notOpened, openPage } from './address.js';
import { sessionOptions, type SessionFlags } from './session.js';

const TIMEOUT_MS = 60_000;
const NEED_A_BROWSER = 'browser device viewportSize saveStorage lang headed'.split(' ');
/** These serve either way, so the markup is tried first and then the browser. */
const MAY_NEED_A_BROWSER = ['loadStorage', 'ignoreHttpsErrors'];

export type PageFlags = BrowserFlags & SessionFlags;

export interface PageUses<T> {
  markup(document: Document): Promise<T>;
  /** Is called before the browser starts, so that it can open the rules. */
  browser(): Promise<(page: Page) => Promise<T>>;
}

export async function withLearningPage<T>(url: string, flags: PageFlags, uses: PageUses<T>): Promise<T> {
  const session = new SiteSession(isWebAddress(url) ? [url] : [], sessionOptions(flags));
  const address = session.urls[0] ?? url;
  if (session.warning) console.error(`warning: ${session.warning}`);
  try {
    if (!NEED_A_BROWSER.some((flag) => flag in flags))
      try {
        return await fromMarkup(address, session, uses);
      } catch (error) {
        if (!(error instanceof LikewiseError) || !MAY_NEED_A_BROWSER.some((flag) => flag in flags)) throw error;
      }
    return await inBrowser(address, session, flags, uses);
  } catch (error) {
    if (error instanceof Error) error.message = session.mask(error.message);
    throw error;
  }
}

async function fromMarkup<T>(url: string, session: SiteSession, uses: PageUses<T>): Promise<T> {
  const source = isWebAddress(url)
    ? await download(url, session)
    : url.startsWith('file:')
      ? { file: new URL(url) }
      : await fetch(url);
  const document = (await rootOf(source)) as Document;
  return uses.markup(document).catch((error: unknown) => {
    if (error instanceof LikewiseError) error.message += '\nIf scripts draw this page, add `--browser chromium`.';
    throw explained(error, url, document.URL);
  });
}

async function download(
  url: string,
  session: SiteSession,
): Promise<{ body: Buffer; url: string; contentType?: string }> {
  const http = new HttpClient(session);
  const fail = (error: Error): never => {
    throw notOpened(url, error);
  };
  try {
    const reply = await http.get(url, { timeout: TIMEOUT_MS }).catch(fail);
    checkStatus(url, reply.status);
    return { body: await bytesOf(reply).catch(fail), url: reply.url, contentType: reply.headers['content-type'] };
  } finally {
    http.close();
  }
}

async function inBrowser<T>(url: string, session: SiteSession, flags: PageFlags, uses: PageUses<T>): Promise<T> {
  if (session.hasHeaders && (flags.browser ?? 'chromium') !== 'chromium')
    throw new LikewiseError(
      'Only Chromium can keep a header to its own site. Leave out --browser, or log in with --load-storage.',
    );
  const use = await uses.browser();
  return withBrowser(
    { ...flags, loadStorage: undefined, userAgent: session.userAgent },
    async (context) => {
      const page = await openPage(context, url, (blank) => guardRequests(blank, session));
      return use(page).catch((error: unknown) => Promise.reject(explained(error, url, page.url())));
    },
    contextOptionsOf(session),
  );
}

/** The examples are not on a login page, and the redirect is the better thing to tell of. */
function explained(error: unknown, asked: string, landed: string): unknown {
  try {
    if (error instanceof LikewiseError && isWebAddress(asked)) checkLanding(asked, landed);
    return error;
  } catch (fault) {
    const [reason] = (fault as Error).message.split('. If it is the right page');
    return new LikewiseError(`Cannot learn from ${asked}: ${reason}.`, { cause: error });
  }
}
