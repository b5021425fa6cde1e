// Says why an element that is in the page cannot be seen or used, and what would open the way to it.
import { quote } from '../rule/error.js';
import { selfAndAncestors } from '../tree/drawn.js';
import { descendantsOf, referencedBy } from '../tree/nodes.js';
import { previewOf, shorten } from '../tree/text.js';
import { faceOf, isShown } from './faces.js';
import { labelsOf, namesOf } from './names.js';
import { isInteractive, looksClickable } from './pointer.js';
import { headingLevelOf, roleOf } from './role.js';
import { styleOf } from './style.js';
import { displayText } from './text.js';
import { coverOf, DIALOG, isDisabled, openModalOf } from './usable.js';
import { isRendered, isSeen } from './visibility.js';

const NAME_LENGTH = 40;

export interface Obstacle {
  kind: 'hidden' | 'covered' | 'disabled';
  text: string;
}

export function obstacleTo(element: Element): Obstacle | undefined {
  if (!isShown(element)) return { kind: 'hidden', text: `It is there, but ${howHidden(element)}.${wayTo(element)}` };
  const cover = coverOf(faceOf(element) ?? element);
  if (cover) return { kind: 'covered', text: `It is there, but ${coveredBy(cover)}.` };
  return isDisabled(element) ? { kind: 'disabled', text: 'It is there, but disabled.' } : undefined;
}

function howHidden(element: Element): string {
  if (!isRendered(element)) return 'hidden';
  const isTransparent = selfAndAncestors(element).some((outer) => Number(styleOf(outer).opacity) < 0.1);
  return isTransparent ? 'hidden: it is transparent' : 'hidden: it is off the page or clipped away';
}

/** The closed menus, tabs and dialogs around it, the outermost first. */
function wayTo(element: Element): string {
  const closed = selfAndAncestors(element).filter((outer) => !isSeen(outer));
  const outermost = closed.at(-1) ?? element;
  const dialog = closed.find((outer) => outer.matches(DIALOG));
  if (dialog) return ` It is in the closed${titled(dialog)} dialog.`;
  const opener =
    closed
      .toReversed()
      .map(statedOpenerOf)
      .find((found) => found && isSeen(found)) ?? openerBeside(outermost);
  const name = opener && shorten(namesOf(opener).find(Boolean) ?? '', NAME_LENGTH);
  if (!opener || !name) return '';
  if (roleOf(opener) === 'tab') return ` It is under the ${quote(name)} tab. Click that first.`;
  const isMenu = opener.hasAttribute('aria-haspopup') || outermost.matches('ul, nav, [role=menu], [class*=menu i]');
  return ` It is under ${isMenu ? `the closed ${quote(name)} menu` : quote(name)}. Click or hover over that first.`;
}

function statedOpenerOf(box: Element): Element | undefined {
  if (box.parentElement?.localName === 'details') return box.parentElement.querySelector('summary') ?? undefined;
  const id = box.id && CSS.escape(box.id);
  const pointing =
    id &&
    (box.getRootNode() as Document).querySelector(
      `[aria-controls~="${id}"], [popovertarget="${id}"], a[href="#${id}"]`,
    );
  return pointing || referencedBy(box, 'aria-labelledby').find(isInteractive);
}

/** A menu mostly follows the link or button that opens it. */
function openerBeside(box: Element): Element | undefined {
  const before = box.previousElementSibling;
  if (!before || (!box.firstElementChild && !box.matches('ul, div'))) return undefined;
  const openers = descendantsOf(before, [before]).filter(
    (part) => isSeen(part) && (isInteractive(part) || looksClickable(part)),
  );
  return openers.every((part) => openers[0]!.contains(part)) ? openers[0] : undefined;
}

function coveredBy(cover: Element): string {
  const dialogs = [...document.querySelectorAll(DIALOG)].filter(isSeen);
  const dialog =
    selfAndAncestors(cover).find((outer) => outer.matches(DIALOG)) ?? openModalOf(document) ?? dialogs.at(-1);
  return dialog ? `covered by the${titled(dialog) || ' open'} dialog` : `covered by ${previewOf(cover)}`;
}

function titled(dialog: Element): string {
  const heading = descendantsOf(dialog).find((part) => headingLevelOf(part) < Infinity);
  const title = labelsOf(dialog)[0] ?? (heading && displayText(heading));
  return title ? ` ${quote(shorten(title, NAME_LENGTH))}` : '';
}
