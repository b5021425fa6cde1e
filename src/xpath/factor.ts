// Shortens a union without changing what it selects, by saying its common parts once.
import { mergeSteps, mergeTails } from './factor-steps.js';
import { asXPath } from './language.js';
import { errorAt } from './parse.js';
import { branchesOf, counts, printBranch, printStep, type Branch } from './print.js';
import { isGap, operandsOf, parseXPath, type Expression, type SyntaxStep } from './syntax.js';

const UNION = ' | ';

/** Branches with the same key may become one. */
interface Factoring {
  keyOf(branch: Branch): string | undefined;
  merge(branches: Branch[]): Branch | undefined;
}

/**
 * XPath 1.0 that selects exactly what the given XPath or CSS selectors select together, in any document.
 * @throws If a part cannot be written in XPath 1.0.
 */
export function shortenXPath(selectors: string | string[]): string {
  const branches = [selectors].flat().flatMap((selector) => {
    const union = parseXPath(asXPath(selector));
    const odd = operandsOf(union, '|').find(({ kind }) => /^(operation|string|number|negative)$/.test(kind));
    if (odd) throw errorAt(odd.span, 'Only paths can be shortened, and this is none:');
    return branchesOf(union);
  });
  return printAll(shorten(branches));
}

/** Each round makes the one merge that saves the most. */
function shorten(given: Branch[]): Branch[] {
  let branches = [...new Map(given.map((branch) => [printBranch(branch), branch])).values()];
  branches = branches.filter((branch) => !branches.some((other) => covers(other, branch)));
  for (;;) {
    const longest = Math.max(...branches.map(({ steps }) => steps.length));
    const [best] = Array.from({ length: longest }, (_, at) => [atStep(at), afterGap(at), byEnding(at + 1)])
      .flat()
      .flatMap((factoring) => mergesBy(factoring, branches))
      .sort((a, b) => b.saved - a.saved);
    if (!best || best.saved < 0) return branches;
    branches = branches.flatMap((branch) =>
      branch === best.group[0] ? best.merged : best.group.includes(branch) ? [] : branch,
    );
  }
}

function mergesBy(factoring: Factoring, branches: Branch[]): { group: Branch[]; merged: Branch; saved: number }[] {
  const groups = new Map<string, Branch[]>();
  for (const branch of branches) {
    const key = factoring.keyOf(branch);
    if (key !== undefined) groups.set(key, [...(groups.get(key) ?? []), branch]);
  }
  return [...groups.values()].flatMap((group) => {
    const merged = group.length > 1 && factoring.merge(group);
    return merged ? { group, merged, saved: sizeOf(group) - sizeOf([merged]) } : [];
  });
}

/** `P/a/Q | P/b/Q` is `P/*[self::a or self::b]/Q`. */
function atStep(at: number): Factoring {
  return {
    keyOf({ absolute, steps }) {
      const step = steps[at];
      return step && 'axis' in step ? keyFor(absolute, step.axis, ...steps.toSpliced(at, 1)) : undefined;
    },
    merge(group) {
      const step = mergeSteps(group.map(({ steps }) => steps[at]!));
      return step && { ...group[0]!, steps: group[0]!.steps.with(at, step) };
    },
  };
}

/** `P//a | P//b/c` is `P//*[self::a or self::c/parent::b]`. */
function afterGap(at: number): Factoring {
  return {
    keyOf: ({ absolute, steps }) =>
      isGap(steps[at]) && steps[at + 1] ? keyFor(absolute, ...steps.slice(0, at)) : undefined,
    merge(group) {
      const { absolute, steps } = group[0]!;
      const tails = group.map((branch) => branch.steps.slice(at + 1));
      const step = mergeTails(tails, steps[at - 1], absolute);
      return step && { absolute, steps: [...steps.slice(0, at + 1), step] };
    },
  };
}

/** `P/Q | R/Q` is `(P | R)/Q`. */
function byEnding(length: number): Factoring {
  return {
    keyOf({ steps }) {
      // After a bracket, Chromium's `//` gives a node twice when one branch's node lies inside another's.
      const descends = steps.slice(-length).some((step) => 'axis' in step && step.axis.startsWith('descendant'));
      return steps.length > length && !isGap(steps.at(-length - 1)) && !descends
        ? keyFor(...steps.slice(-length))
        : undefined;
    },
    merge(group) {
      const { steps } = group[0]!;
      const { span } = steps[0]!;
      const starts = group.map((branch) => ({ ...branch, steps: branch.steps.slice(0, -length) }));
      const parts = starts.map((branch): Expression => ({ kind: 'path', ...branch, span }));
      const union = parts.reduce((left, right) => ({ kind: 'operation', operator: '|', left, right, span }));
      return { absolute: false, steps: [{ group: union, predicates: [], span }, ...steps.slice(-length)] };
    },
  };
}

/** True if `narrow` only adds predicates to `wide`, or names what it leaves open. */
function covers(wide: Branch, narrow: Branch): boolean {
  if (wide === narrow || wide.absolute !== narrow.absolute || wide.steps.length !== narrow.steps.length) return false;
  return wide.steps.every((step, i) => {
    const other = narrow.steps[i]!;
    const named = 'axis' in step && 'axis' in other && step.test === '*' && !other.test.endsWith('()');
    const opened = named && !step.predicates.some(counts) ? { ...other, test: '*' } : other;
    return printStep({ ...opened, predicates: other.predicates.slice(0, step.predicates.length) }) === printStep(step);
  });
}

function keyFor(...parts: (SyntaxStep | string | boolean)[]): string {
  return JSON.stringify(parts.map((part) => (typeof part === 'object' ? printStep(part) : part)));
}

/** The words that XPath 1.0 needs to say `(a|b)` are not counted: they are no reason to say a beginning twice. */
function sizeOf(branches: Branch[]): number {
  return printAll(branches).replace(/self::|position\(\)=/g, '').length;
}

function printAll(branches: Branch[]): string {
  return branches.map(printBranch).join(UNION);
}
