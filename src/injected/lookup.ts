// Resolves one query over time: exactly if it can, and by a heal once its miss has settled.
import type { Healed } from '../heal/index.js';
import type { Query } from '../resolve/query.js';
import { resolverFor, type Resolver } from './resolver.js';
import { descendantsOf, type Root } from '../tree/nodes.js';
import { previewOf } from '../tree/text.js';
import { announce } from './channel.js';
import { documentState, isKnown } from './document-state.js';
import type { EngineHealing, Explanation, Status } from './protocol.js';
import { missedAgain, now, watchQuiet } from './quiet.js';

/** The longest that a healed element is withheld, should Node not answer. */
const HOLD_MS = 2000;
const LISTED_TIES = 5;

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

  constructor(
    query: Query,
    readonly selector: string,
    readonly prefix: string,
  ) {
    this.#resolver = resolverFor(query);
    this.#healing = 'heal' in query ? query.heal : undefined;
    this.#single = query.type !== 'rule' || query.rule.kind === 'element';
    this.#target = hash(JSON.stringify({ ...query, heal: undefined, rules: undefined }));
    this.#healKey = `${this.#target} ${this.#healing?.owner}`;
  }

  resolve(root: Root): Resolution {
    const state = documentState();
    const elements = this.#resolver.find(root);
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
    const healed = this.#heal(root);
    if (!healed) return settled ? MISSING : WAITING;

    const familiar =
      earlier && (!this.#single || earlier.reported.has(healed.found) || earlier.elements[0] === healed.elements[0]);
    if (!familiar && !settled) return WAITING;
    const hold = !earlier && !released && this.#healing.hold;
    const heal = earlier ?? { reported: new Set<string>(), passedOver: new WeakSet(), heldUntil: 0 };
    state.heals.set(this.#healKey, { ...heal, root, elements: healed.elements, heldUntil: hold ? now() + HOLD_MS : 0 });
    state.misses.delete(this.#target);
    if (!hold) this.release();
    if (!familiar) {
      heal.reported.add(healed.found);
      if (this.#single) for (const other of descendantsOf(root)) heal.passedOver.add(other);
      for (const element of healed.elements) heal.passedOver.delete(element);
      this.#announce(healed);
    }
    return hold ? WAITING : { state: 'healed', elements: healed.elements };
  }

  /** What this engine itself takes the healed elements to be, whatever the other world has announced. */
  healed(exactly?: Query): Element[] {
    const heal = documentState().heals.get(this.#healKey);
    const root = heal?.root ?? document;
    const missed = !isKnown(this.#target) && !this.#resolver.find(root).length;
    const elements = heal?.elements ?? ((missed && this.#heal(root)?.elements) || []);
    const found = exactly ? resolverFor(exactly).find(root) : elements;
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

  explain(root: Root): Explanation {
    const found = this.#resolver.find(root);
    if (found.length) {
      const listed = found.slice(0, LISTED_TIES).map((element) => `\n  ${previewOf(element)}`);
      const tie = `It finds ${found.length} elements. Say which section or row is meant:${listed.join('')}`;
      return { count: found.length, text: this.#single && found.length > 1 ? tie : '' };
    }
    const miss = this.#resolver.explainMiss(root);
    if (isKnown(this.#target))
      return { count: 0, text: `${miss}\nIt has matched in this document, so its absence is not healed.` };
    const healed = this.#heal(root);
    if (!healed) return { count: 0, text: miss };
    if (documentState().heals.get(this.#healKey)?.reported.has(healed.found))
      return { count: healed.elements.length, text: '' };
    const why = this.#healing
      ? `the page was not quiet for ${this.#healing.settleMs} ms in time. Raise the timeout, or lower settleMs`
      : 'healing is off';
    return { count: 0, text: `${miss}\nA heal would take ${healed.found}, but ${why}.` };
  }

  #hasSettled(): boolean {
    const { settleMs } = this.#healing!;
    if (!settleMs) return true;
    const state = documentState();
    const miss = missedAgain(state.misses.get(this.#target));
    state.misses.set(this.#target, miss);
    return !!document.documentElement && (state.hasSettled ??= watchQuiet())(miss, settleMs);
  }

  #heal(root: Root): Healed | undefined {
    const state = documentState();
    // What matches elsewhere in the document has not drifted: this row or section just lacks it.
    if (root !== document && !this.#searchedDocument) {
      this.#searchedDocument = true;
      void Promise.resolve().then(() => (this.#searchedDocument = false));
      if (this.#resolver.find(document).length) state.facts.add(this.#target);
    }
    const healed = state.facts.has(this.#target) ? undefined : this.#resolver.heal?.(root);
    const [first] = healed?.elements ?? [];
    return first && !state.heals.get(this.#healKey)?.passedOver.has(first) ? healed : undefined;
  }

  #announce({ recorded, found, confidence, reasons }: Healed): void {
    announce(this.prefix, {
      type: 'heal',
      owner: this.#healing!.owner,
      selector: this.selector,
      document: documentState().id,
      url: location.href,
      recorded,
      found,
      confidence,
      reasons: reasons.join('\n'),
    });
  }
}

/** FNV-1a. The page can overhear these names, so they must not spell out the query. */
function hash(text: string): string {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return `${text.length}.${sum >>> 0}`;
}
