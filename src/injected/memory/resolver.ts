// Resolves a name that may be remembered: by its words first, and by its fingerprints when they find nothing or several.
import { familyOf } from '../../heal/element/traits.js';
import { findProposed, verdictOn, type Healed, type Locating } from '../../heal/index.js';
import { addOutlines } from '../../heal/outline/evidence.js';
import { objectionToRewording } from '../../heal/remembered.js';
import { nameIn, withName, type MemoryNote, type NameQuery } from '../../resolve/query.js';
import { keyAmong } from '../../rule/remembered-keys.js';
import type { RememberedLook } from '../../rule/remembered.js';
import { areaOf, isInArea, pick, rootOf, thingsIn, type Area } from '../../view/area.js';
import { isShown } from '../../view/faces.js';
import { isInteractive, looksClickable } from '../../view/pointer.js';
import { perTick } from '../../view/style.js';
import { isDisabled } from '../../view/usable.js';
import { documentState } from '../document-state.js';
import type { Recollection } from '../protocol.js';
import { resolverFor, type Resolver } from '../resolver.js';
import { isKnownLook, notedHere } from './sight.js';
import { anchorOf, isCalled, thingAround, wordsFor } from './things.js';

interface Verdict {
  healed?: Healed;
  /** Why there is no heal. */
  explanation: string;
}

export class MemoryResolver implements Resolver {
  readonly #note: MemoryNote;
  readonly #byName: Resolver;
  /** By the wording that each looks for. */
  readonly #byWords = new Map<string, Resolver>();

  constructor(readonly query: NameQuery) {
    this.#note = query.memory!;
    this.#byName = resolverFor(query);
  }

  /** Takes in what Node has sent. */
  receive(recollection: Recollection): void {
    addOutlines(recollection.outlines);
    documentState().recollections.set(this.#recollectionKey(recollection.page), recollection);
  }

  /** Whether there is anything to heal by on this page, here already or still with Node. */
  get canHeal(): boolean {
    return !!this.#byName.heal || (this.#note.need !== 'absence' && !!notedHere(this.#note));
  }

  get isAwaitingMemory(): boolean {
    return this.#note.need !== 'absence' && !!notedHere(this.#note) && !this.#recollection;
  }

  /** A namesake elsewhere on the page says nothing against the one in a named scope. */
  get ignoresNamesakes(): boolean {
    return !this.#byName.heal && !this.#note.isInAnyRow;
  }

  find(area: Area): Element[] {
    const found = this.#byName.find(area);
    if (this.confirms(found)) return found;
    for (const alias of notedHere(this.#note)?.aliases ?? []) {
      const others = this.#resolverOf(alias).find(area);
      if (others.some(isShown) && (this.confirms(others) || !found.some(isShown))) return others;
    }
    return found;
  }

  /** Whether the name has found its thing, and not several, nor a hidden copy, nor a text in the place of a control. */
  confirms(all: Element[]): boolean {
    const found = pick(all, this.query.index);
    const noted = notedHere(this.#note);
    if (!noted || !found.length) return found.length > 0;
    if (thingsIn(found).length > 1) return false;
    const isText = this.query.type === 'named' && !isInteractive(found[0]!) && !looksClickable(found[0]!);
    const isDoubtful = !found.some(isShown) || (isText && !!noted.isControl);
    return !isDoubtful || isKnownLook(this.query, anchorOf(this.query, found));
  }

  /** Whether a heal may be tried although the name has found these. */
  overrules(all: Element[]): boolean {
    const found = pick(all, this.query.index);
    const { need } = this.#note;
    if (!found.length) return true;
    return need === 'act' || (need === 'read' && (thingsIn(found).length > 1 || !found.some(isShown)));
  }

  heal(area: Area): Healed | undefined {
    const byRule = this.#byName.find(area).length ? undefined : this.#byName.heal?.(area);
    return byRule ?? (this.#note.need === 'absence' ? undefined : this.verdictIn(area).healed);
  }

  propose(area: Area): Healed[] {
    const byRule = this.#byName.propose?.(area) ?? [];
    const records = this.#records;
    if (byRule.length || !records.length) return byRule;
    return findProposed(ruleOf(records), rootOf(area)).flatMap((candidate) => {
      const thing = this.#asThing(candidate, area);
      const objection = thing && this.#objectionTo(candidate.elements[0]!, records, area);
      return objection ? { ...thing, confidence: 0, reasons: [...thing.reasons, objection] } : (thing ?? []);
    });
  }

  explainMiss(area: Area): string {
    const miss = this.#byName.explainMiss(area);
    return this.#records.length ? `${miss}\n${this.verdictIn(area).explanation}` : miss;
  }

  verdictIn(area: Area): Verdict {
    const records = this.#records;
    if (!records.length) return { explanation: '' };
    const { healed, explanation } = verdictOn(ruleOf(records), rootOf(area));
    const thing = healed && this.#asThing(healed, area);
    if (!thing) return { explanation: healed ? `Recorded: ${healed.recorded}. Nothing here is like it.` : explanation };
    const objection = this.#objectionTo(healed.elements[0]!, records, area);
    return objection
      ? { explanation: `Recorded: ${healed.recorded}. Closest: ${healed.found}, but ${objection}.` }
      : { healed: thing, explanation };
  }

  /** What shows that the thing is still there, although its name finds nothing. */
  stillThere(area: Area): string | undefined {
    const { healed } = this.verdictIn(area);
    return healed?.elements.some(isShown) ? healed.found : undefined;
  }

  /** The words that find just this thing now, in a step that is otherwise the same. */
  rewording(thing: Element[], area: Area): string | undefined {
    const anchor = anchors.get(thing[0]!) ?? thing[0]!;
    return wordsFor(this.query, anchor).find((words) => {
      const found = pick(this.#resolverOf(words).find(area), this.query.index);
      return thingsIn(found).length === 1 && !!thingAround(anchor, found);
    });
  }

  get #recollection(): Recollection | undefined {
    const page = keyAmong(Object.keys(this.#note.pages), location.href);
    return page === undefined ? undefined : documentState().recollections.get(this.#recollectionKey(page));
  }

  get #records(): RememberedLook[] {
    return this.#recollection?.fingerprints ?? [];
  }

  #recollectionKey(page: string): string {
    return JSON.stringify([this.#note.key, this.#note.need, page, this.#note.owner]);
  }

  #resolverOf(words: string): Resolver {
    if (!this.#byWords.has(words)) this.#byWords.set(words, resolverFor(withName(this.query, words)));
    return this.#byWords.get(words)!;
  }

  /** From a healed anchor to what the query stands for. */
  #asThing(healed: Healed, area: Area): Healed | undefined {
    const anchor = healed.elements[0]!;
    if (!isInArea(anchor, area)) return undefined;
    if (this.query.type !== 'section') return { ...healed, isRemembered: true };
    for (const name of wordsFor(this.query, anchor)) {
      const elements = thingAround(anchor, resolverFor({ type: 'section', name }).find(area));
      if (!elements) continue;
      anchors.set(elements[0]!, anchor);
      return { ...healed, elements, isRemembered: true };
    }
    return undefined;
  }

  #objectionTo(anchor: Element, records: RememberedLook[], area: Area): string | undefined {
    const { query } = this;
    const { need } = this.#note;
    const found = pick(this.find(area), query.index);
    const isAmongFound = !!thingAround(anchor, found);
    const isTie = thingsIn(found).filter((thing) => thing.some(isShown)).length > 1;
    if (isAmongFound) return isTie ? undefined : 'the name finds it already';
    const isNarrowed = query.relations?.length || query.index !== undefined || (query.type === 'named' && query.kind);
    if (isCalled(query, anchor))
      return need === 'act' || !isNarrowed ? undefined : 'it is not of the kind, or in the place, that is asserted';
    const isUsedControl = records.some((record) => record.used && familyOf(record) !== 'content');
    if (need !== 'act' && (!isUsedControl || query.relations?.length))
      return 'an assertion about words is not healed to other words';
    // A button may say anything while it waits.
    if (need === 'act' && isDisabled(anchor)) return 'it is disabled';
    return objectionToRewording({
      name: nameIn(query),
      words: wordsFor(query, anchor)[0] ?? '',
      element: anchor,
      records,
      isSection: query.type === 'section',
      hasNamesakes: this.#byName.find(areaOf(document)).some(isShown),
      absentAmong: this.#recollection!.absentAmong,
    });
  }
}

/** The title of each healed section, by the section's first element. */
const anchors = new WeakMap<Element, Element>();

/** The same object for the same fingerprints, so that the page is ranked once. */
const ruleOf = perTick((fingerprints: RememberedLook[]): Locating => ({
  kind: 'element',
  selectors: [],
  fingerprints,
}));
