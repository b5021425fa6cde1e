// Tells which form control an element is a part of.
import { listFields } from '../../../resolve/captions/index.js';
import { isDrawnWithin, selectDrawn, selfAndAncestors } from '../../../tree/drawn.js';
import { areaOf } from '../../../view/area.js';
import { boxOf } from '../../../view/clipping.js';
import { partsOf } from '../../../view/composite.js';
import { faceOf, originalOf } from '../../../view/faces.js';
import { isInteractive, looksClickable } from '../../../view/pointer.js';
import { isField } from '../../../view/role.js';
import { shownText } from '../../../view/text.js';
import { describeCandidate } from '../../readers/candidates.js';
import { boxAround, controlOf, kindOf } from '../../widgets/kind.js';
import { findAmong } from './find.js';
import type { Vocabulary } from './protocol.js';
import { named } from './subjects.js';

const FIELD = 'input:not([type=hidden]), select, textarea, [role=combobox], [role=slider]';
/** How many wrappers may lie between a part of a widget's drawing and the box that holds its control. */
const WIDGET_DEPTH = 6;
/** A box with more fields than this is a form, and no widget. */
const MOST_FIELDS = 3;
/** In pixels. */
const HIGHEST_SLIDER = 60;

/** For one of the boxes of a code or a date, the field that stands for them all. */
const wholes = new WeakMap<Element, Element | undefined>();

/** The control that takes what is typed while the element has the focus. */
export function controlAround(element: Element): Element | undefined {
  if (document.designMode === 'on') return document.body;
  const field = selfAndAncestors(element).find(isField);
  if (!field) return undefined;
  if (!field.matches('input, select')) return controlOf(field);
  if (!wholes.has(field))
    wholes.set(field, listFields(document, []).find(({ control }) => partsOf(control).includes(field))?.control);
  return controlOf(wholes.get(field) ?? field);
}

/** The control that a click on the element works: also through its label, or what is drawn for it. */
export function controlUnder(element: Element): Element | undefined {
  const around = selfAndAncestors(element);
  const original = originalOf(element);
  if (original && !isField(element)) return controlOf(original);
  const own = controlAround(element);
  if (own) return own;
  // A link in a label, or a button in a text field's box, is a thing of its own.
  const labelled = !isInteractive(element) && around.find((outer) => outer instanceof HTMLLabelElement)?.control;
  if (labelled) return controlAround(labelled);
  for (const outer of around.slice(0, WIDGET_DEPTH)) {
    const fields = selectDrawn(outer, FIELD).filter(isField);
    if (fields.length > MOST_FIELDS) break;
    const field = fields.find((one) => isDrawnFor(one, element, outer));
    if (field) return controlOf(field);
  }
  return undefined;
}

/** A select or a group of choices that has no roles. Only its caption tells it from a button. */
export function drawnControlUnder(element: Element, vocabulary: Vocabulary): Element | undefined {
  if (element.matches('a[href]') || !(looksClickable(element) || element.matches('button, [tabindex]')))
    return undefined;
  const intent = { kind: 'field', purpose: 'act', use: 'select' } as const;
  const holderOf = (name: string): Element | Document =>
    selfAndAncestors(element).find((outer) => outer.textContent.includes(name)) ?? document;
  return describeCandidate(element)
    .neighbours.flatMap((name) => findAmong(named(name), intent, vocabulary, areaOf(holderOf(name))))
    .map(controlOf)
    .find((control) => isDrawnWithin(element, control) && kindOf(control) === 'combobox');
}

function isDrawnFor(field: Element, element: Element, outer: Element): boolean {
  const control = controlOf(field);
  if (control.matches('[type=range], [role=slider]'))
    return !isInteractive(element) && !shownText(element) && boxOf(outer).height <= HIGHEST_SLIDER;
  const box = /combobox|picker|text/.test(kindOf(control)) ? boxAround(control) : undefined;
  return [faceOf(field), box].some((drawing) => drawing && isDrawnWithin(element, drawing));
}
