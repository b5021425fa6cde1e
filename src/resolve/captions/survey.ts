// Finds a page's controls, and the parts of the page that must be read to caption them.
import { byId, descendantsOf, parentOf, referencedBy, selectAll } from '../../tree/nodes.js';
import { isControl } from '../../view/controls.js';
import { replacementOf } from '../../view/faces.js';

const MAY_MATTER = 'input,select,textarea,label,iframe,[role],[contenteditable],[aria-haspopup]';
/** An element with more children than this is a long list. */
const LONG_LIST = 100;
/** Of a list that is skimmed, this many controls and labels are read at each end. */
const LIST_ENDS = 6;

export interface SurveyOptions {
  /** Tells further controls, which have no role to be known by. */
  isWidget?: (element: Element) => boolean;
  /** Long lists that never mention this are only skimmed. */
  sought?: RegExp;
}

export interface Survey {
  controls: Set<Element>;
  /** What `aria-labelledby` refers to. */
  named: Set<Element>;
  /** The elements that must be read, and whether each holds a control. */
  wanted: Map<Element, boolean>;
  /** What is drawn for hidden controls. Its text is their value. */
  replacements: Set<Element>;
  skimmed: Element[];
}

export function survey(document: Document, { isWidget, sought }: SurveyOptions): Survey {
  const found: Survey = {
    controls: new Set(),
    named: new Set(),
    wanted: new Map(),
    replacements: new Set(),
    skimmed: [],
  };
  const want = (element: Element, holds: boolean): void => {
    for (let at: Element | null = element; at; at = at.assignedSlot ?? parentOf(at)) {
      if (found.wanted.get(at) || found.wanted.get(at) === holds) break;
      found.wanted.set(at, holds);
    }
  };
  const selected = isWidget ? undefined : selectAll(document, MAY_MATTER);
  // What a shadow root says is not in its host's markup, so a page that has one is not skimmed.
  const candidates = new Set(
    selected
      ? skim(document, selected, found.skimmed, sought)
      : descendantsOf(document).filter((element) => isWidget || (element.matches?.(MAY_MATTER) ?? true)),
  );
  for (const element of candidates) {
    const control = isControl(element) || (!!isWidget?.(element) && !descendantsOf(element).some(isControl));
    const tag = element.localName;
    if (control) found.controls.add(element);
    const replacement = control && replacementOf(element);
    if (replacement) found.replacements.add(replacement);
    if (control || tag === 'label') want(element, control);
    const target = found.skimmed.length && tag === 'label' && byId(element, element.getAttribute('for') ?? '');
    if (target) candidates.add(target);
    if (control || element.getAttribute('role')?.endsWith('group'))
      for (const name of referencedBy(element, 'aria-labelledby')) {
        found.named.add(name);
        want(name, false);
      }
  }
  return found;
}

function skim(document: Document, candidates: Element[], skimmed: Element[], sought?: RegExp): Element[] {
  if (!sought || candidates.length < LONG_LIST) return candidates;
  const unread = new Uint8Array(candidates.length);
  for (const { parentElement } of document.querySelectorAll(`* > :nth-child(${LONG_LIST})`)) {
    const list = parentElement!;
    const first = list.querySelector(MAY_MATTER);
    if (!first || sought.test(list.textContent!) || sought.test(list.innerHTML)) continue;
    skimmed.push(list);
    for (let i = candidates.indexOf(first) + LIST_ENDS; list.contains(candidates[i + LIST_ENDS] ?? null); i++)
      unread[i] = 1;
  }
  return candidates.filter((_, i) => !unread[i]);
}
