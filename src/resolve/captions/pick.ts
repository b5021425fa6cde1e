// Picks, among the controls that answer to a caption, those that a person would mean.
import { partsOf } from '../../view/composite.js';
import { entryOf } from '../../view/controls.js';
import { faceOf } from '../../view/faces.js';
import { inShownCase } from '../../view/names.js';
import { blockerOf, isDisabled } from '../../view/usable.js';
import { isCounting, type FieldQuery, type Filter } from '../query.js';
import { lowest, uncovered } from '../scopes/best.js';
import type { Claim } from './claims.js';
import type { Match } from './lookup.js';
import { cleanCaption } from './normalize.js';
import type { Outline } from './outline.js';
import { companionsOf, mayHoldValue, MISFIT, misfitOf } from './uses.js';
import { mainText } from './wording.js';

/** A control after the caption's own wins only where the verb suits it better. */
const AS_COMPANION = MISFIT.willDo / 2;

export function pickControls(
  query: FieldQuery,
  page: { claims: Claim[]; outline: Outline },
  given: Match[],
  accepts: Filter,
): Element[] {
  const { use, purpose, index } = query;
  const companions = ({ claim }: Match): Element[] =>
    companionsOf(claim, page.claims, page.outline)
      .map(({ element }) => element)
      .filter(accepts);
  const matches = new Map<Element, Match>();
  const offer = (match: Match, element: Element, extra: number): void => {
    const score = match.score + extra + misfitOf(element, use);
    if (score < (matches.get(element)?.score ?? Infinity)) matches.set(element, { ...match, score });
  };
  for (const match of given) {
    if (accepts(match.element)) offer(match, match.element, 0);
    const suited =
      misfitOf(match.element, use) && !partsOf(match.element).length
        ? companions(match).find((other) => !misfitOf(other, use))
        : undefined;
    if (suited) offer(match, suited, AS_COMPANION);
  }
  const matchOf = (control: Element): Match => matches.get(control)!;
  const isBehind = (control: Element): boolean => !!blockerOf(faceOf(control) ?? control);
  let found = lowest([...matches.keys()], isBehind, (control) => matchOf(control).score);

  if (use && use !== 'check') found = onePerGroup(found);
  if (!isCounting(query))
    found = lowest(
      uncovered(found),
      (control) => !hasCaseOf(query.captions[0]!, matchOf(control).claim),
      (control) => purpose === 'act' && isDisabled(control),
    );
  // "The 2nd" of a caption that stands once counts the controls after it.
  if (index && found.length === 1) {
    const match = matchOf(found[0]!);
    found = [match.element, ...companions(match)];
  } else if (use === 'value' && index === undefined)
    found = found.flatMap((control) => {
      const { claim } = matchOf(control);
      const isDeclared = typeof claim.source === 'string' || !!claim.source.label;
      const others = companionsOf(claim, page.claims, page.outline).filter(
        (other) => mayHoldValue(other, control, isDeclared) && !partsOf(control).includes(other.element),
      );
      return [control, ...others.map(({ element }) => element).filter(accepts)];
    });
  return [...new Set(found.map(entryOf))];
}

/** Any radio button stands for its whole group. */
function onePerGroup(controls: Element[]): Element[] {
  const groupOf = (control: Element): string | undefined =>
    (control.matches('input[type=radio]') && control.getAttribute('name')) || undefined;
  const isSame = (one: Element, other: Element): boolean =>
    groupOf(one) === groupOf(other) && (one as HTMLInputElement).form === (other as HTMLInputElement).form;
  return controls.filter(
    (control, i) => !groupOf(control) || controls.findIndex((other) => isSame(control, other)) === i,
  );
}

function hasCaseOf(caption: string, { source }: Claim): boolean {
  const text = typeof source === 'string' ? source : inShownCase(mainText(source), source.box.parent!.node as Element);
  return cleanCaption(text).includes(cleanCaption(caption));
}
