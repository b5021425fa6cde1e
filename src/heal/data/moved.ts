// Finds records whose tags have changed as well as their names.
import { shapeOf } from '../../resolve/data/cut.js';
import { passes } from '../../resolve/match.js';
import type { RecordRule, ValueField } from '../../rule/data.js';
import type { Fingerprint } from '../../rule/memory.js';
import { classesOf, descendantsOf, type Root } from '../../tree/nodes.js';
import { isStableClass, wordsOf } from '../../tree/tokens.js';
import { readText } from '../../view/text.js';
import { nearText } from '../element/surroundings.js';
import { overlap, surveyOf } from '../element/survey.js';
import { rankLists, UNFAMILIAR, type ListCandidate } from '../list.js';

/**
 * The one list that has the recorded records, or that has their figures and stands right under their heading.
 * An empty list's suggestions come after a notice or a heading of their own.
 */
export function findMoved(
  { fingerprints: records = [], except = [] }: NonNullable<RecordRule['container']>,
  fields: ValueField[],
  root: Root,
): Element[] | undefined {
  const survey = surveyOf(root);
  const figures = fields.filter(({ ways, shapes }) => !ways[0]!.attribute && shapes?.every((own) => own.includes('9')));
  const isTheList = ({ items, record, seen, objection = UNFAMILIAR }: ListCandidate): boolean => {
    if (objection !== UNFAMILIAR || !isUniform(items.map(({ element }) => element))) return false;
    const texts = items.map(({ element }) => wordsOf(readText(element)));
    const samples = ownWordsOf(record);
    const kept = samples.filter((words) => texts.some((text) => words.every((word) => text.join('').includes(word))));
    const hasFigure = ({ shapes }: ValueField): boolean =>
      items.filter(({ element }) => descendantsOf(element).some((inner) => shapes!.includes(shapeOf(readText(inner)))))
        .length *
        2 >=
      items.length;
    const isUnderHeading =
      !!record.section &&
      nearText(survey.texts[items[0]!.from - 1]) === record.section &&
      (record.within ?? '').split(' ')[0] === seen.within!.split(' ')[0];
    return (
      figures.every(hasFigure) &&
      (kept.length > 1 || (isUnderHeading && figures.length > 0 && items.every(({ from, to }) => to - from > 1)))
    );
  };
  const isExcluded = (element: Element): boolean => except.some((test) => passes(element, test));
  // Of one list taken at several levels or in part, the most items and then the outermost are the records.
  const [best, ...others] = rankLists({ records, root, isExcluded }, survey)
    .filter(isTheList)
    .map(({ items }) => items)
    .sort((a, b) => b.length - a.length || a[0]!.index - b[0]!.index);
  const isApart = others.some((items) => !items.some((item) => best!.some((own) => overlap(item, own))));
  return isApart ? undefined : best?.map(({ element }) => element);
}

/** The words of each sample but those that all have, such as a button's, and a last one that was cut short. */
export function ownWordsOf({ samples = [] }: Fingerprint): string[][] {
  const all = samples.map((sample) => wordsOf(sample.replace(/\S*…$/, '')));
  return all
    .map((words) => words.filter((word) => !all.every((other) => other.includes(word))))
    .filter((words) => words.length);
}

/** An advert among the items has a class of its own. */
function isUniform(items: Element[]): boolean {
  const classes = items.map((item) => classesOf(item).filter(isStableClass));
  return classes.every((own) => !own.length) || classes[0]!.some((name) => classes.every((own) => own.includes(name)));
}
