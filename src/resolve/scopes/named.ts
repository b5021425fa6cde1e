// Finds the button, link or text that shows a name.
import { selfAndAncestors } from '../../tree/drawn.js';
import { isWithin, type Root } from '../../tree/nodes.js';
import { normalizeCaption } from '../captions/normalize.js';
import { bearersOf, innermost, isInline, namesOf, says, shownText } from './names.js';
import { best } from './sight.js';

const INTERACTIVE_ROLE = /^(button|link|tab|menuitem\w*|option|treeitem|checkbox|radio|switch)$/;

export function findNamed(name: string, root: Root): Element[] {
  const key = normalizeCaption(name);
  const targets = bearersOf(key, root).flatMap((bearer) => targetOf(bearer, key, root) ?? []);
  return innermost(
    best(
      targets,
      (target) => !isInteractive(target),
      // A tooltip or a label on something that takes no clicks is not text that a person sees.
      (target) => !isInteractive(target) && !says(shownText(target), key),
      (target) => !namesOf(target).some((text) => normalizeCaption(text) === key),
    ),
  );
}

export function isInteractive(element: Element): boolean {
  const tag = element.localName;
  if (tag === 'input') return /^(submit|button|reset|image)$/i.test(element.getAttribute('type') ?? '');
  return (
    /^(button|summary)$/.test(tag) ||
    (/^(a|area)$/.test(tag) && element.hasAttribute('href')) ||
    INTERACTIVE_ROLE.test(element.getAttribute('role') ?? '')
  );
}

/** The control that the bearer names, or else the bearer; nothing if it is only a part of a control's name. */
function targetOf(bearer: Element, key: string, root: Root): Element | undefined {
  // What a field holds is not its name.
  if (/^(input|select)$/.test(bearer.localName) && !isInteractive(bearer)) return undefined;
  const line = selfAndAncestors(bearer);
  const control = line.find((outer) => isInteractive(outer) && isWithin(outer, root));
  if (!control || control === bearer) return bearer;
  const text = shownText(control);
  if (!text || says(text, key)) return control;
  // The title of a card that is one large link stands on a line of its own; "Save" in "<b>Save</b> draft" does not.
  const block = line.find((outer) => outer === control || !isInline(outer))!;
  return says(shownText(block), key) ? bearer : undefined;
}
