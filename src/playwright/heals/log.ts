// The heals of one `Rules`, and the evidence for each.
import type { Page } from '@playwright/test';
import type { HealEvent } from '../../injected/protocol.js';
import type { Costs } from '../../rule/costs.js';
import { withoutCredentials } from '../../tree/redact.js';
import { captureHeal, type Evidence, type Healable } from './capture.js';
import { healInFull, healSchema, type Heal } from '../../project/heals/heal.js';

export interface KeptHeal extends Evidence {
  heal: Heal;
  /** Set if it was not taken: its place among the candidates, from 1. */
  proposal?: number;
}

export class HealLog {
  readonly heals: Heal[] = [];
  /** Whether a test runner collects pictures and examples. They take time, so without one there are none. */
  capturing = false;
  /** Set once the test has reported. Later heals are printed, so that none is silent. */
  closed = false;
  /** Takes out of a text the secrets that the test is known to use. */
  mask = (text: string): string => text;
  /** Each heal as it was made. Only the whole address tells one page from another. */
  readonly #unmasked = new WeakMap<Heal, Heal>();
  readonly #evidence = new Map<Heal, Promise<Evidence>>();
  readonly #proposals: KeptHeal[] = [];
  readonly #seen = new Set<string>();
  readonly #underWay = new Map<string, Promise<unknown>>();

  constructor(readonly costs?: Partial<Costs>) {}

  /** Takes in what an engine has announced. */
  hear(event: HealEvent, query: Healable, page: Page): void {
    const heal = healOf(event, query);
    const isNew = this.#isNew([event.document, heal.name, heal.found]);
    if (!this.capturing || this.closed) return isNew ? this.#add(heal, {}) : undefined;
    // A repeat is captured too: its engine is waiting to be released.
    const evidence = captureHeal(page, event, query, this.costs);
    const done = evidence.finally(
      () => this.#underWay.get(event.selector) === done && this.#underWay.delete(event.selector),
    );
    this.#underWay.set(event.selector, done);
    if (isNew) this.#add(heal, evidence);
  }

  /** Pictures and learns the candidates of a refusal, if a test runner will report them. Says whether it keeps any. */
  async propose(events: HealEvent[], query: Healable, page: Page): Promise<boolean> {
    if (!this.capturing || this.closed) return false;
    for (const [place, event] of events.entries()) {
      const heal = healOf(event, query);
      if (!this.#isNew(['proposal', event.document, heal.name, heal.found, place])) continue;
      const evidence = await captureHeal(page, event, query, this.costs, place);
      this.#proposals.push({ ...evidence, heal: this.#masked(heal), proposal: place + 1 });
    }
    return events.length > 0;
  }

  /** Takes in a heal that was made outside the engine. A repeat on the same page is dropped. */
  record(heal: Heal, evidence: Evidence): void {
    const isKnown = this.healsOn(heal.url, heal.name)
      .map((known) => this.#unmasked.get(known)!)
      .some(({ recorded, found }) => recorded === heal.recorded && found === heal.found);
    if (!isKnown) this.#add(heal, evidence);
  }

  /** The heals of one rule on the page with this whole address. */
  healsOn(url: string, name: string): Heal[] {
    return this.heals.filter((heal) => heal.name === name && isSamePage(this.#unmasked.get(heal)?.url ?? '', url));
  }

  /** The capture that is under way for this selector's body. */
  captureOf(selector: string): Promise<unknown> | undefined {
    return this.#underWay.get(selector);
  }

  /** The heals, and then the proposals. */
  async withEvidence(): Promise<KeptHeal[]> {
    const heals = [...this.#evidence].map(async ([heal, evidence]) => ({ ...(await evidence), heal }));
    return [...(await Promise.all(heals)), ...this.#proposals];
  }

  #isNew(identity: unknown[]): boolean {
    return this.#seen.size < this.#seen.add(JSON.stringify(identity)).size;
  }

  #masked(heal: Heal): Heal {
    const { url, found, reasons, ...rest } = healSchema.parse(heal);
    return { ...rest, found: this.mask(found), reasons: reasons.map(this.mask), url: this.mask(url) };
  }

  #add(made: Heal, evidence: Evidence | Promise<Evidence>): void {
    const heal = this.#masked(made);
    this.#unmasked.set(heal, made);
    this.heals.push(heal);
    this.#evidence.set(heal, Promise.resolve(evidence));
    if (this.closed) console.warn(`Likewise, after the test or hook that owns these rules: ${healInFull(heal)}`);
  }
}

function healOf(event: HealEvent, query: Healable): Heal {
  const name = query.type === 'rule' ? query.rule.name : query.captions[0];
  const reasons = event.reasons.split('\n').filter(Boolean);
  return { ...healSchema.parse({ ...event, name, reasons }), url: event.url };
}

/** Playwright gives an address with its credentials, and the page without. */
function isSamePage(one: string, other: string): boolean {
  return withoutCredentials(one) === withoutCredentials(other);
}
