// Learns how a page lays out its captions and controls.
import { formOf } from '../resolve/captions/boxes.js';
import type { Claim } from '../resolve/captions/claims.js';
import { exampleTest, identityOf } from '../resolve/captions/examples.js';
import type { Field } from '../resolve/captions/index.js';
import { pairsOf } from '../resolve/captions/layouts.js';
import { claimsOf } from '../resolve/captions/learned.js';
import { namesOf } from '../resolve/captions/lookup.js';
import { captionKey, cleanCaption } from '../resolve/captions/normalize.js';
import { outlineOf, type Outline } from '../resolve/captions/outline.js';
import { settle } from '../resolve/captions/settle.js';
import { passes } from '../resolve/match.js';
import type { Learned } from '../rule/common.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { FieldExample, FieldLayout, FieldRule } from '../rule/field.js';
import { descendantsOf, documentOf } from '../tree/nodes.js';
import { previewOf } from '../tree/text.js';
import { isControl } from '../view/controls.js';
import { locateExample, type Located } from './field-example.js';
import { exceptionFor } from './field-except.js';
import { layoutOf, takes, widgetStepOf } from './field-layout.js';
import { remember } from './memory.js';

const NEIGHBOURS_KEPT = 4;
/** Longer captions are sentences, which say nothing short about a form. */
const LONGEST_NEIGHBOUR = 40;

/** Adds examples and counter-examples, all from one page, to a field rule. */
export function learnField(
  previous: Learned<FieldRule> | undefined,
  examples: Field[],
  counterExamples: Element[],
): Learned<FieldRule> {
  const { layouts: oldLayouts = [], except: oldExcept = [], examples: oldExamples = [] } = previous ?? {};
  const first = examples[0]?.control ?? counterExamples[0];
  if (!first) return previous ?? { kind: 'field' };
  const widgets = new Map(examples.map(({ control }) => [control, isBare(control) && widgetStepOf(control)]));
  const steps = new Set(widgets.values());
  const isWidget = [...steps].some(Boolean) ? (element: Element) => steps.has(widgetStepOf(element) ?? '') : undefined;
  const outline = outlineOf(documentOf(first), { isWidget });
  const general = settle(outline);
  const located = examples.map((example) => locateExample(example, general));
  const earlier = previous ? earlierExamples(previous, claimsOf(outline, [previous], general), outline) : [];
  const all = [...earlier, ...located];

  const layouts = [...oldLayouts];
  for (const { phrase, control } of located) {
    if (!phrase || layouts.some((layout) => takes(layout, { phrase, control }, outline))) continue;
    const layout = layoutOf({ phrase, control }, outline, widgets.get(control.element) || undefined);
    if (layout) layouts.push(layout);
  }
  refuseConflicts(all, layouts, outline);

  const except = [...oldExcept];
  for (const { caption, element } of all)
    if (counterExamples.includes(element) || oldExcept.some((test) => passes(element, test)))
      throw new LikewiseError(
        `The example ${quote(caption)} conflicts with the counter-example ${previewOf(element)}: they are the same control. Remove one.`,
      );
  const [wanted, controls] = [all, outline.controls].map((list) => list.map(({ element }) => element));
  for (const element of counterExamples)
    if (!except.some((test) => passes(element, test))) except.push(exceptionFor(element, wanted!, controls!));

  const bare = located.map(({ caption, shown, control }) => ({
    caption: cleanCaption(caption) || caption,
    ...(shown !== undefined && { shown }),
    control: identityOf(control, outline),
  }));
  const claims = claimsOf(outline, [{ kind: 'field', layouts, except, examples: [...oldExamples, ...bare] }], general);
  const recorded = [...oldExamples];
  for (const [i, example] of bare.entries())
    if (
      !recorded.some(
        (old) =>
          old.control === example.control &&
          old.shown === example.shown &&
          captionKey(old.caption) === captionKey(example.caption),
      )
    )
      recorded.push({ ...example, ...memoryOf(located[i]!, claims) });
  return { kind: 'field', ...(layouts.length && { layouts }), ...(except.length && { except }), examples: recorded };
}

/** Neither a control, nor around one, nor a label: it can only be a widget with no role. */
function isBare(element: Element): boolean {
  return element.localName !== 'label' && ![element, ...descendantsOf(element)].some(isControl);
}

/** The examples of earlier lessons that are on this page. */
function earlierExamples({ examples }: Learned<FieldRule>, claims: Claim[], outline: Outline): Located[] {
  const isExample = exampleTest(examples, outline);
  return claims.flatMap(({ source, control, element }) => {
    const caption = isExample(source, control)?.caption;
    return caption ? [{ caption, element, control, phrase: typeof source === 'string' ? undefined : source }] : [];
  });
}

function refuseConflicts(examples: Located[], layouts: FieldLayout[], outline: Outline): void {
  const pairs = layouts.map((layout) => pairsOf(layout, outline));
  const pairsLike = ({ phrase, control }: Located): (typeof pairs)[number] | undefined =>
    pairs.find((found) => found.some((pair) => pair.phrase === phrase && pair.control === control));
  const misleads = (one: Located, other: Located): boolean =>
    !!pairsLike(one)?.some(({ phrase, control }) => (phrase === other.phrase) !== (control === other.control));
  for (const [i, other] of examples.entries())
    for (const one of examples.slice(0, i)) {
      if (!one.phrase || !other.phrase) continue;
      const [samePhrase, sameControl] = [one.phrase === other.phrase, one.control === other.control];
      // A column heading is rightly shared by the controls under it.
      const isShared =
        samePhrase &&
        one.control.line !== other.control.line &&
        /^t[hd]$/.test(one.phrase.box.parent!.tag) &&
        one.control.box.parent!.place === other.control.box.parent!.place;
      const why = samePhrase
        ? !sameControl && !isShared && 'one caption cannot belong to two controls'
        : sameControl
          ? 'one control cannot have both captions'
          : misleads(one, other) &&
            misleads(other, one) &&
            "by the layout of each, the other's caption belongs to another control";
      if (why)
        throw new LikewiseError(
          `The examples ${quote(one.caption)} (${previewOf(one.element)}) and ${quote(other.caption)} (${previewOf(other.element)}) conflict: ${why}. ` +
            'Correct one of them, or learn the rule anew with `replace: true`.',
        );
    }
}

/** What a heal needs. The neighbours' captions do the work of look-alikes, in far fewer lines. */
function memoryOf({ element, control }: Located, claims: Claim[]): Pick<FieldExample, 'beside' | 'fingerprints'> {
  const farness = (claim: Claim): number => Math.abs(claim.control.index - control.index);
  const near = claims
    .filter(
      (claim) =>
        claim.element !== element &&
        claim.control.visible >= control.visible &&
        formOf(claim.control) === formOf(control),
    )
    .sort((a, b) => farness(a) - farness(b));
  const kept = new Set([...new Set(near.map((claim) => claim.element))].slice(0, NEIGHBOURS_KEPT));
  const beside = [...namesOf(near.filter((claim) => kept.has(claim.element))).values()].filter(
    ({ length }) => length <= LONGEST_NEIGHBOUR,
  );
  const sighting = { examples: [element], members: [element], counterExamples: [], hasHoles: false };
  const { fingerprints } = remember(undefined, { kind: 'element', ...sighting });
  return { ...(beside.length && { beside }), fingerprints: fingerprints?.map(({ lookAlikes: _, ...own }) => own) };
}
