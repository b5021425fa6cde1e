// Finds the shortest words that lead a step to an element, and learns a rule where none do.
import { learnElement } from '../../../learn/element.js';
import { freeName, pageNameOf, ruleNamesFor, sight } from '../../../learn/sighting.js';
import type { Filter } from '../../../resolve/query.js';
import type { Learned } from '../../../rule/common.js';
import type { ElementRule } from '../../../rule/element.js';
import { holesOf, lookUp } from '../../../rule/names.js';
import { isDrawnWithin, selectDrawn, selfAndAncestors } from '../../../tree/drawn.js';
import { areaOf } from '../../../view/area.js';
import { isShown } from '../../../view/faces.js';
import { isFrame } from '../../../view/frames.js';
import { areLikeRows, rowAround } from '../../../view/rows.js';
import { displayText } from '../../../view/text.js';
import { describeCandidate } from '../../readers/candidates.js';
import { findAmong, findOne, type Intent } from './find.js';
import type { Vocabulary, Wording, Words } from './protocol.js';

/** Beyond this, a count says less than a rule's name. */
const LAST_ORDINAL = 12;
/** How many wrappers around an element may bear its name. */
export const NAME_DEPTH = 2;

/** What is to be worded. */
export interface Subject {
  element: Element;
  intent: Intent;
  /** What it might be called, the best first. */
  places: Words[];
  /** Lesser names, such as unseen labels. They count only if the others fail, also with a scope. */
  labels?: Words[];
  /** Whether what the words find is the element, for the step's purpose. */
  is: Filter;
}

export class Wordings {
  /** The rules that were learned in this document, until a step has used them and Node knows them. */
  readonly #learned = new Map<string, Learned<ElementRule>>();

  constructor(readonly known: () => Vocabulary) {}

  get vocabulary(): Vocabulary {
    const known = this.known();
    for (const { name } of known.rules) this.#learned.delete(name);
    const own = Array.from(this.#learned, ([name, rule]) => ({ ...rule, name, version: 1 }) as const);
    return { ...known, rules: [...known.rules, ...own] };
  }

  word(subject: Subject): Wording | undefined {
    return this.inWords(subject) ?? this.byRule(subject);
  }

  /**
   * A place in the order comes last, since it changes most easily. Without `byPosition`, neither that nor a
   * neighbour is tried: each try reads the page again.
   */
  inWords(subject: Subject, byPosition = true): Wording | undefined {
    const { element, intent, is } = subject;
    const { vocabulary } = this;
    const isNear: Filter = (other) => is(other) || isDrawnWithin(other, element) || isDrawnWithin(element, other);
    const fitting: Words[] = [];
    for (const group of [subject.places, subject.labels ?? []]) {
      const places: Words[] = [];
      for (const place of group) {
        // An element's name is on it or just around it. A caption may be anywhere.
        const isOwnName = intent.kind === 'element' && place.type === 'named' && place.kind !== 'value';
        const root = (isOwnName && selfAndAncestors(element)[NAME_DEPTH]) || document;
        if (!findAmong(place, intent, vocabulary, areaOf(root), isNear).some(is)) continue;
        places.push(place);
        const plain = !isInOtherRows(place, subject, vocabulary) && this.check(subject, place);
        if (plain) return plain;
      }
      if (!places.length) continue;
      const { parts, beside } = scopesOf(element);
      const tries = [
        ...parts.flatMap((scopes) => places.map((place) => ({ place, scopes }))),
        ...(byPosition ? beside.map((scope) => ({ place: places[0]!, scopes: [scope] })) : []),
      ];
      for (const { place, scopes } of tries) {
        const scoped = this.check(subject, place, scopes);
        if (scoped) return scoped;
      }
      fitting.push(...places);
    }
    const counted = fitting.find((place) => place.type !== 'cell' && !isInOtherRows(place, subject, vocabulary, true));
    for (let index = 0; byPosition && counted && index < LAST_ORDINAL; index++) {
      const nth = this.check(subject, { ...counted, index });
      if (nth) return nth;
    }
    return undefined;
  }

  /** By a rule that finds it already, or else by a new one. */
  byRule(subject: Subject): Wording | undefined {
    const { element, intent } = subject;
    const { rules, taken, costs } = this.vocabulary;
    const type = isFrame(element) ? 'frame' : 'named';
    for (const { kind, name } of rules) {
      const known = kind === 'element' && !holesOf(name).length && this.check(subject, { type, name });
      if (known) return known;
    }
    const seen = sight(
      element,
      rules.filter((rule) => rule.kind === 'field'),
      false,
    );
    const names = ruleNamesFor({ ...seen, isControl: intent.kind === 'field' }, pageNameOf(location.href));
    const name = freeName(
      names,
      (one) => !rules.some((rule) => lookUp([rule], one)) && !taken.includes(one.toLowerCase()),
    );
    try {
      this.#learned.set(name, learnElement(undefined, { name, examples: [element], costs }));
    } catch {
      return undefined;
    }
    const wording = this.check(subject, { type, name });
    if (!wording) this.#learned.delete(name);
    return wording;
  }

  check({ intent, is }: Subject, place: Words, scopes: Words[] = []): Wording | undefined {
    const found = findOne({ place, scopes }, intent, this.vocabulary);
    if (!found || !is(found)) return undefined;
    const kind = intent.kind === 'field' ? 'field' : 'element';
    return { kind, place, scopes, rule: intent.kind === 'text' ? undefined : this.#learned.get(place.name ?? '') };
  }
}

/** The likeliest first. */
function scopesOf(element: Element): { parts: Words[][]; beside: Words[] } {
  const candidate = describeCandidate(element);
  const sections = candidate.sections.map((name): Words => ({ type: 'named', name }));
  // The words on a button, or a select's choice, say nothing of which row it is.
  const controls = selectDrawn(rowAround(element) ?? element, 'button, select, input').map((one) => displayText(one));
  const rows = candidate.rows.filter((name) => !controls.includes(name)).map((name): Words => ({ type: 'row', name }));
  // A card is a row too, but a person calls it by its title.
  const parts = [...sections.filter(({ name }) => name === rows[0]?.name), ...rows, ...sections];
  // Words with figures in them are often a date or a count.
  const neighbours = candidate.neighbours.toSorted((a, b) => Number(/\d/.test(a)) - Number(/\d/.test(b)));
  const beside = neighbours.flatMap((name) =>
    (['named', 'right of', 'below', 'near'] as const).map((type): Words => ({ type, name })),
  );
  const pairs = sections.flatMap((section) => rows.map((row) => [section, row]));
  return { parts: [...parts.map((part) => [part]), ...pairs], beside };
}

/**
 * Whether the rows beside the element's have a namesake, seen or not. A button that shows only under the pointer is
 * the only one that is seen now, and in a run the pointer may be on another row.
 */
function isInOtherRows(
  place: Words,
  { element, intent }: Subject,
  vocabulary: Vocabulary,
  unseenOnly = false,
): boolean {
  const row = rowAround(element);
  const others = [row?.previousElementSibling, row?.nextElementSibling].filter((other) => !!other);
  return others.some(
    (other) =>
      areLikeRows(row!, other) &&
      findAmong(place, intent, vocabulary, areaOf(other)).some((found) => !unseenOnly || !isShown(found)),
  );
}
