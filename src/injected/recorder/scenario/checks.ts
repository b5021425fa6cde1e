// The assertion for an element that the user points at.
import { findText } from '../../../resolve/scopes/text.js';
import { isDrawnWithin, selfAndAncestors } from '../../../tree/drawn.js';
import { captionOf, shorten, squeeze } from '../../../tree/text.js';
import { areaOf } from '../../../view/area.js';
import { tableAround } from '../../../view/drawn-table.js';
import { isInteractive } from '../../../view/pointer.js';
import { roleOf } from '../../../view/role.js';
import { isInline } from '../../../view/style.js';
import { displayText, shownText } from '../../../view/text.js';
import { valueCaptionOf } from '../../../view/values.js';
import { describeCandidate } from '../../readers/candidates.js';
import { isDisabled, textsOf } from '../../readers/elements.js';
import { fieldState } from '../../widgets/value.js';
import { controlUnder } from './controls.js';
import { actionOn, secretIn, type NewAction } from './log.js';
import type { Words } from './protocol.js';
import { elementSubject, named, wordField } from './subjects.js';
import type { Subject, Wordings } from './wording.js';

/** Of a longer text, only the beginning is looked for. */
const LONGEST_TEXT = 120;
const LONGEST_CAPTION = 40;

export function checkOf(element: Element, wordings: Wordings): NewAction {
  const control = controlUnder(element);
  if (control && (element === control || !isInteractive(element))) return checkOfField(control, wordings);
  // A figure that stands elsewhere too may be told by the rest of its line.
  const line = selfAndAncestors(element).find((outer) => !isInline(outer))!;
  const isPlain = !isInteractive(element) && !!shownText(element);
  const ofText =
    ((isPlain || roleOf(element) === 'link') && checkOfValue(element, wordings)) ||
    (isPlain &&
      (checkOfText(element, wordings) || (shownText(line).length <= LONGEST_TEXT && checkOfText(line, wordings))));
  if (ofText) return ofText;
  const method = isInteractive(element) && isDisabled(element) ? 'toBeDisabled' : 'toBeVisible';
  return actionOn(element, wordings.word(elementSubject(element, 'read')), method);
}

function checkOfField(control: Element, wordings: Wordings): NewAction {
  const { checked, values } = fieldState(control);
  if (checked === 'mixed') return { gap: 'No step checks that a checkbox is partly checked.' };
  if (checked !== undefined)
    return actionOn(control, wordField(wordings, control, 'check', 'read'), checked ? 'toBeChecked' : 'toBeUnchecked');
  const wording = wordField(wordings, control, 'value', 'read');
  const value = values.join(', ');
  if (!value) return actionOn(control, wording, 'toBeEmpty');
  return { ...actionOn(control, wording, 'toHaveValue', [value]), secret: secretIn(control, wording) };
}

/** A text that has a caption, or a row and a column, is checked there. */
function checkOfValue(element: Element, wordings: Wordings): NewAction | undefined {
  const text = squeeze(shownText(element));
  if (!text || text.length > LONGEST_TEXT) return undefined;
  const around = selfAndAncestors(element);
  const table = tableAround(element);
  const cells = table?.rows.find((row) => row.cells.some((cell) => cell && around.includes(cell)))?.cells ?? [];
  const headings = table?.headings[cells.findIndex((cell) => cell && around.includes(cell))] ?? [];
  const { rows, neighbours } = describeCandidate(element);
  // The first cell names its row, and has nothing to be named by.
  const inTable = shownText(cells.filter((cell) => !!cell)).startsWith(text)
    ? []
    : headings.flatMap((heading) => rows.map((name): Words => ({ type: 'cell', name, column: displayText(heading) })));
  // Any words near a figure may be its caption. Near other text, they are as often a heading.
  const isFigure = /\d/.test(text) && text.length <= LONGEST_CAPTION;
  const captions = [valueCaptionOf(element), ...(isFigure ? [captionOf(element), ...neighbours] : [])]
    .map((caption) => caption.replace(/\s*[:：]$/, ''))
    .filter((caption) => /\p{L}/u.test(caption) && caption.length <= LONGEST_CAPTION);
  const wording = wordings.inWords(
    {
      element,
      intent: { kind: 'element', purpose: 'read' },
      places: [
        ...inTable.filter(({ column }) => column),
        ...captions.map((name): Words => ({ ...named(name), kind: 'value' })),
      ],
      is: (found) =>
        areaOf(found).nodes.some((node) => isDrawnWithin(element, node)) && squeeze(textsOf(found).written) === text,
    },
    false,
  );
  return wording && { method: 'toHaveText', wording, texts: [text] };
}

/** `I should see` will do where the text stands nowhere else. */
function checkOfText(element: Element, wordings: Wordings): NewAction | undefined {
  const text = squeeze(shownText(element));
  const start = text.length > LONGEST_TEXT ? shorten(text, LONGEST_TEXT).replace(/\s*\S*$/, '') || text : text;
  const subject: Subject = {
    element,
    intent: { kind: 'text', purpose: 'read' },
    places: [named(start)],
    is: (found) => isDrawnWithin(found, element),
  };
  const isAlone = findText(start, areaOf(document), false).every(subject.is);
  const wording = isAlone && wordings.check(subject, named(start));
  return wording ? { method: 'toShow', wording } : undefined;
}
