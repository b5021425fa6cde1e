// Spots the elements that stand where a list's members do but are none: sub-headings, header rows, notes at the ends.
import { passes } from '../resolve/match.js';
import type { Test } from '../rule/path.js';
import { childrenOf, descendantsOf } from '../tree/nodes.js';
import { textOf } from '../tree/text.js';
import { wordsOf } from '../tree/tokens.js';
import { testOf } from './describe.js';
import { distinct } from './merge.js';

const HEADING_WORD = /^(sub)?(title|head|heading|header|headline|caption|divider|separator)$/;
const HEADING_TAG = /^h[1-6]$/;
/** What editors put into an empty paragraph. */
const NO_BREAK_SPACE: Test = { text: '\u00a0' };
const EMPHASIS = /^(b|strong|u|span)$/;
/** The examples must span this share of the candidates before those beyond them count as suspect. */
const SPANNED_SHARE = 0.6;
const LEAST_SPANNED = 4;

/** Keeps out what any list may hold on another page, even if it does not here: spacers and header rows. */
export function guardOf(examples: Element[]): Test {
  const all = (test: Test): boolean => examples.every((example) => passes(example, test));
  const hasCells: Test = { has: [[{ axis: 'child', tag: 'td' }]] };
  // An empty cell stays, since it keeps its column in step with the others.
  const worded = all({ text: true, not: [{ tag: 'td' }, NO_BREAK_SPACE] });
  return {
    ...(worded && { text: true }),
    ...(worded && all({ tag: 'p' }) && { not: [NO_BREAK_SPACE] }),
    ...(all(hasCells) && hasCells),
  };
}

/** Tests that outliers among `candidates` pass and that no example does. Candidates are in document order. */
export function outlierTests(candidates: Element[], examples: Element[]): Test[] {
  const places = examples.map((example) => candidates.indexOf(example));
  const spanned = candidates.slice(Math.min(...places), Math.max(...places) + 1);
  const beyond = spanned.length >= Math.max(LEAST_SPANNED, candidates.length * SPANNED_SHARE);
  const marks = distinct(
    candidates.flatMap((candidate) => [...headingMarksOf(candidate), ...emphasisOf(candidate, examples)]),
  ).filter((test) => candidates.filter((candidate) => passes(candidate, test)).length < candidates.length / 2);
  const isUnseen = (test: Test, among: Element[]): boolean => !among.some((element) => passes(element, test));
  const inSpan = new Set(spanned);
  const oddities = beyond
    ? distinct(candidates.filter((candidate) => !inSpan.has(candidate)).flatMap(blockChildrenOf))
    : [];
  return [...marks.filter((test) => isUnseen(test, examples)), ...oddities.filter((test) => isUnseen(test, spanned))];
}

function headingMarksOf(element: Element): Test[] {
  const named = testOf(element).classes?.find((name) => wordsOf(name).some((word) => HEADING_WORD.test(word)));
  if (named) return [{ classes: [named] }];
  const heading = descendantsOf(element).find((inner) => HEADING_TAG.test(inner.localName));
  return heading && textOf(heading) === textOf(element) ? [{ has: [[{ tag: heading.localName }]] }] : [];
}

/** A line that is all in bold, among lines that are not, heads those below it. */
function emphasisOf(element: Element, examples: Element[]): Test[] {
  const wrapper = childrenOf(element).find((child) => textOf(child) !== '');
  const isLine =
    /^(li|p)$/.test(element.localName) || examples.every(({ parentNode }) => parentNode === element.parentNode);
  if (!wrapper || !isLine || !EMPHASIS.test(wrapper.localName) || textOf(wrapper) !== textOf(element)) return [];
  if (!examples.every((example) => passes(example, { ownText: true }))) return [];
  // A plain span is no emphasis: editors wrap whole lines in one.
  const { classes } = testOf(wrapper);
  if (wrapper.localName === 'span' && !classes) return [];
  return [
    {
      has: [[{ axis: 'child', tag: wrapper.localName, ...(classes && { classes }) }]],
      not: [{ ownText: true }, { has: [[{ tag: 'a' }]] }],
    },
  ];
}

/** Inline markup comes and goes within a list; a block inside marks another kind of thing. */
function blockChildrenOf(element: Element): Test[] {
  return childrenOf(element)
    .filter(({ localName }) => /^(div|table|form|ul|ol|select|button|input)$/.test(localName))
    .map(({ localName }) => ({ has: [[{ axis: 'child', tag: localName }]] }));
}
