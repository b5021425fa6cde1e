// Resolves a rule: by its selectors first, and by similarity when they miss.
import { findAll, passes } from '../resolve/match.js';
import type { Filter } from '../resolve/query.js';
import type { Learned } from '../rule/common.js';
import type { ElementRule, ListRule } from '../rule/element.js';
import type { HoleValues } from '../rule/path.js';
import { toXPath } from '../rule/to-xpath.js';
import type { Root } from '../tree/nodes.js';
import { perTick } from '../view/style.js';
import { findElement } from './element/exact.js';
import type { Search } from './element/search.js';
import { healElement, healList, type Healed, type Verdict } from './verdict.js';

export type { Healed };
export type Locating = Learned<ElementRule | ListRule>;

const verdicts = perTick((_: Locating): { root: Root; values?: HoleValues; verdict: Verdict }[] => []);

/** What the selectors find that still looks like the target. Several hits of an element rule are a tie. */
export function findExact(rule: Locating, root: Root, values?: HoleValues, accepts?: Filter): Element[] {
  const search = searchFor(rule, root, values, accepts);
  if (rule.kind === 'element') return findElement(search);
  for (const path of rule.selectors) {
    const items = findAll(path, root, values).filter((item) => !search.isExcluded(item));
    if (items.length) return items;
  }
  return [];
}

/** The target after a change, if one candidate is safely it. */
export function findHealed(rule: Locating, root: Root, values?: HoleValues): Healed | undefined {
  return verdictOn(rule, root, values).healed;
}

/** The few likeliest candidates, for a person to choose from. */
export function findProposed(rule: Locating, root: Root, values?: HoleValues): Healed[] {
  const { healed, proposals = [] } = verdictOn(rule, root, values);
  return healed ? [healed] : proposals;
}

/** What was tried, and what came closest. */
export function explainMiss(rule: Locating, root: Root, values?: HoleValues): string {
  const tried = rule.selectors.map((path) => {
    const count = findAll(path, root, values).length;
    return `\n  ${toXPath(path, values)} (${count ? `${count} found, not taken` : 'nothing found'})`;
  });
  return `Tried:${tried.join('')}\n${verdictOn(rule, root, values).explanation}`;
}

/** The explanation of one miss asks three times. */
export function verdictOn(rule: Locating, root: Root, values?: HoleValues): Verdict {
  const known = verdicts(rule);
  const same = known.find((other) => other.root === root && other.values === values);
  if (same) return same.verdict;
  known.push({ root, values, verdict: judge(rule, root, values) });
  return known.at(-1)!.verdict;
}

function judge(rule: Locating, root: Root, values?: HoleValues): Verdict {
  if (!rule.fingerprints?.length)
    return { explanation: 'The rule has no fingerprints to search by. Learn it from an example to give it some.' };
  if (rule.kind === 'list') return healList(searchFor(rule, root, values));
  return healElement(healSearchFor(rule, root, values));
}

/** A heal never goes where the target's namesakes stood. */
export function healSearchFor(rule: Learned<ElementRule>, root: Root, values?: HoleValues): Search {
  const elsewhere = rule.namesakesIn?.map((box) => ({ has: [[{ axis: 'ancestor' as const, ...box }]] })) ?? [];
  return searchFor({ ...rule, except: [...(rule.except ?? []), ...elsewhere] }, root, values);
}

export function searchFor(
  { selectors, fingerprints = [], except = [] }: Locating,
  root: Root,
  values?: HoleValues,
  accepts?: Filter,
): Search {
  return {
    records: fingerprints,
    selectors,
    root,
    values,
    isExcluded: (element) => except.some((test) => passes(element, test)) || accepts?.(element) === false,
  };
}
