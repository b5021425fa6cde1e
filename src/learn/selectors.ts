// Finds a few independent selectors for one element: by an attribute, by its words, and by where it stands.
import { findAll, matcher } from '../resolve/match.js';
import type { Path, Test } from '../rule/path.js';
import { ancestorsOf, childrenOf, descendantsOf, documentOf } from '../tree/nodes.js';
import { ownTextsOf, textOf } from '../tree/text.js';
import { isInteractive } from '../view/pointer.js';
import { isEditable, isNativeField } from '../view/role.js';
import { constraintsOf, costOf, type Constraint } from './constraints.js';
import { placeOf, textMatch } from './describe.js';
import { combine, conditionsOf, distinct } from './merge.js';
import { minimize, selectorOf } from './minimize.js';
import type { RowKey } from './row-keys.js';

/** An attribute dearer than this does not name an element. */
const NAMING_COST = 2.6;
const LABEL_ATTRIBUTES = ['aria-label', 'value', 'title', 'alt', 'placeholder'];
const LONGEST_ROW_TEXT = 40;
/** Below that of a class or a caption, which may be unique in a row only by its status. */
const ROW_KEY_COST = 1.9;
const ROW_TEXTS = 3;
const ROW_TEXT_COST = 3.6;
const ITEM = /^(li|tr|article|option|dd)$/;

export interface Selector {
  path: Path;
  constraints: Constraint[];
}

/** Each takes `example` and nothing else on its page but `allowed` elements. The most stable comes first. */
export function selectorsFor(
  example: Element,
  portrait: Path,
  keys: RowKey[],
  allowed: (other: Element) => boolean,
): Selector[] {
  const last = portrait.length - 1;
  const everything = descendantsOf(documentOf(example)).filter((other) => other !== example && !allowed(other));
  const unwanted = everything.filter(({ localName }) => localName === example.localName);
  const keyed = keyOffersOf(keys, example, last);
  const offers = [...constraintsOf(portrait), ...keyed, ...rowTextsOf(example, last), ...pictureOf(example, last)]
    .filter(({ test }) => test.nth === undefined)
    .sort((a, b) => a.cost - b.cost);
  const own = offers.filter(({ step }) => step === last);
  const context = offers.filter(({ step }) => step < last);

  // In a row, the text before an element may be that row's status.
  const isCaption = ({ caption }: Test): boolean =>
    !!caption && (!keys.length || keys.some(({ text }) => text === caption));
  const label =
    own.find(({ test }) => test.text) ??
    own.find(({ test }) => labelOf(test)) ??
    own.find(({ test }) => isCaption(test));
  const name = own.find((offer) => offer !== label && offer.test.attrs && offer.cost <= NAMING_COST);
  const plain = own.filter((offer) => offer !== label && offer !== name && !labelOf(offer.test));
  const words = label && labelOf(label.test);
  // "Buy" may be a button here and a link there, so whatever else says "Buy" calls for context, whatever its tag.
  const namesakes = words ? everything.filter((other) => isNamesake(other, example, words)) : [];
  const setting = namesakes.length ? settingOf(portrait, context, namesakes) : [];

  const search = (required: Constraint[], pool: Constraint[]): Selector[] => {
    const { constraints, strays } = minimize(portrait, pool, unwanted, required);
    return strays.length ? [] : [{ path: selectorOf(portrait, constraints), constraints }];
  };
  const isAddress = name?.test.attrs?.href !== undefined;
  const byName = name ? search([name, ...(isAddress ? setting : [])], [...context, ...plain]) : [];
  const byLabel = label ? search([label, ...setting], [...context, ...plain]) : [];
  const found = isAddress ? [...byLabel, ...byName] : [...byName, ...byLabel];
  const trait = plain.find(({ test }) => test.classes ?? test.classPrefixes);
  if (trait && found.length < 2) found.push(...search([trait, ...setting], [...context, ...plain]));
  // A row's checkbox has nothing of its own to go by.
  if (!found.length && keyed.length) found.push(...search(keyed, [...context, ...plain]));

  // What a page merely shows may change, so it needs a way that does without its text. A control keeps its words.
  const needsPlace = !found.length || (!byName.length && found.length < 2 && !namesakes.length && !isUsed(example));
  return needsPlace ? [...found, placedSelector(example, portrait, allowed)] : found;
}

/** The steps down from the nearest ancestor with a name of its own. */
export function placedSelector(example: Element, portrait: Path, allowed: (other: Element) => boolean): Selector {
  const elements = [example, ...ancestorsOf(example)].reverse();
  const offers = constraintsOf(portrait).sort((a, b) => a.cost - b.cost);
  const rivals = findAll(selectorOf(portrait, []), documentOf(example)).filter(
    (other) => other !== example && !allowed(other),
  );
  const chain: Constraint[] = [];
  let constraints = chain;
  for (let index = portrait.length - 1; index > 0; index--) {
    const { nth, of } = placeOf(elements[index]!);
    if (of > 1 || ITEM.test(elements[index]!.localName)) chain.push({ step: index, test: { nth }, cost: 0 });
    chain.push({ step: index - 1, test: {}, parent: true, cost: 0 });
    const names = offers.filter(
      ({ step, test }) => step === index - 1 && (test.attrs ?? test.classes ?? test.classPrefixes),
    );
    const anchor = names.find((offer) => !rivals.some(matcher(selectorOf(portrait, [...chain, offer]))));
    if (anchor) {
      constraints = [...chain, anchor];
      break;
    }
  }
  return { path: selectorOf(portrait, constraints), constraints };
}

/** The nearest ancestor, or the element itself, that is one of a run of like items. */
export function itemOf(element: Element): Element | undefined {
  return [element, ...ancestorsOf(element)].find((at) => {
    const kind = at.getAttribute('class');
    const twins = [at.previousElementSibling, at.nextElementSibling];
    return (
      ITEM.test(at.localName) ||
      (at.localName !== 'td' &&
        twins.some((twin) => twin?.localName === at.localName && twin.getAttribute('class') === kind && !!kind))
    );
  });
}

/** The words that a test asks the element to show. */
function labelOf({ text, attrs, has }: Test): string | undefined {
  const match = text ?? LABEL_ATTRIBUTES.map((name) => (attrs ?? has?.[0]?.[0]?.attrs)?.[name]).find(Boolean);
  return typeof match === 'string' ? match : undefined;
}

function isNamesake(other: Element, example: Element, words: string): boolean {
  const says =
    (isUsed(other) && textOf(other) === words) ||
    (/^(input|img|a|button)$/.test(other.localName) &&
      LABEL_ATTRIBUTES.some((name) => other.getAttribute(name) === words));
  return says && !ancestorsOf(other).includes(example) && !ancestorsOf(example).includes(other);
}

/** The context that tells the example from its namesakes. */
function settingOf(portrait: Path, context: Constraint[], namesakes: Element[]): Constraint[] {
  const anyTag = [...portrait.slice(0, -1), { axis: 'child' as const }];
  return minimize(
    anyTag,
    context.filter(({ parent }) => !parent),
    namesakes,
  ).constraints;
}

/** A link or button that shows only a picture goes by the picture's words. */
export function pictureOf(example: Element, step: number): Constraint[] {
  if (textOf(example)) return [];
  return descendantsOf(example)
    .flatMap((inner) =>
      ['alt', 'title', 'aria-label'].flatMap((name) => {
        const words = textMatch(inner.getAttribute(name) ?? '');
        return words ? { attrs: { [name]: words } } : [];
      }),
    )
    .slice(0, 1)
    .map((test) => ({ step, test: { has: [[test]] }, cost: costOf(test) }));
}

function keyOffersOf(keys: RowKey[], example: Element, last: number): Constraint[] {
  if (!keys[0]) return [];
  const step = last - ancestorsOf(example).indexOf(keys[0].row) - 1;
  return [{ step, test: combine({}, ...keys.map(({ test }) => test)), cost: ROW_KEY_COST }];
}

/** The short texts elsewhere in the example's row or card. */
function rowTextsOf(example: Element, last: number): Constraint[] {
  const item = itemOf(example);
  const row =
    item === example || (item && textOf(item) === textOf(example))
      ? item?.parentElement && itemOf(item.parentElement)
      : item;
  if (!row) return [];
  const step = last - ancestorsOf(example).indexOf(row) - 1;
  const tests = descendantsOf(row)
    .filter((inner) => !childrenOf(inner).length && !isEditable(inner) && ownTextsOf(inner).length && inner !== example)
    .map((inner) => ({ tag: inner.localName, text: textOf(inner) }))
    .filter(({ text }) => text.length <= LONGEST_ROW_TEXT && /\p{L}/u.test(text));
  return distinct(tests)
    .slice(0, ROW_TEXTS)
    .map((test, index) => ({
      step,
      test: { has: [[test]] },
      cost: ROW_TEXT_COST + index / 10 + costOf(conditionsOf(test)[0]!) - costOf({ text: '' }),
    }));
}

function isUsed(element: Element): boolean {
  return element.localName === 'a' || isInteractive(element) || isNativeField(element);
}
