// `likewise learn --next`: the rule for the next page, from the words on its link or button.
import { parseHtml } from '../document/html.js';
import { nextControlsOf } from '../extract/next-control.js';
import { learnNextPage } from '../learn/next-page.js';
import { shown } from '../project/files.js';
import type { Project } from '../project/open.js';
import { quote } from '../rule/error.js';
import { maskAddresses } from '../tree/redact.js';
import { toUrl } from './address.js';
import { withLearningPage, type PageFlags } from './learn-page.js';
import { printJson } from './print.js';

export interface NextFlags extends PageFlags {
  url: string;
  name: string;
  next: string;
  replace?: boolean;
  json?: boolean;
}

/** Saves the rule, and prints where it leads from this page. A further run adds other words to the rule. */
export async function learnNext(flags: NextFlags, { config, store }: Project): Promise<void> {
  const { name, next: words, replace } = flags;
  const learn = async (document: Document): Promise<string | undefined> => {
    const rule = await store.learn(name, { kind: 'element', replace }, (previous) =>
      learnNextPage(document, words, previous),
    );
    const [address] = nextControlsOf(rule, document).addresses;
    return address && maskAddresses(address);
  };
  const address = await withLearningPage(toUrl(flags.url, config.baseURL), flags, {
    markup: learn,
    browser: async () => async (page) => learn(parseHtml(await page.content(), { url: page.url() })),
  });
  const file = shown(store.fileOf(name)!);
  if (flags.json) return printJson({ name, kind: 'element', file, address: address ?? null });
  const outcome = address
    ? `On this page it leads to ${address}.`
    : 'It has no address here, so crawl with --render to click it.';
  console.log(`Learned ${quote(name)} (${file}). ${outcome}`);
}
