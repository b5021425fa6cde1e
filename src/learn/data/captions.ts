// Tells the page's own words from its data, and finds the caption that stands before an element.
import type { Region } from '../../resolve/data/region.js';
import { passes } from '../../resolve/match.js';
import type { Path, Test } from '../../rule/path.js';
import { childrenOf, descendantsOf, parentOf } from '../../tree/nodes.js';
import { captionOf, headingOf, textOf } from '../../tree/text.js';
import { tagOf } from '../describe.js';
import { namesOf } from './names.js';

export const LONGEST_CAPTION = 40;
const COLON = /[:：]\s*$/;
const SPACERS = 2;
export const CAPTION_TAG = /^(th|dt|label|legend)$/;
const CAPTION_CLASS = /label|caption|key|term/i;

type Strength = 'caption' | 'neighbour';

/** Short words with no figure in them, which may be the page's own and not its data. */
export function isCaptionLike(text: string): boolean {
  return text.length <= LONGEST_CAPTION && /\p{L}/u.test(text) && !(COLON.test(text) ? /^\d|\d{3}/ : /\d/).test(text);
}

export function endsInColon(text: string): boolean {
  return COLON.test(text);
}

export function headedTest(outer: Element, element: Element): Test | undefined {
  const heading = headingOf(outer);
  const isApart = !textOf(element) || !heading.includes(textOf(element));
  return isApart && isCaptionLike(heading) ? { ...tagOf(outer), heading } : undefined;
}

/** The path to an element from the text before it, over any cell that holds only a colon or a space. */
export function captionedPath(element: Element, region: Region): { by: Strength; path: Path } | undefined {
  if (element === region.root) return undefined;
  const tag = tagOf(element);
  const caption = captionOf(element);
  let label = element.previousElementSibling;
  if (/[\p{L}\d]/u.test(caption)) {
    if (!isCaptionLike(caption)) return undefined;
    while (label && !textOf(label)) label = label.previousElementSibling;
    if (label === region.root && !endsInColon(caption)) return undefined;
    const by = strengthOf(caption, label && textOf(label) === caption ? label : null, element);
    // The caption test looks past what is empty, so an empty value would hand over to the next element.
    const next: Path | undefined =
      label && label === element.previousElementSibling && textOf(label) === caption
        ? [
            { ...tagOf(label), text: caption },
            { axis: 'next', ...tag },
          ]
        : undefined;
    return by && { by, path: next ?? [{ ...tag, caption }] };
  }
  const steps: Path = [{ axis: 'next', ...tag }];
  for (; label && !/[\p{L}\d]/u.test(textOf(label)) && steps.length <= SPACERS; label = label.previousElementSibling)
    steps.unshift({ axis: 'next' });
  const text = label ? textOf(label) : '';
  const by = isCaptionLike(text) && strengthOf(text + caption, label, element);
  return by ? { by, path: [{ ...tagOf(label!), text }, ...steps] } : undefined;
}

/** Text before an element is a caption if the markup says so, and data if it is one of a run of like items. */
function strengthOf(text: string, label: Element | null, element: Element): Strength | undefined {
  if (endsInColon(text)) return 'caption';
  if (!label) return 'neighbour';
  // A label with its control inside speaks of that, and not of what follows.
  if (label.localName === 'label' && descendantsOf(label).some(({ localName }) => localName === 'input'))
    return 'neighbour';
  if (CAPTION_TAG.test(label.localName) || CAPTION_CLASS.test(label.getAttribute('class') ?? '')) return 'caption';
  const likes = childrenOf(parentOf(label)!).filter(
    (other) => isStressed(other) && other.localName === label.localName,
  );
  if (likes.length > 1 && likes.includes(label) && !isStressed(element) && !namesOf(element).length) return 'caption';
  if (/^h[1-3]$/.test(label.localName)) return 'neighbour';
  const row = parentOf(element)!;
  const isPair = (outer: Element | null): boolean =>
    !!outer && childrenOf(outer).filter(textOf).length === 2 && passes(outer.firstElementChild!, tagOf(label));
  const rows = [row.previousElementSibling, row.nextElementSibling];
  if (isPair(row) && rows.some((other) => other?.localName === row.localName && isPair(other))) return 'caption';
  const isAlike =
    label.localName === element.localName && label.getAttribute('class') === element.getAttribute('class');
  return isAlike && element.localName !== 'td' ? undefined : 'neighbour';
}

function isStressed(element: Element): boolean {
  const inner = element.firstElementChild;
  return (
    /^(b|strong|h[2-6])$/.test(element.localName) || (!!inner && textOf(inner) === textOf(element) && isStressed(inner))
  );
}
