// Reads what rules find in a page.
import { setTimeout } from 'node:timers/promises';
import type { z } from 'zod';
import type { Data, Extracted } from '../extract/extract.js';
import { accept, validate, type Validated, type ValidateOptions } from '../extract/validate.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { RuleName } from '../rule/rule-name.js';
import { publicAddress } from '../tree/redact.js';
import { withScope } from './data-learning.js';
import { Locators } from './locators.js';
import type { Scope } from './session.js';
import { extraction } from './scripts/tools.js';

export { learnData, learnFromValues, type DataLearnOptions } from './data-learning.js';

export class Extractor extends Locators {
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
    for (const { field, ...heal } of found.heals) {
      const recorded = field ? `${field}: ${heal.recorded}` : heal.recorded;
      const obstacle = 'Data rules are not rewritten from a heal. Learn the rule again on this page.';
      this.session.recordHeal({ ...heal, name: rule.name, recorded, url: found.page }, { obstacle });
    }
    return schema
      ? accept(await validate(found.data, schema, { rule: rule.name, page: publicAddress(found.page) }), options)
      : found.data;
  }
}
