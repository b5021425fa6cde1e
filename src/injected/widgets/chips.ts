// The choices that a control draws in its own box, and the buttons that take them back.
import { drawnChildrenOf, isDrawnWithin, selectDrawn, selfAndAncestors } from '../../tree/drawn.js';
import { isElement, isText, referencedBy } from '../../tree/nodes.js';
import { squeeze } from '../../tree/text.js';
import { iconKeysOf } from '../../view/icons.js';
import { shownText } from '../../view/text.js';
import { isSeen } from '../../view/visibility.js';
import { isFaint } from './drawn.js';
import { boxAround } from './kind.js';
import { popupOf } from './popup.js';

const NOT_A_VALUE = '[aria-hidden=true], [aria-live], [role=listbox], [role=img], svg, style, label, legend, select';
const PROMPT = /^(please )?(select|choose|pick)\b|(…|\.\.\.)$/i;
const CROSS = /^[×✕✖✗⨯x]$/i;
const REMOVAL = /remove|delete|close|clear|deselect|cancel/i;
const SIGNS_AROUND = /^[×✕✖✗⨯]\s*|\s*[×✕✖✗⨯▾▼⌄▲▴]$|[\u200b\u200e\u200f\u2066-\u2069\ufeff]/g;
/** How many wrappers may lie between a chip's text and the whole chip. */
const CHIP_DEPTH = 3;

/** The elements in the control's box that each show one choice. */
export function choicesDrawnIn(control: Element): Element[] {
  const box = boxAround(control);
  const apart = [...referencedBy(control, 'aria-describedby'), popupOf(control)];
  const read = (element: Element): Element[] => {
    if (isPlaceholder(element)) return [];
    const children = drawnChildrenOf(element);
    if (children.some((child) => isText(child) && choiceText(child.data))) return [element];
    return children
      .filter(isElement)
      .filter((child) => isSeen(child) && !apart.includes(child) && !child.matches(NOT_A_VALUE))
      .filter((child) => child.localName !== 'button' || child === control)
      .flatMap(read);
  };
  return box ? read(box) : [];
}

export function textOfChoice(choice: Element): string {
  return choiceText(
    shownText(choice, {
      skip: (inner) => inner !== choice && (inner.matches('[aria-hidden=true]') || isRemover(inner)),
    }),
  );
}

/** The button that takes back the choice with this text. */
export function removerOf(control: Element, text: string): Element | undefined {
  const choices = choicesDrawnIn(control);
  const choice = choices.find((one) => textOfChoice(one) === text);
  const box = boxAround(control);
  for (const chip of choice ? selfAndAncestors(choice).slice(0, CHIP_DEPTH + 1) : []) {
    if (choices.some((other) => other !== choice && isDrawnWithin(other, chip))) break;
    const remover = selectDrawn(chip, '*').find((inner) => isRemover(inner) && isSeen(inner));
    if (remover || chip === box) return remover;
  }
  return undefined;
}

function choiceText(text: string): string {
  return squeeze(squeeze(text).replace(SIGNS_AROUND, ''));
}

function isRemover(element: Element): boolean {
  const words = shownText(element);
  if (words) return CROSS.test(words) && !element.firstElementChild;
  const names = ['class', 'aria-label', 'title'].map((name) => element.getAttribute(name)).join(' ');
  return REMOVAL.test(names) || iconKeysOf(element).includes('close');
}

/** Some widgets draw the choice in the element that they call the placeholder, only darker. */
function isPlaceholder(element: Element): boolean {
  if (element.matches('[data-placeholder=""], [data-placeholder=true]')) return true;
  const text = shownText(element);
  if (element.matches('[class*=placeholder i]'))
    return PROMPT.test(text) || isFaint(element.firstElementChild ?? element);
  return !element.firstElementChild && PROMPT.test(text) && isFaint(element);
}
