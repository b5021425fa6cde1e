// Learns and reads a folder of rules without a browser.
import type { z } from 'zod';
import { explainEmpty } from '../extract/explain.js';
import { extractFrom, type Data, type Doubt } from '../extract/extract.js';
import { accept, validate, type Checked, type Validated, type ValidateOptions } from '../extract/validate.js';
import { learnDataRule, type RecordExample, type ValueExample } from '../learn/data/index.js';
import { learnElement } from '../learn/element.js';
import { learnList } from '../learn/list.js';
import { healFromEnvironment, parseHealMode, type Config, type HealMode } from '../project/config.js';
import { RuleStore } from '../project/store.js';
import { LikewiseError, quote } from '../rule/error.js';
import { holesOf } from '../rule/names.js';
import type { RuleName } from '../rule/rule-name.js';
import type { Rule } from '../rule/rule.js';
import { documentOf } from '../tree/nodes.js';
import { doubtful, eachDoubtOnce, type ScrapeDoubt } from './doubts.js';
import { describeHeal, eachHealOnce, type ScrapeHeal } from './heals.js';
import { ScrapeJournal } from './journal.js';
import { rootOf, type Source } from './source.js';

export interface ScraperOptions extends Partial<Pick<Config, 'costs'>> {
  /** The folder of rule files. Without it, rules live in memory. */
  dir?: string;
  /** `report` (default): heal and say so. `fail`: throw where a rule would heal. `off`: never heal. */
  heal?: HealMode;
  /** Hears of each heal. By default the first heal of each rule and field is printed as a warning. */
  onHeal?: (heal: ScrapeHeal) => void;
  /** Hears of each doubt of `extract`. By default the first of each rule, field and kind is printed as a warning. */
  onDoubt?: (doubt: ScrapeDoubt) => void;
  /** `extract` throws where it has a doubt. */
  strict?: boolean;
}

/** All that came of reading one page. */
export interface Scraped<Result = Data> extends Checked<Result> {
  url?: string;
  heals: ScrapeHeal[];
  /** What may be wrong with the data, and which example would settle it. Empty when sure. */
  doubts: Doubt[];
}

/** As `LearnOptions`, with elements in the place of locators. */
export type ScrapeLearnOptions = {
  /** Elements that the rule must not take. For a value or a record, a text in one will do. */
  not?: (Element | string)[];
  aliases?: string[];
  /** Forget the earlier examples, and do not add to them. */
  replace?: boolean;
} & (
  | { kind?: 'value'; examples: (ValueExample<Element> | null)[] }
  | { kind?: 'record'; examples: RecordExample<Element>[] }
  | { kind: 'element' | 'list'; examples: Element[] }
);

/** A long run keeps only this many in `heals`. */
const HEALS_KEPT = 1000;

/** Rules without a browser, from `openScraper`. */
export class Scraper {
  /** What was healed so far. */
  readonly heals: ScrapeHeal[] = [];
  /** @internal */
  readonly store: RuleStore;
  readonly #journal: ScrapeJournal;
  readonly #options: ScraperOptions;
  readonly #mode: HealMode;
  readonly #onHeal: (heal: ScrapeHeal) => void;
  readonly #onDoubt: (doubt: ScrapeDoubt) => void;

  /** @internal */
  constructor(options: ScraperOptions) {
    this.store = new RuleStore(options.dir);
    this.#journal = new ScrapeJournal(this.store.dir, options.costs);
    this.#options = options;
    this.#onHeal = options.onHeal ?? eachHealOnce((message) => console.warn(message));
    this.#onDoubt = options.onDoubt ?? eachDoubtOnce((message) => console.warn(message));
    this.#mode = options.heal ? parseHealMode(options.heal, 'The option `heal`') : (healFromEnvironment() ?? 'report');
  }

  /** Learns from values as the page shows them. A further call with the same name adds to the examples. */
  async learn(source: Source, name: string, options: ScrapeLearnOptions): Promise<Rule> {
    if (!Array.isArray(options?.examples))
      throw new LikewiseError(`To learn ${quote(name)}, pass the page, the name and { examples: [{ title: '…' }] }.`);
    const { examples, not: counterExamples } = options;
    const [first] = examples;
    const kind =
      options.kind ??
      (first && typeof first === 'object' && !('locator' in first || 'nodeType' in first) ? 'record' : 'value');
    const { costs } = this.#options;
    if (kind === 'element' || kind === 'list') {
      if (
        !examples.length ||
        ![...examples, ...(counterExamples ?? [])].every((example) => (example as Node | null)?.nodeType)
      )
        throw new LikewiseError(
          `The examples of ${quote(name)} must be elements of a parsed document. For text, learn a value.`,
        );
      const shown = {
        name,
        examples: examples as Element[],
        counterExamples: counterExamples as Element[],
        costs,
        holes: holesOf(name),
      };
      const learn = kind === 'list' ? learnList : learnElement;
      return this.store.learn(name, { ...options, kind }, (previous) => learn(previous as never, shown));
    }
    if (kind !== 'value' && kind !== 'record')
      throw new LikewiseError(
        `Without a browser, the kind of ${quote(name)} must be "value", "record", "element" or "list".`,
      );
    const lesson = { name, root: await rootOf(source), examples, counterExamples, costs };
    return this.store.learn(name, { ...options, kind }, (previous) => learnDataRule(kind, previous, lesson));
  }

  /** As `rules.extract`: with a schema the result is typed and validated, and an invalid row throws. */
  extract<Result extends Data = Data>(source: Source, name: RuleName): Promise<Result>;
  extract<Schema extends z.ZodType>(
    source: Source,
    name: RuleName,
    schema: Schema,
    options?: ValidateOptions,
  ): Promise<Validated<Schema>>;
  async extract(source: Source, name: RuleName, schema?: z.ZodType, options?: ValidateOptions): Promise<unknown> {
    const scraped = await this.read(source, name, schema!);
    const doubts = scraped.doubts.map((doubt) => ({ ...doubt, name, url: scraped.url }));
    if (doubts.length && this.#options.strict) throw doubtful(doubts);
    for (const doubt of doubts) this.#onDoubt(doubt);
    return accept(scraped, options);
  }

  /** As `extract`, but gives the page's heals, doubts and invalid rows beside its valid data, and throws for none. */
  read(source: Source, name: RuleName): Promise<Scraped>;
  read<Schema extends z.ZodType>(source: Source, name: RuleName, schema: Schema): Promise<Scraped<Validated<Schema>>>;
  async read(source: Source, name: RuleName, schema?: z.ZodType): Promise<Scraped<unknown>> {
    const { rule, values } = this.store.require(name);
    const root = await rootOf(source);
    const address = documentOf(root).URL;
    const url = address === 'about:blank' ? undefined : address;
    const { data, doubts, heals: made } = extractFrom(rule, root, { heal: this.#mode !== 'off', values });
    const heals = made.map((heal) => ({ name: rule.name, ...heal, url }));
    await this.#journal.keep({ rule, values }, root, { data, heals: made });
    for (const heal of heals) this.#report(heal);
    return {
      url,
      heals,
      doubts,
      ...(schema ? await validate(data, schema, { rule: rule.name, page: url }) : { data, invalid: [] }),
    };
  }

  /** @internal Why the rule gives no rows here. */
  async explain(source: Source, name: RuleName): Promise<string> {
    const { rule, values } = this.store.require(name);
    return explainEmpty(rule, await rootOf(source), values);
  }

  #report(heal: ScrapeHeal): void {
    if (this.heals.length < HEALS_KEPT) this.heals.push(heal);
    if (this.#mode === 'fail') throw new LikewiseError(describeHeal(heal));
    this.#onHeal(heal);
  }
}

/** Opens a folder of rules for use without a browser. */
export function openScraper(options: ScraperOptions = {}): Scraper {
  return new Scraper(options);
}
