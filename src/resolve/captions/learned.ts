// Applies field rules to a page: in full on the form that they were learned on, and warily on any other.
import type { Learned } from '../../rule/common.js';
import type { FieldLayout, FieldRule } from '../../rule/field.js';
import { append } from '../../tree/collections.js';
import { passes } from '../match.js';
import { closest, formOf, homeOf } from './boxes.js';
import { RANK, type Claim, type Claims } from './claims.js';
import { exampleTest } from './examples.js';
import { captionTest, pairsOf, widgetTest, type Pair } from './layouts.js';
import { outlineOf, type Box, type Control, type Outline, type Phrase } from './outline.js';
import { settle } from './settle.js';
import { looksOf } from './wording.js';

type Rules = Learned<FieldRule>[];

/** The general method's claims, corrected by the rules. */
export function claimsOf(outline: Outline, rules: Rules, general: Claims = settle(outline)): Claim[] {
  const given = trustedPairs(rules, general);
  let claims = general;
  if (given.some(({ phrase, control }) => general.captioned.get(control) !== phrase)) {
    claims = settle(outline, given);
    // A layout may have met a hint where it expected the caption; the caption then still counts.
    for (const { phrase, control } of given) {
      const old = general.captioned.get(control);
      if (typeof old !== 'object' || claims.taken.has(old)) continue;
      if (old.index < control.index === phrase.index < control.index && looksOf(old) >= looksOf(phrase))
        claims.add(control, old, RANK.secondary);
    }
  }
  const except = rules.flatMap(({ except, examples }) => {
    const isExample = except && exampleTest(examples, outline);
    return isExample && claims.all.some(({ source, control }) => isExample(source, control)) ? except : [];
  });
  return claims.all.filter(({ element }) => !except.some((test) => passes(element, test)));
}

/** The captions of widgets that have no role, and that only a rule can tell for controls. */
export function widgetClaimsOf(document: Document, rules: Rules): Claim[] {
  const layouts = rules.flatMap((rule) => rule.layouts ?? []).filter(widgetTest);
  if (!layouts.length) return [];
  const tests = layouts.map((layout) => widgetTest(layout)!);
  const outline = outlineOf(document, { isWidget: (element) => tests.some((test) => test(element)) });
  return layouts
    .flatMap((layout) => pairsOf(layout, outline))
    .map(({ phrase, control }) => ({ element: control.element, control, source: phrase, rank: RANK.secondary }));
}

function trustedPairs(rules: Rules, general: Claims): Pair[] {
  const { outline, captioned, declared } = general;
  const owners = new Map(Array.from(captioned, ([control, source]) => [source, control]));
  const agrees = ({ phrase, control }: Pair): boolean => captioned.get(control) === phrase;
  const defiesLabel = (pair: Pair): boolean =>
    !agrees(pair) && (declared.has(pair.control) || declared.has(owners.get(pair.phrase)!));
  const known = new Map<string, Pair[]>();
  // The examples themselves, then pairs on their forms, then pairs elsewhere.
  const tiers: [Pair[], Pair[], Pair[]] = [[], [], []];
  for (const { layouts = [], examples } of rules) {
    let isExample: ReturnType<typeof exampleTest> | undefined;
    for (const layout of layouts) {
      const id = JSON.stringify(layout);
      const pairs = known.get(id) ?? pairsOf(layout, outline);
      known.set(id, pairs);
      if (!pairs.length) continue;
      const recorded = pairs.filter(({ phrase, control }) =>
        (isExample ??= exampleTest(examples, outline))(phrase, control),
      );
      tiers[0].push(...recorded);
      const homes = new Set(recorded.map((pair) => formOf(pair.control) ?? regionOf(pair)));
      const regions = new Map<Box, Pair[]>();
      const beatsLabels = recorded.some(defiesLabel);
      for (const pair of pairs) {
        const atHome = homes.has(formOf(pair.control) ?? regionOf(pair));
        if (defiesLabel(pair) && !(atHome && beatsLabels)) continue;
        if (atHome) tiers[1].push(pair);
        else append(regions, regionOf(pair), pair);
      }
      for (const region of regions.values())
        if (!region.every(agrees) && explainsBetter(region, layout, general, owners)) tiers[2].push(...region);
    }
  }
  return withoutRivals(tiers);
}

/** On a strange form a layout counts only if it leaves no caption or control worse off, and something speaks for it. */
function explainsBetter(
  pairs: Pair[],
  layout: FieldLayout,
  { captioned }: Claims,
  owners: Map<unknown, Control>,
): boolean {
  const paired = new Set(pairs.flatMap(({ phrase, control }) => [phrase, control]));
  const isCaption = captionTest(layout);
  let [gains, moves] = [false, false];
  for (const { phrase, control } of pairs) {
    const [old, owner] = [captioned.get(control), owners.get(phrase)];
    if (old === phrase) continue;
    if (owner && !paired.has(owner)) return false;
    if (typeof old === 'object' && !paired.has(old) && (isCaption(old) || looksOf(old) > looksOf(phrase))) return false;
    gains ||= !old;
    moves ||= !!owner;
  }
  return gains || (moves && !!layout.caption?.includes('.'));
}

/** An earlier tier wins. Within a tier, layouts that disagree leave the matter to the general method. */
function withoutRivals(tiers: Pair[][]): Pair[] {
  const used = new Set<Phrase | Control>();
  return tiers.flatMap((tier) => {
    const open = tier.filter(({ phrase, control }) => !used.has(phrase) && !used.has(control));
    const rivals = new Map<Phrase, Control[]>();
    for (const { phrase, control } of open) append(rivals, phrase, control);
    return open.filter(({ phrase, control }) => {
      if (used.has(control) || rivals.get(phrase)!.some((other) => other !== control)) return false;
      return used.add(phrase).add(control);
    });
  });
}

/** The smallest box in which a pair has neighbours. */
function regionOf({ phrase }: Pair): Box {
  const home = homeOf(phrase);
  return closest(home, (box) => box.controls > 1) ?? home;
}
