// Learns the rule for a list of like things.
import { findAll, matcher } from '../resolve/match.js';
import type { Learned } from '../rule/common.js';
import type { ListRule } from '../rule/element.js';
import type { Path } from '../rule/path.js';
import { HTML_NAMESPACE } from '../tree/namespaces.js';
import { documentOf } from '../tree/nodes.js';
import { constraintsOf, type Constraint } from './constraints.js';
import { ignoredOf } from './describe.js';
import { addTraces, isExcepted, portraitOf, refind, traceOf, type Traces } from './examples.js';
import type { Lesson } from './lesson.js';
import { groupsOf, type Group } from './members.js';
import { remember } from './memory.js';
import { conditionsOf } from './merge.js';
import { minimize, selectorOf } from './minimize.js';
import { branchesOf, unite } from './union.js';

/** Attributes that hold an item's content. Only that they are there says something about its kind. */
const CONTENT_ATTRIBUTE = /^(href|src|alt|title|datetime|content|value|aria-label)$/;
const ANCHORS_TRIED = 4;

export function learnList(previous: Learned<ListRule> | undefined, lesson: Lesson): Learned<ListRule> {
  const { counterExamples = [], costs } = lesson;
  const traces = addTraces(
    previous,
    lesson,
    lesson.examples.map((example) => traceOf(portraitOf(example))),
  );
  const anchor = (lesson.examples[0] ?? counterExamples[0])!;
  const page = documentOf(anchor);
  const earlier = refind(previous?.examples, anchor);
  const examples = [...new Set([...earlier, ...lesson.examples])];
  const learnHere = (): Path[] => groupsOf(examples, costs).map((group) => selectorFor(group, traces, page));

  let selectors = previous?.selectors ?? [];
  if (!previous || earlier.length === previous.examples?.length) selectors = [unite(learnHere())];
  else if (!examples.every(matcher(selectors[0]!)))
    selectors = [unite([...branchesOf(selectors[0]!), ...learnHere()]), ...selectors.slice(1)];

  const members = findAll(selectors[0]!, page).filter((member) => !isExcepted(member, traces));
  const ignored = { ...previous?.ignored, ...(lesson.examples[0] && ignoredOf(lesson.examples[0])) };
  return {
    kind: 'list',
    selectors,
    ...traces,
    ...(Object.keys(ignored).length && { ignored }),
    ...remember(previous, { kind: 'list', examples: lesson.examples, members, counterExamples, hasHoles: false }),
  };
}

function selectorFor({ shape, members, check }: Group, traces: Traces, page: Document): Path {
  const wanted = new Set(members);
  const unwanted = findAll(selectorOf(shape, []), page).filter(
    (other) => !wanted.has(other) && !isExcepted(other, traces),
  );
  const offers = constraintsOf(shape).filter(
    (offer) => !isContent(offer) && members.every(matcher(selectorOf(shape, [offer]))),
  );
  // A bare `//li` may be exact on this page, but on no other. So a list always stands on something with a name.
  // In XML, tags are such names.
  const isHtml = members[0]?.namespaceURI === HTML_NAMESPACE || page.contentType === 'text/html';
  const anchors = offers.filter(({ test }) => isHtml && conditionsOf(test).length).sort((a, b) => a.cost - b.cost);
  const starts = anchors.length
    ? anchors.slice(0, ANCHORS_TRIED).map((offer) => [offer])
    : [offers.filter(({ parent }) => parent).slice(-1)];
  const [best] = starts
    .map((required) =>
      minimize(shape, offers, unwanted, [...required, { step: shape.length - 1, test: check, cost: 0 }]),
    )
    .sort((a, b) => a.strays.length - b.strays.length || a.cost - b.cost);
  const { constraints } = best!;
  // A bare div or span may have more of its kind inside on another page, so it is tied to a named parent.
  const last = shape.length - 1;
  const named = (index: number): boolean => constraints.some((kept) => kept.step === index && anchors.includes(kept));
  const isLoose = /^(div|span)$/.test(String(shape[last]!.tag)) && !named(last) && named(last - 1);
  return selectorOf(shape, [
    ...constraints,
    ...offers.filter(({ step, parent }) => isLoose && parent && step === last - 1),
  ]);
}

function isContent({ test: { attrs = {} } }: Constraint): boolean {
  return Object.entries(attrs).some(([name, match]) => CONTENT_ATTRIBUTE.test(name) && match !== true);
}
