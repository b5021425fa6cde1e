// What one `Rules` recalls of earlier runs, and what it has seen and will remember if its test passes.
import { familyOf } from '../../heal/element/traits.js';
import type { Absence, Recollection, ThingSighting } from '../../injected/protocol.js';
import type { NamePlace } from '../../project/feature-text.js';
import { outlinesIn, type RememberedStore, type ThingOnPage } from '../../project/remembered.js';
import type { MemoryNote, Need } from '../../resolve/query.js';
import { ANY, keyAmong, keyOfLook, keyOfThing, pageKeyOf } from '../../rule/remembered-keys.js';
import type { RememberedLook, RememberedThing, ThingName } from '../../rule/remembered.js';
import { append } from '../../tree/collections.js';
import { shortHash } from '../../tree/hash.js';
import { merged } from './merge.js';
import { TestData } from './names.js';

export class Memory {
  readonly data = new TestData();
  /** Set while a step of a feature runs: where that step writes a name. */
  placeOf: ((thing: ThingName) => NamePlace | undefined) | undefined;
  /** What a test of this very run has remembered cannot have been reworded since. A runner leaves that out here. */
  predatesRun: (known: ThingOnPage) => boolean = () => true;
  /** Set while Likewise tries out names of its own, which are neither to heal nor to be kept. */
  isPaused = false;
  readonly #seen: { url: string; thing: RememberedThing }[] = [];
  /** What the pages' fields have held. */
  readonly #held = new Set<string>();
  readonly #foundAsWritten = new Set<string>();
  readonly #places = new Map<string, NamePlace[]>();

  constructor(
    readonly store: RememberedStore,
    /** Whether anything is added. What is there already is used either way. */
    readonly isOn: boolean,
    readonly owner: number,
  ) {}

  /** Absent if the thing is neither remembered nor going to be. */
  noteFor(thing: ThingName, need: Need): MemoryNote | undefined {
    const known = this.#known(thing, need);
    if (this.isPaused) return undefined;
    if (!known.length && (!this.isOn || this.data.isData(thing.name))) return undefined;
    const pages: MemoryNote['pages'] = {};
    for (const { page, thing: own } of known) {
      const looks = looksFor(own, need);
      const aliases = [...(pages[page.page]?.aliases ?? []), ...(own.aliases ?? [])];
      pages[page.page] = {
        // An action on a look that was only read is news.
        looks: looks.filter(({ used }) => used || need !== 'act' || !this.isOn).map(keyOfLook),
        isControl: looks.some((look) => familyOf(look) !== 'content') || undefined,
        aliases: aliases.length ? aliases : undefined,
      };
    }
    const isInAnyRow = thing.scope?.at(-1) === ANY || undefined;
    return { key: shortHash(keyOfThing(thing)), owner: this.owner, need, isInAnyRow, pages };
  }

  recollectionOf(thing: ThingName, need: Need, url: string): Recollection | undefined {
    const known = this.#knownAt(thing, need, url);
    if (!known.length) return undefined;
    const { page } = known[0]!;
    const trusted = need === 'absence' ? known.filter(this.predatesRun) : known;
    const fingerprints = trusted.flatMap(({ thing: own }) => looksFor(own, need));
    const absentAmong = page.things.flatMap((other) => (other.name === thing.name && other.absentAmong) || []);
    return { page: page.page, fingerprints, outlines: outlinesIn(page, fingerprints), absentAmong };
  }

  /** Whether a sighting of it on this page is likely to be news. */
  isNewAt(thing: ThingName, need: Need, url: string): boolean {
    return !this.#knownAt(thing, need, url).some(({ thing: { fingerprints = [] } }) =>
      fingerprints.some(({ used }) => used || need !== 'act'),
    );
  }

  /** Whether the controls that stand in its place here are still to be listed. */
  isAbsenceNewAt(thing: ThingName, url: string): boolean {
    const isListed = this.#knownAt(thing, 'absence', url).some(({ thing: own }) => own.absentAmong);
    return this.isOn && !isListed && !this.data.isData(thing.name);
  }

  see(thing: ThingName, need: Need, { url, fingerprint, typed }: ThingSighting): void {
    for (const value of typed) this.#held.add(value);
    if (this.data.isData(thing.name) || typed.some((value) => thing.name.includes(value))) return;
    this.#seen.push({
      url,
      thing: { ...thing, fingerprints: [{ ...fingerprint, used: need === 'act' || undefined }] },
    });
  }

  seeAbsence(thing: ThingName, { url, controls }: Absence): void {
    if (controls) this.#seen.push({ url, thing: { ...thing, absentAmong: controls } });
  }

  /** This release has the name, so other words in its place tell of another state. */
  findAsWritten({ name }: ThingName): void {
    this.#foundAsWritten.add(name);
  }

  isFoundAsWritten({ name }: ThingName): boolean {
    return this.#foundAsWritten.has(name);
  }

  /** Notes that the step that is running needed a heal, or a proposal, for the thing. */
  addPlace(thing: ThingName, url: string): NamePlace | undefined {
    const place = this.placeOf?.(thing);
    const places = this.placesOf(thing, url);
    const listed = places.find((other) => other.file === place?.file && other.line === place.line);
    if (place && !listed) places.push(place);
    return listed ?? place;
  }

  /** The list grows with later steps, since the engine tells of a heal only once in a document. */
  placesOf(thing: ThingName, url: string): NamePlace[] {
    const key = `${pageKeyOf(url)} ${keyOfThing(thing)}`;
    return this.#places.get(key) ?? this.#places.set(key, []).get(key)!;
  }

  /** The key under which the thing is remembered for the page at this address. */
  pageOf(thing: ThingName, url: string): string {
    return this.#knownAt(thing, 'read', url)[0]?.page.page ?? pageKeyOf(url);
  }

  async flush(): Promise<void> {
    this.#foundAsWritten.clear();
    const byPage = new Map<string, RememberedThing[]>();
    const keys = this.#seen.length ? this.store.pages().map(({ page }) => page) : [];
    for (const { url, thing } of this.#seen.splice(0)) {
      const { fingerprints, absentAmong } = thing;
      const clean = this.data.scrub({ fingerprints, absentAmong }, thing.name, [...this.#held]);
      append(byPage, keyAmong(keys, url) ?? this.data.pageKeyOf(url), { ...thing, ...clean });
    }
    for (const [key, seen] of byPage) await this.store.update(key, (things) => seen.reduce(merged, things));
  }

  /** A control is the same one whatever kind or ordinal the step that finds it absent gives it. */
  #known(thing: ThingName, need: Need): ThingOnPage[] {
    const key = keyOfThing(thing);
    const isSame = (other: ThingName): boolean =>
      need === 'absence'
        ? (other.as === 'section') === (thing.as === 'section') &&
          (thing.as !== 'field' || other.as === 'field') &&
          (!thing.position || thing.position === other.position) &&
          (!thing.scope || !other.scope || String(thing.scope) === String(other.scope))
        : keyOfThing(other) === key;
    return this.store.named(thing.name).filter(({ thing: other }) => isSame(other));
  }

  #knownAt(thing: ThingName, need: Need, url: string): ThingOnPage[] {
    const known = this.#known(thing, need);
    const key = keyAmong(
      known.map(({ page }) => page.page),
      url,
    );
    return known.filter(({ page }) => page.page === key);
  }
}

/** A heading may share its words with the button under it. An action means only the button. */
function looksFor({ fingerprints = [], as }: RememberedThing, need: Need): RememberedLook[] {
  const used = fingerprints.filter((look) => look.used);
  if (need === 'absence') return as === 'section' ? [] : used;
  return need === 'act' && used.length ? used : fingerprints;
}
