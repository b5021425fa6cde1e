// What passes between one locator and the engine about a remembered thing. None of it shows in a test's report.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import type { Absence, Status } from '../../injected/protocol.js';
import type { NamePlace } from '../../project/feature-text.js';
import type { Heal } from '../../project/heals/heal.js';
import type { MemoryNote, NameQuery } from '../../resolve/query.js';
import { LikewiseError, quote } from '../../rule/error.js';
import type { ThingName } from '../../rule/remembered.js';
import { request, requestAnswer, requestStatus } from '../engine/client.js';
import { isThere, type Scope } from '../scope.js';
import { unreported } from '../settings.js';
import type { Memory } from './memory.js';

const POLL_MS = 100;

export interface Asked {
  page: Page;
  scope: Scope;
  query: NameQuery;
  /** The body of the query's selector. */
  body: string;
  thing: ThingName;
  description: string;
}

export class Exchange {
  readonly note: MemoryNote;
  /** Where the running step writes the name, once that has needed a heal. */
  healedAt: NamePlace | undefined;

  constructor(
    readonly memory: () => Memory,
    readonly asked: Asked,
  ) {
    this.note = asked.query.memory!;
  }

  /** Whether what the name finds is to be remembered. */
  get sights(): boolean {
    return this.memory().isOn && (this.note.need === 'act' || this.note.need === 'read');
  }

  get isNewHere(): boolean {
    const { thing, page } = this.asked;
    return this.sights && this.memory().isNewAt(thing, this.note.need, page.url());
  }

  /** Sends what is remembered to each document that it is about. `evaluateAll` and its kin ask the page's own world. */
  async recall(inPageWorld = false): Promise<void> {
    const { page, query, body, thing } = this.asked;
    if (!query.heal) return;
    for (const frame of page.frames()) {
      const recollection = frame.url() && this.memory().recollectionOf(thing, this.note.need, frame.url());
      if (!recollection) continue;
      const sending = request(frame, { ask: 'recall', about: body, recollection }, 'memory');
      // A document that has gone needs nothing.
      await unreported(page, () => Promise.allSettled([sending.count(), inPageWorld && sending.evaluateAll(() => 0)]));
    }
  }

  /** Takes in how the query stands in one document. */
  hear({ state, standing, count, url, sighting }: Status): void {
    const [memory, { thing }] = [this.memory(), this.asked];
    if (sighting) memory.see(thing, this.note.need, sighting);
    if (url) this.healedAt = memory.addPlace(thing, url);
    if (state === 'exact' && count && standing === 'usable' && this.note.need !== 'absence')
      memory.findAsWritten(thing);
  }

  /** One look for a sighting, on behalf of a call that Playwright makes by itself. */
  async sight(): Promise<void> {
    const { page, scope, query, description } = this.asked;
    const asking = async (): Promise<void> => {
      if (await isThere(scope)) this.hear(await requestStatus(scope, query, description, { sight: true }));
    };
    // The call itself says what is wrong with its page or scope.
    await unreported(page, asking).catch(() => {});
  }

  /** For a name that finds nothing: why that does not make its thing absent. Empty if it does. */
  async doubtOfAbsence(): Promise<string> {
    const { page, scope, query, body, thing, description } = this.asked;
    const memory = this.memory();
    const isUsed = page
      .frames()
      .some((frame) => memory.recollectionOf(thing, 'absence', frame.url())?.fingerprints.length);
    const mayBeReworded = isUsed && !memory.isFoundAsWritten(thing);
    const listsControls = memory.isAbsenceNewAt(thing, page.url());
    // With healing off nothing is checked, so the controls that are there must not be cleared of doubt either.
    if (mayBeReworded ? !query.heal : !listsControls) return '';
    if (mayBeReworded) await this.recall();
    // A page or a scope that goes away meanwhile takes the control along.
    const absence = await unreported(page, () =>
      requestAnswer<Absence>(scope, { ask: 'absence', about: body, listsControls }, description),
    ).catch(() => undefined);
    if (absence?.stillThere && mayBeReworded)
      return (
        `${description} should not be there. Its words are gone, but the control that they named is not: it is now ${absence.stillThere}. ` +
        `Use its new words. If only the words are meant, check the text: I should not see ${quote(thing.name)}`
      );
    if (absence) memory.seeAbsence(thing, absence);
    return '';
  }

  /** Call after a plain call or assertion has passed. One of absence fails after all if its doubt lasts until the deadline. */
  async conclude(heals: Heal[], deadline: number): Promise<void> {
    const { thing } = this.asked;
    const { need } = this.note;
    if (need === 'act' || need === 'read') {
      if (!heals.some(({ name }) => name === thing.name)) this.memory().findAsWritten(thing);
      return;
    }
    for (let doubt; need === 'absence' && (doubt = await this.doubtOfAbsence()); await sleep(POLL_MS))
      if (Date.now() >= deadline) throw new LikewiseError(doubt);
  }
}
