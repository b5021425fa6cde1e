// Learns the rule for the next page from the words on its link or button.
import { findAll } from '../resolve/match.js';
import type { Learned } from '../rule/common.js';
import type { ElementRule } from '../rule/element.js';
import { LikewiseError, nearest, quote } from '../rule/error.js';
import type { Match, Step, Test } from '../rule/path.js';
import { ancestorsOf, classesOf, descendantsOf, isWithin } from '../tree/nodes.js';
import { normalizeSpace, previewOf, squeeze, textOf } from '../tree/text.js';
import { isGenerated } from '../tree/tokens.js';
import { isAction } from '../view/role.js';
import { distinct } from './merge.js';

const LABEL_ATTRIBUTES = ['aria-label', 'title', 'value', 'alt'];
const LONGEST_LABEL = 80;
/** Above the list and below it, each perhaps for two screen sizes. More of them belong to the records. */
const MOST_CONTROLS = 4;
const NO_CONTROL = /^(html|head|title|body|script|style|noscript|template|link|meta|option)$/;

interface Label {
  /** What is clicked. */
  control: Element;
  /** The control itself, or a part such as its icon. */
  holder: Element;
  /** Without one, the label is the text. */
  attribute?: string;
  text: string;
}

/**
 * The rule goes by the words alone, without their numbers. `learnElement` would tell the link above the list from the
 * one below by what stands near it, and that changes with each page.
 */
export function learnNextPage(
  document: Document,
  words: string,
  previous?: Learned<ElementRule>,
): Learned<ElementRule> {
  const labels = descendantsOf(document).flatMap(labelsOf);
  const matches = matchesOf(words, labels);
  if (!matches.length) {
    const near = nearest(
      words,
      labels.filter(({ control }) => isControl(control)).map(({ text }) => text),
      3,
    );
    throw new LikewiseError(
      `No link or button says ${quote(words)}.${near.length ? ` The nearest: ${near.map(quote).join(', ')}.` : ''}`,
    );
  }
  const controls = [...new Set(matches.map(({ control }) => control))];
  const targets = new Set(controls.map(targetOf).filter(Boolean));
  const step = stepFor(matches[0]!);
  const classes = classesOf(controls[0]!).filter((name) => !isGenerated(name));
  const isExact = (own: Step): boolean => findAll([own], document).every((found) => controls.includes(found));
  const exact = [step, ...classes.map((name) => ({ ...step, classes: [name] }))].find(isExact);
  if (!exact || targets.size > 1 || controls.length > MOST_CONTROLS) {
    const rivals = [...new Set([...controls, ...findAll([step], document)])];
    throw new LikewiseError(
      `${quote(words)} fits ${rivals.length} links or buttons, such as ${rivals.slice(0, 2).map(previewOf).join(' and ')}. ` +
        'Give its whole text, or pick it with `likewise record`.',
    );
  }
  // The spare selectors of a recorded rule are safe only with its fingerprints, which would turn these words away.
  if (previous?.fingerprints) throw new LikewiseError('That rule was recorded. Choose another name, or add --replace.');
  return { kind: 'element', selectors: distinct([...(previous?.selectors ?? []), [exact]]) };
}

function labelsOf(holder: Element): Label[] {
  if (NO_CONTROL.test(holder.localName)) return [];
  const control = [holder, ...ancestorsOf(holder)].find(isControl) ?? holder;
  const labels = LABEL_ATTRIBUTES.map((attribute): Label => ({
    control,
    holder,
    attribute,
    text: normalizeSpace(holder.getAttribute(attribute) ?? ''),
  }));
  // A script may listen to any element, so a leaf counts too.
  if (isControl(holder) || !holder.firstElementChild) labels.unshift({ control, holder, text: textOf(holder) });
  return labels.filter(({ text }) => text && text.length <= LONGEST_LABEL);
}

/** Links and buttons come before plain text, and the very words before those with an arrow, or within others. */
function matchesOf(words: string, labels: Label[]): Label[] {
  const exact = (text: string): string => squeeze(text).toLowerCase();
  const bare = (text: string): string => (exact(text).match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join(' ');
  const tests = [
    (text: string) => exact(text) === exact(words),
    (text: string) => !!bare(words) && bare(text) === bare(words),
    (text: string) => !!bare(words) && ` ${bare(text)} `.includes(` ${bare(words)} `),
  ];
  const controls = labels.filter(({ control }) => isControl(control));
  const groups = [
    ...tests.slice(0, 2).map((test) => controls.filter(({ text }) => test(text))),
    labels.filter(({ text }) => tests[0]!(text)),
    controls.filter(({ text }) => tests[2]!(text)),
  ];
  const found = groups.find((group) => group.length) ?? [];
  return found.filter(
    ({ control }) => !found.some((other) => other.control !== control && isWithin(other.control, control)),
  );
}

function stepFor({ control, holder, attribute, text }: Label): Step {
  const testOf = (match: Match): Test => (attribute ? { attrs: { [attribute]: match } } : { text: match });
  const [start = '', ...later] = text.split(/\d[\d,.]*/).map((part) => part.trim());
  const matches: Match[] = later.length
    ? [...(start ? [{ starts: start }] : []), ...later.filter(Boolean).map((contains) => ({ contains }))]
    : [attribute ? holder.getAttribute(attribute)! : text];
  if (!matches.length)
    throw new LikewiseError(`${quote(text)} leads to one page only. Give the words of the link that always leads on.`);
  // A test has room for one match of the text, and may hold a further test.
  const test = matches.map(testOf).reduceRight((inner, outer) => ({ ...outer, anyOf: [inner] }));
  return holder === control ? { tag: control.localName, ...test } : { tag: control.localName, has: [[test]] };
}

function isControl(element: Element): boolean {
  return element.localName === 'a' || isAction(element);
}

function targetOf(control: Element): string | undefined {
  const href = control.getAttribute('href') ?? '';
  return /^(#|javascript:)/i.test(href) ? undefined : href.split('#')[0];
}
