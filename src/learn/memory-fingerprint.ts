// Takes the fingerprint of one element or list, with those of its look-alikes.
import { scoreOf } from '../heal/element/chances.js';
import { compare } from '../heal/element/evidence.js';
import { shortlist } from '../heal/element/shortlist.js';
import { see, type Seen } from '../heal/element/surroundings.js';
import { overlap, type Survey } from '../heal/element/survey.js';
import { familyOf, nameOf, traitsOf } from '../heal/element/traits.js';
import { lookOfList, rankLists } from '../heal/list.js';
import { recordOutline } from '../heal/outline/read.js';
import { hasLetters } from '../resolve/similarity.js';
import type { Fingerprint, Look } from '../rule/memory.js';
import { documentOf } from '../tree/nodes.js';
import { areLikeRows, isMenu } from '../view/rows.js';
import { hasLayout } from '../view/style.js';
import { rowKeysOf } from './row-keys.js';

const MAX_LOOK_ALIKES = 3;
/** An element that scores less than this could not be mistaken for the target. */
const LOOK_ALIKE_SCORE = -3;
const ROW_KEYS = 2;
const NEAREST_TEXTS = 4;
/** A look-alike gets one line of the rule file, filled with its differences in this order. */
const LOOK_ALIKE_LENGTH = 110;
const TELLING_TRAITS: (keyof Look)[] = [
  'text',
  'label',
  'caption',
  'icon',
  'row',
  'section',
  'names',
  'placeholder',
  'does',
  'href',
  'twin',
  'classes',
  'role',
  'tag',
  'before',
  'after',
  'within',
];
/** What differs from row to row, and so is no part of a target with holes. */
const ROW_TRAITS = { caption: '', before: '', after: '', section: '', twin: '', row: '', box: '', inRows: undefined };

export interface Sighting {
  kind: 'element' | 'list';
  /** The rule's name, which may say which row is meant. */
  name?: string;
  /** Of the page as it is now, if one is at hand. */
  survey?: Survey;
  /** The examples given on this page. */
  examples: Element[];
  /** All that the rule takes on this page, the examples included. */
  members: Element[];
  counterExamples: Element[];
  /** Whether the rule has a hole, so that the row or card around the target is not part of what it is. */
  hasHoles: boolean;
  /** Whether the learner took the sightings to mean a place in a list, whatever stands there. */
  isSlot?: boolean;
  /** The examples are values, whose text a test asserts. */
  isValue?: boolean;
}

export function elementFingerprint(example: Element, sighting: Sighting, survey: Survey): Fingerprint {
  const node = survey.nodeOf(example);
  if (!node) return { tag: example.localName };
  const record = (seen: Seen): Fingerprint => ({
    ...lookOf(seen, survey, sighting.name),
    ...(sighting.hasHoles && ROW_TRAITS),
    ...(sighting.isValue && seen.caption && { text: '', anyText: true }),
  });
  const target = record(see(node, survey));
  // The same thing in other rows is the target too, where a hole names the row.
  const own = sighting.hasHoles ? survey.twinsOf(node) : [node];
  const members = new Set([...sighting.members, ...sighting.examples, ...own.map(({ element }) => element)]);
  const memberNodes = survey.nodes.filter(({ element }) => members.has(element));
  const refused = sighting.counterExamples.flatMap((element) => survey.nodeOf(element) ?? []);
  const others = survey.nodes.filter(
    (other) => !members.has(other.element) && (!sighting.hasHoles || other.parent === node.parent),
  );

  const ranked = [...new Set([...refused, ...shortlist(target, survey, others)])]
    .filter((other) => refused.includes(other) || !memberNodes.some((member) => overlap(member, other)))
    .filter((other) => familyOf(traitsOf(other.element)) === familyOf(target))
    .map((other) => see(other, survey))
    .map((seen) => ({ seen, score: refused.includes(seen.node) ? Number.MAX_VALUE : scoreOf(compare(target, seen)) }))
    .filter(({ score }) => score > LOOK_ALIKE_SCORE)
    .sort((a, b) => b.score - a.score);
  const lookAlikes = ranked
    .filter(({ seen }, i) => !ranked.slice(0, i).some((better) => overlap(better.seen.node, seen.node)))
    .slice(0, MAX_LOOK_ALIKES)
    .map(({ seen }) => differences(target, record(seen)));
  const place = sighting.hasHoles || !hasLayout(example) ? {} : recordOutline(node, survey);
  return { ...withoutBlanks({ ...target, lookAlikes }), ...place };
}

export function listFingerprint({ examples, members }: Sighting, survey: Survey): Fingerprint {
  const taken = new Set([...examples, ...members]);
  const items = survey.nodes.filter(({ element }) => taken.has(element));
  if (!items.length) return { tag: examples[0]!.localName };
  const target = lookOfList(items, survey);
  const isExcluded = (element: Element): boolean => taken.has(element);
  const lookAlikes = rankLists({ records: [target], root: documentOf(examples[0]!), isExcluded }, survey)
    .filter(({ seen }) => seen.tag === target.tag)
    .filter((other) => !items.some((item) => overlap(item, other.items[0]!)))
    .slice(0, MAX_LOOK_ALIKES - 1)
    .map(({ seen }) => differences(target, seen));
  return withoutBlanks({ ...target, lookAlikes });
}

function lookOf(
  { node, scope, holdsControl, titles, otherTitles: _, around, ...look }: Seen,
  survey: Survey,
  name?: string,
): Fingerprint {
  const twins = survey.twinsOf(node);
  const place = twins.indexOf(node);
  const neighbours = [twins[place - 1], twins[place + 1]].flatMap((twin) => (twin ? see(twin, survey) : []));
  if (!neighbours.length) return look;
  const inRows =
    !isMenu(scope.element) &&
    !isPanel(scope.element, twins.length) &&
    neighbours.some((other) => areLikeRows(other.scope.element, scope.element));
  const common = neighbours.flatMap((other) => [...other.titles, ...other.around]);
  const own = inRows ? [...titles, ...around] : around.slice(0, NEAREST_TEXTS);
  const isUsable = (text: string): boolean => text !== look.label && !text.includes(' | ');
  const telling = [...new Set(own)].filter((text) => !common.includes(text) && isUsable(text));
  // Words outlast numbers, and what the page says once names a row better than a status that others share.
  const merit = (text: string): number =>
    2 * Number(hasLetters(text)) + Number(survey.texts.indexOf(text) === survey.texts.lastIndexOf(text));
  const best = Math.max(...telling.map(merit));
  const keys = rowKeysOf(node, survey, name).flatMap(({ text }) => (isUsable(text) ? text : []));
  const row = [...new Set([...keys, ...telling.filter((text) => merit(text) === best)])].slice(0, ROW_KEYS).join(' | ');
  return { ...look, row, inRows: (inRows && !!row) || undefined };
}

/** Two forms side by side are no rows of a list: their texts are the page's own words, which a redesign changes. */
function isPanel(box: Element, count: number): boolean {
  return (
    box.localName === 'form' ||
    (count === 2 &&
      !/^(tr|li|article)$/.test(box.localName) &&
      !box.hasAttribute('class') &&
      !box.querySelector?.('h1, h2, h3, h4, h5, h6'))
  );
}

function differences(target: Look, other: Fingerprint): Partial<Look> {
  let kept: Partial<Look> = {};
  // A neighbour moves into the place of a target that is gone, so its box is left out where its words can tell it.
  const isTwin = nameOf(target) === nameOf(other) && target.icon === other.icon && !other.inRows;
  const staysPut = isTwin || (!other.inRows && target.within !== other.within);
  for (const trait of staysPut ? (['box', ...TELLING_TRAITS] as const) : TELLING_TRAITS) {
    const more = { ...kept, [trait]: other[trait] ?? '' };
    const fits = JSON.stringify(more, null, 1).length <= LOOK_ALIKE_LENGTH;
    if (fits && (target[trait] ?? '') !== more[trait]) kept = more;
  }
  return kept;
}

function withoutBlanks(fingerprint: Fingerprint): Fingerprint {
  const filled = Object.entries(fingerprint).filter(([, value]) => (Array.isArray(value) ? value.length : value));
  return Object.fromEntries(filled) as Fingerprint;
}
