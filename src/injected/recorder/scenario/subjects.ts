// What an element, a field or a frame might be called, and what counts as finding it.
import { personalNameOf } from '../../../learn/names.js';
import { listFields } from '../../../resolve/captions/index.js';
import { cleanCaption } from '../../../resolve/captions/normalize.js';
import type { FieldUse } from '../../../resolve/query.js';
import { kindOf as elementKindOf } from '../../../resolve/scopes/kinds.js';
import { findOnly } from '../../../resolve/scopes/only.js';
import { isDrawnWithin, selectDrawn, selfAndAncestors } from '../../../tree/drawn.js';
import { isGenerated } from '../../../tree/tokens.js';
import { areaOf } from '../../../view/area.js';
import { isShown } from '../../../view/faces.js';
import { frameNamesOf } from '../../../view/frames.js';
import { iconKeysOf } from '../../../view/icons.js';
import { labelsOf, shortNamesOf, shownNamesOf } from '../../../view/names.js';
import { isInteractive, looksClickable } from '../../../view/pointer.js';
import { isField } from '../../../view/role.js';
import { displayText, layOut } from '../../../view/text.js';
import { describeCandidate } from '../../readers/candidates.js';
import { controlOf, kindOf, RADIO, SEGMENT, selectBehind } from '../../widgets/kind.js';
import { optionsOf } from '../../widgets/options.js';
import type { Intent } from './find.js';
import type { FrameWording, Vocabulary, Wording, Words } from './protocol.js';
import { NAME_DEPTH, Wordings, type Subject } from './wording.js';

const LONGEST_NAME = 80;
const LONGEST_LOOSE_CAPTION = 30;
/** How many lines of a card are tried as its name. */
const LINES_TRIED = 2;

export function elementSubject(element: Element, purpose: Intent['purpose'] = 'act'): Subject {
  const lines = layOut([element], { from: 'screen', limit: 2 * LONGEST_NAME }).text.split('\n');
  const wrappers = selfAndAncestors(element).filter((outer, i) => i <= NAME_DEPTH && isWrapperOf(element, outer));
  const shown = usable([...shortNamesOf(element), ...shownNamesOf(element).reverse(), ...lines.slice(0, LINES_TRIED)]);
  const labels = usable([personalNameOf(element, false), ...wrappers.flatMap(labelsOf), ...labelsOf(element)]);
  const kind = elementKindOf(element);
  const withKind = (name: string): Words[] => [named(name), ...(kind ? [{ ...named(name), kind }] : [])];
  const icons = displayText(element) ? [] : usable([element, ...selectDrawn(element, '*')].flatMap(iconKeysOf));
  // A cross or an arrow says less than the label that it has.
  const isWord = (name: string): boolean => /[\p{L}\p{N}]/u.test(name);
  const others = [...labels.filter((name) => !shown.includes(name)), ...shown.filter((name) => !isWord(name))];
  return {
    element,
    intent: { kind: 'element', purpose },
    places: shown.filter(isWord).flatMap(withKind),
    labels: [...others.flatMap(withKind), ...icons.map((name): Words => ({ ...named(name), kind: 'icon' }))],
    is: (found) => found === element || isWrapperOf(element, found) || isPlainPartOf(element, found),
  };
}

/** With `choose`, the control is a radio button, and the words name its group. */
export function fieldSubject(control: Element, intent: Omit<Intent, 'kind'>, vocabulary: Vocabulary): Subject {
  const is = (found: Element): boolean =>
    intent.use === 'choose'
      ? optionsOf(controlOf(found)).includes(control)
      : found === control || isSameControl(controlOf(found), control);
  const fieldRules = vocabulary.rules.filter((rule) => rule.kind === 'field');
  const own = listFields(document, fieldRules).filter(
    (field) => is(field.control) && !field.control.matches(intent.use === 'choose' ? RADIO : SEGMENT),
  );
  const { rows, neighbours } = describeCandidate(control);
  const captions = usable(own.map(({ caption }) => cleanCaption(caption)));
  if (intent.use === 'choose')
    return { element: control, intent: { kind: 'field', ...intent }, places: captions.map(named), is };
  // A field with no label is given the words before it, even where they are far off or a whole sentence.
  const isLabelled = !!(control as HTMLInputElement).labels?.length || labelsOf(control).length > 0;
  const isSure = (caption: string): boolean =>
    isLabelled || (caption.length <= LONGEST_LOOSE_CAPTION && neighbours.map(cleanCaption).includes(caption));
  const kinds: Words[] = intent.use === 'check' ? [] : [{ type: 'search box' }, { type: 'editor' }];
  const places = [
    ...usable([...captions.filter(isSure), control.getAttribute('placeholder') ?? '']).map(named),
    ...kinds,
    ...usable([...captions.filter((caption) => !isSure(caption)), ...(intent.use === 'check' ? rows : [])]).map(named),
  ];
  const labels = usable(neighbours).filter((name) => !places.some((place) => place.name === name));
  return { element: control, intent: { kind: 'field', ...intent }, places, labels: labels.map(named), is };
}

/** It has no roles, and may be a select or only a button. */
export function isDrawnSelect(control: Element): boolean {
  return kindOf(control) === 'combobox' && !isField(control) && !selectBehind(control);
}

export function wordField(
  wordings: Wordings,
  control: Element,
  use?: FieldUse,
  purpose: Intent['purpose'] = 'act',
): Wording | undefined {
  const subject = fieldSubject(control, { purpose, use }, wordings.vocabulary);
  // For these, the step that names what was clicked is better than one with a rule.
  const hasOtherStep = use === 'choose' || use === 'upload' || isDrawnSelect(control);
  const wording = hasOtherStep ? wordings.inWords(subject, false) : wordings.word(subject);
  if (!wording) return undefined;
  const { place, scopes } = wording;
  // A table does not say what is done with a field.
  const intent = { ...subject.intent, use: undefined };
  const asInTable = { ...subject, intent, is: (found: Element) => subject.is(found) && isShown(found) };
  const fitsTable = place.type === 'named' && place.index === undefined && !!wordings.check(asInTable, place, scopes);
  const [only, another] = window === window.top ? [] : findOnly('field', areaOf(document));
  return { ...wording, fitsTable, isOnlyField: !!only && !another && subject.is(only) };
}

/** Runs in the document around the frame. */
export function wordFrame(frame: Element, vocabulary: Vocabulary): FrameWording {
  const wordings = new Wordings(() => vocabulary);
  const names = frameNamesOf(frame).filter((name) => /\s/.test(name) || !isGenerated(name));
  const subject: Subject = {
    element: frame,
    intent: { kind: 'section', purpose: 'read' },
    places: usable(names).map((name) => ({ type: 'frame', name })),
    is: (found) => found === frame,
  };
  const asField = fieldSubject(frame, { purpose: 'act', use: 'type' }, vocabulary);
  return {
    frame: wordings.inWords(subject, false) ?? wordings.byRule(subject),
    field: wordings.inWords(asField, false),
  };
}

export function named(name: string): Words {
  return { type: 'named', name };
}

function usable(names: string[]): string[] {
  return [...new Set(names.map((name) => name.trim()))].filter(
    (name) => name && name.length <= LONGEST_NAME && !/[\n\r]/.test(name),
  );
}

/** Any box around the segments of one date is that date. */
function isSameControl(one: Element, other: Element): boolean {
  const segmentsOf = (control: Element): Element[] =>
    kindOf(control) === 'segments' ? selectDrawn(control, SEGMENT) : [control];
  const [own, others] = [segmentsOf(one), segmentsOf(other)];
  return own.length === others.length && own[0] === others[0];
}

/** It shows nothing else, and a click on its middle lands on the element. */
function isWrapperOf(element: Element, outer: Element): boolean {
  if (isInteractive(element) || !isDrawnWithin(element, outer)) return false;
  const [own, { x, y, width, height }] = [element.getBoundingClientRect(), outer.getBoundingClientRect()];
  const [across, down] = [x + width / 2, y + height / 2];
  const holdsMiddle = across >= own.left && across <= own.right && down >= own.top && down <= own.bottom;
  return holdsMiddle && displayText(outer) === displayText(element);
}

/** Nothing between the part and the element looks as if it had a click of its own. */
function isPlainPartOf(element: Element, part: Element): boolean {
  const line = selfAndAncestors(part);
  const hasOwnClick = (inner: Element): boolean =>
    isInteractive(inner) || isField(inner) || (looksClickable(inner) && !looksClickable(element));
  return line.includes(element) && !line.slice(0, line.indexOf(element)).some(hasOwnClick);
}
