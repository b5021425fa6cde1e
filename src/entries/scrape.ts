// The entry point `likewise/scrape`: the same rules without a browser, and schemas for what they read.
export { dateIn } from '../extract/dates.js';
export type { Data, Doubt, Row } from '../extract/extract.js';
export { moneyIn, numberIn, type Money } from '../extract/numbers.js';
export {
  describeInvalid,
  InvalidDataError,
  type Invalid,
  type Validated,
  type ValidateOptions,
} from '../extract/validate.js';
export type { FieldExample, RecordExample, ValueExample } from '../learn/data/index.js';
export { LikewiseError } from '../rule/error.js';
export { describeDoubt, type ScrapeDoubt } from '../scraper/doubts.js';
export { describeHeal, type ScrapeHeal } from '../scraper/heals.js';
export {
  openScraper,
  type Scraped,
  type ScrapeLearnOptions,
  type Scraper,
  type ScraperOptions,
} from '../scraper/scraper.js';
export { pagesOf, type Source } from '../scraper/source.js';
