// The heals of one `Rules`, and the evidence for each.
import type { Page } from '@playwright/test';
import type { HealEvent } from '../../injected/protocol.js';
import { healInFull, healSchema, type Heal } from '../../project/heals/heal.js';
import { nameIn } from '../../resolve/query.js';
import type { Costs } from '../../rule/costs.js';
import { pageKeyOf } from '../../rule/remembered-keys.js';
import { withoutCredentials } from '../../tree/redact.js';
import { Memory } from '../memory/memory.js';
import { captureHeal, type CaptureOptions, type Evidence, type Healable } from './capture.js';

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
  /** Each heal as it was made. Only the whole address tells one page from another. */
  readonly #unmasked = new WeakMap<Heal, Heal>();
  readonly #evidence = new Map<Heal, Promise<Evidence>>();
  readonly #proposals: KeptHeal[] = [];
  readonly #seen = new Set<string>();
  readonly #underWay = new Map<string, Promise<unknown>>();

  /** The body of the selector that an action is under way on. */
  #actedOn: string | undefined;

  constructor(
    readonly memory: Memory,
    readonly costs?: Partial<Costs>,
  ) {}

  /** Takes out of a text the secrets that the test is known to use. */
  readonly mask = (text: string): string => this.memory.data.mask(text);

  willScrollTo(selector: string | undefined): void {
    this.#actedOn = selector;
  }

  /** Takes in what an engine has announced. */
  hear(event: HealEvent, healable: Healable, page: Page): void {
    const heal = healOf(event, healable);
    const isNew = this.#isNew([
      event.document,
      heal.name,
      heal.found,
      event.isRemembered && [healable.thing, pageKeyOf(event.url)],
    ]);
    if (!this.capturing || this.closed) return isNew ? this.#add(heal, {}) : undefined;
    // A repeat is captured too: its engine is waiting to be released.
    const mayScroll = healable.query.purpose === 'act' || this.#actedOn === event.selector;
    const evidence = this.#capture(page, event, healable, { mayScroll });
    const done = evidence.finally(
      () => this.#underWay.get(event.selector) === done && this.#underWay.delete(event.selector),
    );
    this.#underWay.set(event.selector, done);
    if (isNew) this.#add(heal, evidence);
  }

  /** Pictures and learns the candidates of a refusal, if a test runner will report them. Says whether it keeps any. */
  async propose(events: HealEvent[], healable: Healable, page: Page): Promise<boolean> {
    if (!this.capturing || this.closed) return false;
    for (const [place, event] of events.entries()) {
      const heal = healOf(event, healable);
      if (!this.#isNew(['proposal', event.document, heal.name, heal.found, place])) continue;
      const evidence = await this.#capture(page, event, healable, { proposal: place });
      this.#proposals.push(Object.assign(evidence, { heal: this.#masked(heal), proposal: place + 1 }));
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

  /** The heals, and then the proposals. Call it when the test is over, since it may scroll. */
  async withEvidence(): Promise<KeptHeal[]> {
    const heals = [...this.#evidence].map(async ([heal, evidence]) => Object.assign(await evidence, { heal }));
    const all: KeptHeal[] = [...(await Promise.all(heals)), ...this.#proposals];
    for (const kept of all) {
      kept.picture ??= await kept.pictureLater?.();
      kept.pictureLater = undefined;
    }
    return all;
  }

  async #capture(page: Page, event: HealEvent, healable: Healable, options: CaptureOptions): Promise<Evidence> {
    const { words, ...evidence } = await captureHeal(page, event, healable, { ...options, costs: this.costs });
    const { memory } = this;
    const { thing } = healable;
    if (!event.isRemembered || !thing || evidence.obstacle) return evidence;
    if (words && this.mask(words) !== words) return { ...evidence, obstacle: 'Its new words hold a secret.' };
    const places = memory.placesOf(thing, event.url);
    return { ...evidence, rewording: { page: memory.pageOf(thing, event.url), thing, to: words, places } };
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
    this.#evidence.set(
      heal,
      Promise.resolve(evidence).then((own) => ({ ...own })),
    );
    if (this.closed) console.warn(`Likewise, after the test or hook that owns these rules: ${healInFull(heal)}`);
  }
}

function healOf(event: HealEvent, { query }: Healable): Heal {
  const name = query.type === 'rule' ? query.rule.name : nameIn(query);
  const reasons = event.reasons.split('\n').filter(Boolean);
  return { ...healSchema.parse({ ...event, name, reasons }), url: event.url };
}

/** Playwright gives an address with its credentials, and the page without. */
function isSamePage(one: string, other: string): boolean {
  return withoutCredentials(one) === withoutCredentials(other);
}
