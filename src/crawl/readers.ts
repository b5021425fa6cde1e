// Reads a page of a crawl: from its bytes, or in the browser that shows it.
import type { Page } from '@playwright/test';
import type { Rules } from '../playwright/rules.js';
import { findExact } from '../heal/index.js';
import type { ElementRule } from '../rule/element.js';
import { LikewiseError, quote } from '../rule/error.js';
import { describeHeal } from '../scraper/heals.js';
import { openScraper, type Scraper, type ScraperOptions } from '../scraper/scraper.js';
import { rootOf, type Markup } from '../scraper/source.js';
import { ancestorsOf, descendantsOf } from '../tree/nodes.js';
import type { Collector } from './collector.js';
import { checkPlan, type PageReader } from './plan.js';

/**
 * The rule for the next page is never healed: the last page rightly lacks the link,
 * and there a heal could only take another.
 */
export class Readers {
  readonly scraper: Scraper;
  readonly #options: ScraperOptions;
  #rules: Promise<[healing: Rules, exact: Rules]> | undefined;

  /** @throws If the collector's plan does not fit the rules. */
  constructor(options: ScraperOptions, collector: Collector) {
    this.#options = { ...options, onHeal: collector.hearHeal };
    this.scraper = openScraper(this.#options);
    checkPlan(collector.plan, this.scraper.store);
  }

  async ofMarkup(markup: Markup & { url: string }): Promise<PageReader> {
    const root = (await rootOf(markup)) as Document;
    return {
      url: markup.url,
      data: async (name) => (await this.scraper.read(root, name)).data,
      explain: (name) => this.scraper.explain(root, name),
      link: async (name) => {
        const { rule, values } = this.scraper.store.require(name);
        const links = findExact(rule as ElementRule, root, values).map((element) => {
          const link = [element, ...ancestorsOf(element), ...descendantsOf(element)].find((near) =>
            near.hasAttribute('href'),
          );
          return link?.getAttribute('href') ?? null;
        });
        return oneAddress(name, links, root.baseURI);
      },
    };
  }

  /** Call it before the browser opens its first page. */
  openRules(): Promise<[healing: Rules, exact: Rules]> {
    const { dir, heal } = this.#options;
    return (this.#rules ??= import('../playwright/rules.js').then(({ openRules }) =>
      Promise.all([openRules({ dir, heal, update: 'none' }), openRules({ dir, heal: 'off', update: 'none' })]),
    ));
  }

  async ofPage(page: Page): Promise<PageReader> {
    const [rules, exact] = await this.openRules();
    return {
      url: page.url(),
      data: async (name) => {
        await rules.session.settle(rules.locator(page, name));
        const data = await rules.extract(page, name);
        for (const heal of rules.heals.splice(0)) {
          if (rules.session.mode === 'fail') throw new LikewiseError(describeHeal(heal));
          this.#options.onHeal?.(heal);
        }
        return data;
      },
      explain: async (name) => this.scraper.explain({ body: await page.content(), url: page.url() }, name),
      link: async (name) => {
        const links = await exact
          .locator(page, name)
          .evaluateAll((found) =>
            found.map((one) => (one.closest('[href]') ?? one.querySelector('[href]'))?.getAttribute('href') ?? null),
          );
        return oneAddress(name, links, await page.evaluate(() => document.baseURI));
      },
    };
  }
}

/** The same link often stands above and below a list. One that leads nowhere is the last page's disabled one. */
function oneAddress(name: string, links: (string | null)[], base: string): string | undefined {
  const usable = links.filter((href): href is string => !!href && href !== '#' && URL.canParse(href, base));
  const addresses = [...new Set(usable.map((href) => new URL(href, base).href))].filter((url) => /^https?:/.test(url));
  if (addresses.length > 1)
    throw new LikewiseError(
      `${quote(name)} finds links to ${addresses.join(' and ')}. Exclude the wrong one from the rule.`,
    );
  return addresses[0];
}
