// Reads what rules find in a page.
import { setTimeout } from 'node:timers/promises';
import type { z } from 'zod';
import type { Data, Extracted } from '../extract/extract.js';
import { accept, validate, type Validated, type ValidateOptions } from '../extract/validate.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { RuleName } from '../rule/rule-name.js';
import { eachDoubtOnce } from '../scraper/doubts.js';
import type { Scraped } from '../scraper/scraper.js';
import { publicAddress } from '../tree/redact.js';
import { withScope } from './data-learning.js';
import { recordDataHeals } from './heals/data.js';
import { Locators } from './locators.js';
import { extraction } from './scripts/tools.js';
import type { Scope } from './session.js';

export { learnData, type DataLearnOptions } from './data-learning.js';

/** All that came of reading a page, apart from its heals, which are reported like any other. */
export type PageData<Result = Data> = Omit<Scraped<Result>, 'heals'>;

export class Extractor extends Locators {
  readonly #warn = eachDoubtOnce((message) => console.warn(message));

  /**
   * Reads the page as it is now. A value rule gives `string | null`, a list rule `string[]`, a record rule `object[]`.
   * With a zod schema the result is typed and validated, and an invalid row throws an `InvalidDataError`.
   */
  extract<Result extends Data = Data>(scope: Scope, name: RuleName): Promise<Result>;
  extract<Schema extends z.ZodType>(
    scope: Scope,
    name: RuleName,
    schema: Schema,
    options?: ValidateOptions,
  ): Promise<Validated<Schema>>;
  async extract(scope: Scope, name: RuleName, schema?: z.ZodType, options?: ValidateOptions): Promise<unknown> {
    const { url, doubts, ...checked } = await this.read(scope, name, schema!);
    for (const doubt of doubts) this.#warn({ ...doubt, name, url });
    return accept(checked, options);
  }

  /** As `extract`, but gives the page's doubts and invalid rows beside its valid data, and throws for neither. */
  read(scope: Scope, name: RuleName): Promise<PageData>;
  read<Schema extends z.ZodType>(scope: Scope, name: RuleName, schema: Schema): Promise<PageData<Validated<Schema>>>;
  async read(scope: Scope, name: RuleName, schema?: z.ZodType): Promise<PageData<unknown>> {
    if (typeof scope?.locator !== 'function')
      throw new LikewiseError(`To extract ${quote(name)}, pass a page, a frame or a locator first.`);
    const { rule, values } = this.session.store.require(name);
    const { healing } = this.session;
    const read = (heal = !!healing): Promise<Extracted & { page: string }> =>
      withScope(scope, async (frame, root) => {
        // A page that is still being parsed would give only its first rows.
        await frame.waitForLoadState('domcontentloaded');
        const json = await extraction(frame, 'extract', JSON.stringify(rule), root, { heal, values });
        return { ...(JSON.parse(json) as Extracted), page: frame.url() };
      });
    // After a click, the page to read may be the one that is just arriving.
    let found = await read().catch((error: Error) =>
      /navigated/.test(error.message) ? read() : Promise.reject(error),
    );
    // What a heal would stand in for may still be on its way.
    if (found.heals.some(({ field }) => !field)) {
      const locator = this.locator(scope, name);
      found = await read((await this.session.settle(locator)).state !== 'missing');
    } else if (found.heals.length && healing!.settleMs) found = await setTimeout(healing!.settleMs).then(() => read());
    await recordDataHeals(this.session, scope, rule, found);
    const { data, doubts } = found;
    const url = publicAddress(found.page);
    return {
      url,
      doubts,
      ...(schema ? await validate(data, schema, { rule: rule.name, page: url }) : { data, invalid: [] }),
    };
  }
}
