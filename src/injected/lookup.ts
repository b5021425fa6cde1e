// Resolves one query over time: exactly if it can, and by a heal once its miss has settled.
import type { Healed } from '../heal/index.js';
import { isNameQuery, type Query } from '../resolve/query.js';
import { pageKeyOf } from '../rule/remembered-keys.js';
import { shortHash } from '../tree/hash.js';
import { previewOf } from '../tree/text.js';
import { areaOf, elementsIn, pick, thingsIn, type Area } from '../view/area.js';
import { isShown } from '../view/faces.js';
import { obstacleTo } from '../view/obstacles.js';
import { perTick } from '../view/style.js';
import { announce } from './channel.js';
import { addFact, documentState, HOLD_MS, isKnown, isStillHeld } from './document-state.js';
import { MemoryResolver } from './memory/resolver.js';
import { controlsShown } from './memory/sight.js';
import { Sighter } from './memory/sighter.js';
import type { Absence, EngineHealing, Explanation, HealEvent, Status, ThingSighting } from './protocol.js';
import { missedAgain, now, watchQuiet } from './quiet.js';
import { resolverFor, type Resolver } from './resolver.js';

const LISTED_TIES = 5;
/** The parts of a query that do not say what is looked for. */
const HOW_ASKED = /^(heal|rules|outlines|purpose|use|index|testId|memory)$/;

export interface Resolution {
  state: Status['state'];
  elements: Element[];
  /** What the name has found, while it waits for its sighting. */
  withheld?: Element[];
  needsMemory?: boolean;
}

const MISSING: Resolution = { state: 'missing', elements: [] };
const WAITING: Resolution = { state: 'waiting', elements: [] };

export class Lookup {
  readonly memory: MemoryResolver | undefined;
  readonly #sighter: Sighter | undefined;
  readonly #resolver: Resolver;
  readonly #healing: EngineHealing | undefined;
  readonly #single: boolean;
  /** The page can overhear it, so it must not spell out the query. */
  readonly #hash: string;
  #searchedDocument = false;
  /** Those of the last explanation. */
  #proposals: Healed[] = [];
  #explainedIn: Area | undefined;

  constructor(
    readonly query: Query,
    readonly selector: string,
    readonly prefix: string,
  ) {
    this.memory = isNameQuery(query) && query.memory ? new MemoryResolver(query) : undefined;
    this.#sighter = this.memory && new Sighter(this.memory.query, () => this.#target);
    this.#resolver = this.memory ?? resolverFor(query);
    this.#healing = 'heal' in query ? query.heal : undefined;
    this.#single = query.type === 'rule' ? query.rule.kind === 'element' : query.type !== 'text';
    const asked = JSON.stringify(query, (key, value: unknown) =>
      HOW_ASKED.test(key) && value === query[key as keyof Query] ? undefined : value,
    );
    this.#hash = `${asked.length}.${shortHash(asked)}`;
  }

  /** Names what is looked for, whoever asks. One document may show several pages, each with a thing of this name. */
  get #target(): string {
    const note = this.memory?.query.memory;
    return note ? `${this.#hash} ${note.key} ${shortHash(pageKeyOf(location.href))}` : this.#hash;
  }

  /** Names the heal: each `Rules` is told of its own. */
  get #healKey(): string {
    return `${this.#target} ${this.#healing?.owner}`;
  }

  get #canHeal(): boolean {
    return this.memory ? this.memory.canHeal : !!this.#resolver.heal;
  }

  /** The same for each element of an area. */
  readonly resolve = perTick((area: Area): Resolution => {
    const all = this.#resolver.find(area);
    const found = pick(all, this.query.index);
    if (this.memory ? this.memory.confirms(all) : all.length) {
      addFact(this.#target);
      return this.#sighter?.withholds(found, area)
        ? { ...WAITING, withheld: found }
        : { state: 'exact', elements: found };
    }
    const unhealed: Resolution = found.length ? { state: 'exact', elements: found } : MISSING;
    if (!this.#healing || !this.#canHeal || this.memory?.overrules(all) === false || isKnown(this.#target))
      return unhealed;
    const needsMemory = this.memory?.isAwaitingMemory;
    // A field's rule may heal without Node.
    if (!found.length) return { ...this.#resolveByHeal(area), needsMemory };
    if (needsMemory) return { ...(isStillHeld(`${this.#healKey} memory`) ? WAITING : unhealed), needsMemory };
    const healed = this.#heal(area) ? this.#resolveByHeal(area) : MISSING;
    return healed === MISSING ? unhealed : healed;
  });

  sight(area: Area): ThingSighting | undefined {
    const { state, elements, withheld } = this.resolve(area);
    return this.#sighter?.sight(withheld ?? (state === 'exact' ? elements : []), area);
  }

  #resolveByHeal(area: Area): Resolution {
    const state = documentState();
    const earlier = state.heals.get(this.#healKey);
    const released = isKnown(this.#healKey);
    if (earlier && !released && now() < earlier.heldUntil) return WAITING;
    const settled = (!earlier && released) || this.#hasSettled();
    if (!settled && !earlier) return WAITING;
    const healed = this.#heal(area);
    if (!healed) return settled ? MISSING : WAITING;

    const familiar =
      earlier && (!this.#single || earlier.reported.has(healed.found) || earlier.elements[0] === healed.elements[0]);
    if (!familiar && !settled) return WAITING;
    const hold = !earlier && !released && this.#healing!.hold;
    const heal = earlier ?? { reported: new Set<string>(), passedOver: new WeakSet(), heldUntil: 0 };
    state.heals.set(this.#healKey, { ...heal, area, elements: healed.elements, heldUntil: hold ? now() + HOLD_MS : 0 });
    state.misses.delete(this.#target);
    if (!hold) this.release();
    if (!familiar) {
      heal.reported.add(healed.found);
      if (this.#single) for (const other of elementsIn(area)) heal.passedOver.add(other);
      for (const element of healed.elements) heal.passedOver.delete(element);
      announce(this.prefix, this.#eventOf(healed));
    }
    // A remembered thing is one of its namesakes already.
    const elements = healed.isRemembered ? healed.elements : pick(healed.elements, this.query.index);
    return hold ? WAITING : { state: 'healed', elements };
  }

  /** What this engine itself takes the healed elements to be, whatever the other world has announced. */
  healed(exactly?: Query, proposal?: number): Element[] {
    const heal = documentState().heals.get(this.#healKey);
    const area = (proposal === undefined ? heal?.area : this.#explainedIn) ?? areaOf(document);
    const missed = !isKnown(this.#target) && (!!this.memory || !this.#resolver.find(area).length);
    const elements =
      proposal === undefined
        ? (heal?.elements ?? ((missed && this.#heal(area)?.elements) || []))
        : (this.#proposals[proposal]?.elements ?? []);
    const found = exactly ? resolverFor(exactly).find(area) : elements;
    // A value may as well be cut from the text of an element around it.
    const isValue = exactly?.type === 'rule' && exactly.rule.kind === 'value';
    const isHealed = (one: Element): boolean => (isValue ? one.contains(elements[0]!) : elements.includes(one));
    const same = found.length === elements.length && found.every((one) => one.isConnected && isHealed(one));
    return same ? elements : [];
  }

  /** The words that name the healed thing now, or that of a proposal. */
  rewording(proposal?: number): string | undefined {
    const area = proposal === undefined ? documentState().heals.get(this.#healKey)?.area : this.#explainedIn;
    const thing = this.healed(undefined, proposal);
    return thing.length ? this.memory?.rewording(thing, area ?? areaOf(document)) : undefined;
  }

  absence(area: Area, listsControls: boolean): Absence {
    const memory = this.memory!;
    return {
      url: location.href,
      stillThere: isKnown(this.#target) ? undefined : memory.stillThere(area),
      controls: listsControls ? controlsShown(memory.query) : undefined,
    };
  }

  /** From now on either world may hand out the healed element at once. */
  release(): void {
    addFact(this.#healKey);
  }

  explain(area: Area): Explanation {
    const healed = this.#canHeal && !isKnown(this.#target) ? this.#healIfDue(area) : undefined;
    if (healed && documentState().heals.get(this.#healKey)?.reported.has(healed.found)) {
      const [first] = healed.elements;
      return { count: thingsIn(healed.elements).length, text: (this.#single && obstacleTo(first!)?.text) || '' };
    }
    const all = thingsIn(this.#resolver.find(area));
    const things = thingsIn(pick(all.flat(), this.query.index)).map(([first]) => first!);
    if (all.length && !things.length)
      return { count: 0, text: `There ${all.length > 1 ? `are only ${all.length}` : 'is only one'}.` };
    if (things.length) {
      const shown = things.filter(isShown);
      if (!this.#single || shown.length < 2)
        return { count: things.length, text: obstacleTo(shown[0] ?? things[0]!)?.text ?? '' };
      return { count: things.length, isTie: true, text: describeTie(things) };
    }
    const miss = this.#resolver.explainMiss(area);
    if (!this.#canHeal) return { count: 0, text: miss };
    if (isKnown(this.#target))
      return { count: 0, text: `${miss}\nIt has matched in this document, so its absence is not healed.` };
    if (!healed) return { count: 0, text: miss, proposals: this.#propose(area) };
    const why = this.#healing
      ? `the page was not quiet for ${this.#healing.settleMs} ms in time. Raise the timeout, or lower settleMs`
      : 'healing is off';
    return { count: 0, text: `${miss}\nA heal would take ${healed.found}, but ${why}.` };
  }

  #healIfDue(area: Area): Healed | undefined {
    const all = this.#resolver.find(area);
    const isDue = this.memory ? !this.memory.confirms(all) && this.memory.overrules(all) : !all.length;
    return isDue ? this.#heal(area) : undefined;
  }

  #propose(area: Area): HealEvent[] {
    this.#explainedIn = area;
    this.#proposals = (this.#healing && !isKnown(this.#target) && this.#resolver.propose?.(area)) || [];
    return this.#proposals.map((proposal) => this.#eventOf(proposal));
  }

  #hasSettled(): boolean {
    const { settleMs } = this.#healing!;
    if (!settleMs) return true;
    const state = documentState();
    const miss = missedAgain(state.misses.get(this.#target));
    state.misses.set(this.#target, miss);
    return !!document.documentElement && (state.hasSettled ??= watchQuiet())(miss, settleMs);
  }

  #heal(area: Area): Healed | undefined {
    const state = documentState();
    // What matches elsewhere in the document has not drifted: this row or section just lacks it.
    if (area.nodes[0] !== document && !this.#searchedDocument && !this.memory?.ignoresNamesakes) {
      this.#searchedDocument = true;
      void Promise.resolve().then(() => (this.#searchedDocument = false));
      if (this.#resolver.find(areaOf(document)).length) addFact(this.#target);
    }
    const healed = state.facts.has(this.#target) ? undefined : this.#resolver.heal?.(area);
    const [first] = healed?.elements ?? [];
    return first && !state.heals.get(this.#healKey)?.passedOver.has(first) ? healed : undefined;
  }

  #eventOf({ recorded, found, confidence, reasons, isRemembered }: Healed): HealEvent {
    return {
      type: 'heal',
      owner: this.#healing!.owner,
      selector: this.selector,
      document: documentState().id,
      url: location.href,
      recorded,
      found,
      confidence,
      reasons: reasons.join('\n'),
      isRemembered,
    };
  }
}

function describeTie(things: Element[]): string {
  const listed = things.slice(0, LISTED_TIES).map((element) => `\n  ${previewOf(element)}`);
  return `It finds ${things.length} elements. Say which section or row is meant:${listed.join('')}`;
}
