// `likewise learn --url`: a value or record rule from the texts that a page shows.
import { LikewiseError, quote } from '../rule/error.js';
import { openScraper, type ScrapeLearnOptions } from '../scraper/scraper.js';
import type { Source } from '../scraper/source.js';
import { toUrl, withBrowser, type BrowserFlags } from './browser.js';
import { openPage } from './open-page.js';
import { counted, printJson, shown, type Project } from './project.js';

const FETCH_TIMEOUT_MS = 30_000;
const RECORDS_SHOWN = 5;
const NEED_A_BROWSER = 'browser device viewportSize loadStorage saveStorage lang ignoreHttpsErrors headed'.split(' ');

export interface ValueFlags extends BrowserFlags {
  url: string;
  name: string;
  example?: Record<string, string>[];
  value?: string;
  replace?: boolean;
  json?: boolean;
}

/** Saves the rule, and prints what it reads from the same page. */
export async function learnValues(flags: ValueFlags, project: Project): Promise<void> {
  const url = toUrl(flags.url, project.config.baseURL);
  const learn = NEED_A_BROWSER.some((flag) => flag in flags) ? learnInBrowser : learnFromMarkup;
  const data = await learn(url, flags, project);
  const { name, kind } = project.store.require(flags.name).rule;
  const file = shown(project.store.reload().fileOf(name)!);
  if (flags.json) return printJson({ name, kind, file, data });
  const records: unknown[] = Array.isArray(data) ? data : [data];
  console.log(`Learned ${quote(name)} (${file}). On this page it reads ${counted(records.length, kind)}:`);
  for (const record of records.slice(0, RECORDS_SHOWN)) console.log(`  ${JSON.stringify(record)}`);
  if (records.length > RECORDS_SHOWN) console.log(`  and ${records.length - RECORDS_SHOWN} more`);
}

async function learnFromMarkup(url: string, flags: ValueFlags, { config }: Project): Promise<unknown> {
  const { name, example, value, replace } = flags;
  const source = url.startsWith('file:') ? { file: new URL(url) } : await download(url);
  const scraper = openScraper(config);
  try {
    await scraper.learn(source, name, { examples: example ?? [value], replace } as ScrapeLearnOptions);
  } catch (error) {
    if (error instanceof LikewiseError) error.message += '\nIf scripts draw this page, add `--browser chromium`.';
    throw error;
  }
  return scraper.extract(source, name);
}

async function learnInBrowser(url: string, flags: ValueFlags, { config }: Project): Promise<unknown> {
  const { name, example, value, replace } = flags;
  const { learnFromValues } = await import('../playwright/data-learning.js');
  const { openRules } = await import('../playwright/rules.js');
  const rules = await openRules(config);
  return withBrowser(flags, async (context) => {
    const page = await openPage(context, url);
    await learnFromValues(rules.session, page, name, example ?? [value!], { replace });
    return rules.extract(page, name);
  });
}

async function download(url: string): Promise<Source> {
  const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) }).catch((cause: Error) => {
    const reason = (cause.cause as NodeJS.ErrnoException | undefined)?.code ?? cause.message;
    throw new LikewiseError(`${url} did not open (${reason}). Check the address, and that the site runs.`, { cause });
  });
  if (!response.ok)
    throw new LikewiseError(`${url} answered ${response.status}. Check the address, or pass --load-storage.`);
  const contentType = response.headers.get('content-type') ?? undefined;
  return { body: new Uint8Array(await response.arrayBuffer()), url: response.url, contentType };
}
