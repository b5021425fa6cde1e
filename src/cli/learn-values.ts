// `likewise learn --url`: a value or record rule from the texts that a page shows.
import type { Page } from '@playwright/test';
import type { Doubt } from '../extract/extract.js';
import { shown } from '../project/files.js';
import type { Project } from '../project/open.js';
import { counted, LikewiseError, quote } from '../rule/error.js';
import { openScraper, type ScrapeLearnOptions } from '../scraper/scraper.js';
import { toUrl } from './address.js';
import { askAbout } from './ask.js';
import { withLearningPage, type PageFlags } from './learn-page.js';
import { printJson } from './print.js';

const RECORDS_SHOWN = 5;

/** A record's texts by field. `null` says that it lacks the field. */
export type Example = Record<string, string | null>;

export interface ValueFlags extends PageFlags {
  url: string;
  name: string;
  example?: Example[];
  value?: string;
  not?: string[];
  replace?: boolean;
  strict?: boolean;
  json?: boolean;
}

interface Lesson {
  examples: Example[] | string[];
  not: string[];
  replace?: boolean;
}

interface Result {
  data: unknown;
  doubts: Doubt[];
}

/** Learns on the open page, saves the rule, and reads the page with it. */
type Learner = (lesson: Lesson) => Promise<Result>;

/** Saves the rule, and prints what it reads from the same page. At a terminal, it asks about each doubt. */
export async function learnValues(flags: ValueFlags, project: Project): Promise<void> {
  const url = toUrl(flags.url, project.config.baseURL);
  const { data, doubts } = await withLearningPage(url, flags, {
    markup: (page) => teach(markupLearner(page, flags.name, project), flags, project),
    async browser() {
      const learnerOn = await browserLearner(flags.name, project);
      return (page) => teach(learnerOn(page), flags, project);
    },
  });
  const { name, kind } = project.store.reload().require(flags.name).rule;
  const file = shown(project.store.fileOf(name)!);
  if (flags.json) printJson({ name, kind, file, data, doubts });
  else {
    const records: unknown[] = Array.isArray(data) ? data : [data];
    console.log(`Learned ${quote(name)} (${file}). On this page it reads ${counted(records.length, kind)}:`);
    for (const record of records.slice(0, RECORDS_SHOWN)) console.log(`  ${JSON.stringify(record)}`);
    if (records.length > RECORDS_SHOWN) console.log(`  and ${records.length - RECORDS_SHOWN} more`);
    for (const { message } of doubts) console.error(`doubt: ${message}`);
  }
  if (doubts.length && flags.strict)
    throw new LikewiseError(
      `The rule is saved, with ${counted(doubts.length, 'doubt')}. Run this again with a further --example, or with --not.`,
    );
}

async function teach(learn: Learner, flags: ValueFlags, { store }: Project): Promise<Result> {
  const { example, value, not = [], replace } = flags;
  // A rule that has no examples from other pages is best learned from all of this page's at once.
  const isNew = replace || !store.find(flags.name);
  let lesson: Lesson = { examples: example ?? (value ? [value] : []), not, replace };
  let result = await learn(lesson);
  if (flags.json || !process.stdin.isTTY || !process.stderr.isTTY) return result;
  const asked = new Set<string>();
  for (;;) {
    const doubt = result.doubts.find(({ message, values }) => values && !asked.has(message));
    if (!doubt) return result;
    asked.add(doubt.message);
    const answer = await askAbout(doubt);
    if (!answer) continue;
    const earlier = isNew ? lesson : { examples: [], not: [] };
    const next = {
      examples: [...(earlier.examples as Example[]), ...answer.examples],
      not: [...earlier.not, ...answer.not],
      replace: isNew,
    };
    try {
      [result, lesson] = [await learn(next), next];
    } catch (error) {
      if (!(error instanceof LikewiseError)) throw error;
      console.error(error.message);
      asked.delete(doubt.message);
    }
  }
}

function markupLearner(page: Document, name: string, { config }: Project): Learner {
  const scraper = openScraper(config);
  return async (lesson) => {
    await scraper.learn(page, name, {
      ...lesson,
      ...(!lesson.examples.length && { kind: 'record' }),
    } as ScrapeLearnOptions);
    return scraper.read(page, name);
  };
}

async function browserLearner(name: string, { config }: Project): Promise<(page: Page) => Learner> {
  const { learnFromValues } = await import('../playwright/data-learning.js');
  const { openRules } = await import('../playwright/rules.js');
  const rules = await openRules(config);
  return (page) =>
    async ({ examples, not, replace }) => {
      await learnFromValues(rules.session, page, name, examples, { replace, notTexts: not });
      return rules.read(page, name);
    };
}
