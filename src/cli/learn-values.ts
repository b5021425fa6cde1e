// `likewise learn --url`: a value or record rule from the texts that a page shows.
import { withBrowser, type BrowserFlags } from '../playwright/launch.js';
import { shown } from '../project/files.js';
import type { Project } from '../project/open.js';
import { counted, LikewiseError, quote } from '../rule/error.js';
import { openScraper, type ScrapeLearnOptions } from '../scraper/scraper.js';
import type { Source } from '../scraper/source.js';
import { checkStatus, download, notOpened, openPage, toUrl } from './address.js';
import { printJson } from './print.js';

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
  const source = url.startsWith('file:') ? { file: new URL(url) } : await markupAt(url);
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

/** The page is read twice, and a response can be read only once. */
async function markupAt(url: string): Promise<Source> {
  const response = await download(url).catch((cause: Error) => {
    throw notOpened(url, cause);
  });
  checkStatus(url, response.status);
  const contentType = response.headers.get('content-type') ?? undefined;
  return { body: new Uint8Array(await response.arrayBuffer()), url: response.url, contentType };
}
