// Tells a value from the page's own words, by the caption that stands before it.
import { captionOf, textOf } from '../tree/text.js';
import { isTableRow } from './table.js';

const CAPTION_TAG = /^(dt|th|label)$/;
const CAPTION_CLASS = /(^|[\s_-])(label|key|caption|term)($|[\s_-])/i;
const LONGEST_CAPTION = 40;
const WRAPPER_DEPTH = 3;

/** Empty unless the element is a value: the `dd` of a `dt`, the second of a row's two cells, or what follows a label or a colon; also a wrapper's only text. */
export function valueCaptionOf(element: Element): string {
  let value = element;
  for (let depth = 0; depth < WRAPPER_DEPTH && !captionOf(value) && value.parentElement; depth++) {
    if (textOf(value.parentElement) !== textOf(value)) return '';
    value = value.parentElement;
  }
  const caption = captionOf(value);
  const { parentElement: parent, previousElementSibling: before } = value;
  if (
    !parent ||
    !/\p{L}/u.test(caption) ||
    caption.length > LONGEST_CAPTION ||
    /^(h[1-6]|label|th|dt)$/.test(value.localName)
  )
    return '';
  if (isTableRow(parent)) return parent.childElementCount === 2 && value.localName === 'td' ? caption : '';
  const isMarked =
    !!before &&
    textOf(before) === caption &&
    (CAPTION_TAG.test(before.localName) || CAPTION_CLASS.test(before.getAttribute('class') ?? ''));
  return (isMarked || /[:：]$/.test(caption)) && !value.firstElementChild?.nextElementSibling ? caption : '';
}
