// Takes in the rows of many pages: validates them and keeps watch over their health.
import type { Row } from '../extract/extract.js';
import { describeInvalid, validate } from '../extract/validate.js';
import type { RuleStore } from '../project/store.js';
import { isFilled, type Datum } from '../resolve/data/records.js';
import { quote } from '../rule/error.js';
import type { ScrapeHeal } from '../scraper/heals.js';
import { maskAddresses } from '../tree/redact.js';
import { shorten } from '../tree/text.js';
import { FillWatch } from './fill-watch.js';
import { fieldsOfPlan, type Plan } from './plan.js';
import { isWebAddress } from './sites.js';
import { healNote, type Note, type Outcome, type Problem } from './visit.js';

export interface Summary {
  pages: number;
  records: number;
  problems: Record<Problem['kind'], number>;
}

export interface Sinks {
  /** Gets each valid record, one at a time, with the address of its page. */
  onRecord: (record: unknown, url: string) => void | Promise<void>;
  /** By default each problem is printed as a warning. */
  onProblem?: (problem: Problem) => void;
}

export class Collector {
  readonly summary: Summary = {
    pages: 0,
    records: 0,
    problems: { failed: 0, invalid: 0, skipped: 0, healed: 0, empty: 0, replaced: 0 },
  };
  readonly hearHeal = (heal: ScrapeHeal): void => this.tell([healNote(heal)]);
  readonly #fill = new FillWatch((message) => this.report('empty', message));
  readonly #told = new Set<string>();

  constructor(
    readonly plan: Plan,
    readonly onProblem: (problem: Problem) => void = ({ message }) => console.warn(message),
    readonly mask: (message: string) => string = maskAddresses,
  ) {}

  /** The valid records among the rows. `before` counts the rows of this page that came in earlier calls. */
  async check(store: RuleStore, rows: Row[], page: string, before = 0): Promise<unknown[]> {
    for (const row of rows) this.#fill.add(row, page);
    const { rule } = store.require(this.plan.rule);
    const blank = this.plan.detail && Object.fromEntries(fieldsOfPlan(this.plan, store).map((field) => [field, null]));
    let records: unknown[] = blank
      ? rows.map((row) => ({ ...blank, ...row }))
      : rule.kind === 'record'
        ? rows
        : rows.map((row) => row[rule.name]);
    if (this.plan.schema) {
      const { data, invalid } = await validate(records as Row[], this.plan.schema, { rule: rule.name, page });
      for (const fault of invalid)
        this.report('invalid', describeInvalid({ ...fault, row: fault.row && fault.row + before }));
      records = data as unknown[];
    }
    this.summary.records += records.length;
    return records;
  }

  /** Counts a page as read. `found` is false if the rule found no rows on it, and `why` is told for the first such page. */
  countPage(url: string, found: boolean, why?: string): void {
    this.summary.pages++;
    if (found) return;
    const reason = why && !this.#told.has('why') ? `\n${why}` : '';
    if (reason) this.#told.add('why');
    this.report('empty', `${quote(this.plan.rule)} finds nothing on ${url}.${reason}`);
  }

  /** Counts a page of a crawl. `listed` is what the list said of the record whose detail page it is. */
  countVisit(url: string, { rows, why, notes, clicks = 0 }: Outcome, listed?: Row): void {
    this.countPage(url, why === undefined, why);
    this.summary.pages += clicks;
    this.tell(notes);
    for (const row of rows)
      if (listed) this.#watchReplaced(listed, row, url);
      else this.#watchUnfollowed(row, url);
  }

  tell(notes: Note[] = []): void {
    for (const { kind, message, once } of notes)
      if (once) this.#reportOnce(kind, once, message);
      else this.report(kind, message);
  }

  report(kind: Problem['kind'], message: string): void {
    this.summary.problems[kind]++;
    this.onProblem({ kind, message: this.mask(message) });
  }

  finish(): Summary {
    this.#fill.finish();
    return this.summary;
  }

  #watchReplaced(listed: Row, row: Row, url: string): void {
    for (const [field, value] of Object.entries(listed))
      if (isFilled(value) && JSON.stringify(value) !== JSON.stringify(row[field]))
        this.#reportOnce(
          'replaced',
          field,
          `Both ${quote(this.plan.rule)} and ${quote(this.plan.detail!)} have the field ${quote(field)}: ` +
            `${show(row[field]!)} on ${url} replaces ${show(value)}, and the list's value stays only where a detail page has none. ` +
            'To keep both, give --detail-prefix (`detailPrefix`).',
        );
  }

  /** A record that has no link is left to the watch on fill rates. */
  #watchUnfollowed(row: Row, url: string): void {
    const { follow } = this.plan;
    if (!follow || !isFilled(row[follow] ?? null)) return;
    const link = Object.entries(row).find(([, value]) => typeof value === 'string' && isWebAddress(value))?.[0];
    this.#reportOnce(
      'empty',
      follow,
      `The field ${quote(follow)} holds ${show(row[follow]!)} on ${url}, which is no web address, so such records get no detail page. ` +
        (link ? `Did you mean to follow ${quote(link)}?` : "Learn a field from the link's address, and follow that."),
    );
  }

  /** What is wrong with a field is wrong on every page. */
  #reportOnce(kind: Problem['kind'], field: string, message: string): void {
    if (!this.#told.has(`${kind} ${field}`)) this.report(kind, message);
    this.#told.add(`${kind} ${field}`);
  }
}

function show(value: Datum): string {
  return shorten(JSON.stringify(value), 60);
}
