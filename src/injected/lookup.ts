// Resolves one query over time: exactly if it can, and by a heal once its miss has settled.
import type { Healed } from '../heal/index.js';
import type { Query } from '../resolve/query.js';
import { previewOf } from '../tree/text.js';
import { areaOf, elementsIn, thingsIn, type Area } from '../view/area.js';
import { isShown } from '../view/faces.js';
import { obstacleTo } from '../view/obstacles.js';
import { perTick } from '../view/style.js';
import { announce } from './channel.js';
import { documentState, isKnown } from './document-state.js';
import type { EngineHealing, Explanation, HealEvent, Status } from './protocol.js';
import { missedAgain, now, watchQuiet } from './quiet.js';
import { resolverFor, type Resolver } from './resolver.js';

/** The longest that a healed element is withheld, should Node not answer. */
const HOLD_MS = 2000;
const LISTED_TIES = 5;
/** The parts of a query that do not say what is looked for. */
const HOW_ASKED = /^(heal|rules|outlines|purpose|use|index|testId)$/;

export interface Resolution {
  state: Status['state'];
  elements: Element[];
}

const MISSING: Resolution = { state: 'missing', elements: [] };
const WAITING: Resolution = { state: 'waiting', elements: [] };

export class Lookup {
  readonly #resolver: Resolver;
  readonly #healing: EngineHealing | undefined;
  readonly #single: boolean;
  /** Names what is looked for, whoever asks. */
  readonly #target: string;
  /** Names the heal: each `Rules` is told of its own. */
  readonly #healKey: string;
  #searchedDocument = false;
  /** Those of the last explanation. */
  #proposals: Healed[] = [];
  #explainedIn: Area | undefined;

  constructor(
    readonly query: Query,
    readonly selector: string,
    readonly prefix: string,
  ) {
    this.#resolver = resolverFor(query);
    this.#healing = 'heal' in query ? query.heal : undefined;
    this.#single = query.type === 'rule' ? query.rule.kind === 'element' : query.type !== 'text';
    this.#target = hash(
      JSON.stringify(query, (key, value: unknown) =>
        HOW_ASKED.test(key) && value === query[key as keyof Query] ? undefined : value,
      ),
    );
    this.#healKey = `${this.#target} ${this.#healing?.owner}`;
  }

  /** The same for each element of an area. */
  readonly resolve = perTick((area: Area): Resolution => {
    const { state, elements } = this.#resolveAll(area);
    return { state, elements: this.#pick(elements) };
  });

  #pick(elements: Element[]): Element[] {
    const { index } = this.query;
    return index === undefined ? elements : (thingsIn(elements).at(index) ?? []);
  }

  #resolveAll(area: Area): Resolution {
    const state = documentState();
    const elements = this.#resolver.find(area);
    if (elements.length) {
      state.facts.add(this.#target);
      return { state: 'exact', elements };
    }
    if (!this.#healing || !this.#resolver.heal || isKnown(this.#target)) return MISSING;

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
    const hold = !earlier && !released && this.#healing.hold;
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
    return hold ? WAITING : { state: 'healed', elements: healed.elements };
  }

  /** What this engine itself takes the healed elements to be, whatever the other world has announced. */
  healed(exactly?: Query, proposal?: number): Element[] {
    const heal = documentState().heals.get(this.#healKey);
    const area = (proposal === undefined ? heal?.area : this.#explainedIn) ?? areaOf(document);
    const missed = !isKnown(this.#target) && !this.#resolver.find(area).length;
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

  /** From now on either world may hand out the healed element at once. */
  release(): void {
    documentState().facts.add(this.#healKey);
  }

  explain(area: Area): Explanation {
    const all = thingsIn(this.#resolver.find(area));
    const things = thingsIn(this.#pick(all.flat())).map(([first]) => first!);
    if (all.length && !things.length)
      return { count: 0, text: `There ${all.length > 1 ? `are only ${all.length}` : 'is only one'}.` };
    if (things.length) {
      const shown = things.filter(isShown);
      if (!this.#single || shown.length < 2)
        return { count: things.length, text: obstacleTo(shown[0] ?? things[0]!)?.text ?? '' };
      return { count: things.length, isTie: true, text: describeTie(things) };
    }
    const miss = this.#resolver.explainMiss(area);
    if (!this.#resolver.heal) return { count: 0, text: miss };
    if (isKnown(this.#target))
      return { count: 0, text: `${miss}\nIt has matched in this document, so its absence is not healed.` };
    const healed = this.#heal(area);
    if (!healed) return { count: 0, text: miss, proposals: this.#propose(area) };
    if (documentState().heals.get(this.#healKey)?.reported.has(healed.found))
      return { count: healed.elements.length, text: '' };
    const why = this.#healing
      ? `the page was not quiet for ${this.#healing.settleMs} ms in time. Raise the timeout, or lower settleMs`
      : 'healing is off';
    return { count: 0, text: `${miss}\nA heal would take ${healed.found}, but ${why}.` };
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
    if (area.nodes[0] !== document && !this.#searchedDocument) {
      this.#searchedDocument = true;
      void Promise.resolve().then(() => (this.#searchedDocument = false));
      if (this.#resolver.find(areaOf(document)).length) state.facts.add(this.#target);
    }
    const healed = state.facts.has(this.#target) ? undefined : this.#resolver.heal?.(area);
    const [first] = healed?.elements ?? [];
    return first && !state.heals.get(this.#healKey)?.passedOver.has(first) ? healed : undefined;
  }

  #eventOf({ recorded, found, confidence, reasons }: Healed): HealEvent {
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
    };
  }
}

function describeTie(things: Element[]): string {
  const listed = things.slice(0, LISTED_TIES).map((element) => `\n  ${previewOf(element)}`);
  return `It finds ${things.length} elements. Say which section or row is meant:${listed.join('')}`;
}

/** FNV-1a. The page can overhear these names, so they must not spell out the query. */
function hash(text: string): string {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return `${text.length}.${sum >>> 0}`;
}
