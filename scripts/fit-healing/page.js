// Runs in a corpus page: learns rules, and gathers the evidence on their candidates.
import { hitsOf } from '../../src/heal/element/exact.ts';
import { rank } from '../../src/heal/element/rank.ts';
import { healSearchFor, searchFor } from '../../src/heal/index.ts';
import { learnElement } from '../../src/learn/element.ts';
import { previewOf } from '../../src/tree/text.ts';
import { forgetAnswers } from '../../src/view/style.ts';

/** Candidates below these in score never matter. */
const KEPT = 14;

const at = (path) => document.evaluate(path, document, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;

/** Null where nothing can be learned. */
export function learn(path) {
  try {
    return learnElement(undefined, { name: 'target', examples: [at(path)] });
  } catch {
    return null;
  }
}

/** With `deleted`, the accepted elements are out of the page meanwhile. */
export function sample(rule, paths, deleted) {
  const accepted = paths.map(at);
  const outermost = accepted.filter((one) => !accepted.some((other) => other !== one && other.contains(one)));
  const marks = deleted ? outermost.map((element) => [element, document.createComment('')]) : [];
  for (const [element, mark] of marks) element.replaceWith(mark);
  forgetAnswers();
  const search = searchFor(rule, document);
  const { proofs, first, isPlain } = hitsOf(search);
  const { isExcluded } = healSearchFor(rule, document);
  const contenders = rank({ ...search, proofs })
    .filter(({ isHit, element }, i) => i < KEPT || isHit || accepted.includes(element))
    .map(({ element, evidence, objection, thing, isHit, keepsSlot }) => ({
      evidence: Object.fromEntries(Object.entries(evidence).filter(([, value]) => value)),
      objection,
      thing,
      isHit,
      keepsSlot,
      isNamesake: isExcluded(element),
      isRight: accepted.includes(element),
      preview: previewOf(element),
    }));
  for (const [element, mark] of marks) mark.replaceWith(element);
  return {
    contenders,
    plain: isPlain ? { isRight: accepted.includes(first[0]), preview: previewOf(first[0]) } : undefined,
  };
}
