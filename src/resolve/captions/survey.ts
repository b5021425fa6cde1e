// Finds a page's controls, and the parts of the page that must be read to caption them.
import { descendantsOf, parentOf } from '../../tree/nodes.js';
import { isControl } from './controls.js';

const MAY_MATTER = 'input,select,textarea,label,dialog,[role],[contenteditable],[aria-haspopup],[aria-modal]';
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
  /** The elements that may be dialogs. */
  dialogs: Element[];
  skimmed: Element[];
}

export function survey(document: Document, { isWidget, sought }: SurveyOptions): Survey {
  const found: Survey = { controls: new Set(), named: new Set(), wanted: new Map(), dialogs: [], skimmed: [] };
  const want = (element: Element, holds: boolean): void => {
    for (let at: Element | null = element; at; at = at.assignedSlot ?? parentOf(at)) {
      if (found.wanted.get(at) || found.wanted.get(at) === holds) break;
      found.wanted.set(at, holds);
    }
  };
  const all = descendantsOf(document);
  const candidates = new Set(
    isWidget || !document.querySelectorAll ? all : candidatesIn(document, all, found.skimmed, sought),
  );
  for (const element of candidates) {
    const control = isControl(element) || (!!isWidget?.(element) && !descendantsOf(element).some(isControl));
    const tag = element.localName;
    if (control) found.controls.add(element);
    if (control || tag === 'label') want(element, control);
    const target = found.skimmed.length && tag === 'label' && byId(element, element.getAttribute('for') ?? '');
    if (target) candidates.add(target);
    if (tag === 'dialog' || element.hasAttribute('aria-modal')) found.dialogs.push(element);
    if (control || element.getAttribute('role')?.endsWith('group'))
      for (const name of labelledBy(element)) {
        found.named.add(name);
        want(name, false);
      }
  }
  return found;
}

export function labelledBy(element: Element): Element[] {
  const ids = element.getAttribute('aria-labelledby')?.match(/\S+/g) ?? [];
  return ids.flatMap((id) => byId(element, id) ?? []);
}

/** Ids count within one document or shadow root. */
export function byId(near: Element, id: string): Element | null | undefined {
  const root = (near.getRootNode?.() ?? near.ownerDocument) as Document;
  return root.getElementById
    ? root.getElementById(id)
    : descendantsOf(root).find((element) => element.getAttribute('id') === id);
}

function candidatesIn(document: Document, all: Element[], skimmed: Element[], sought?: RegExp): Element[] {
  const inside = (root: ParentNode): Element[] => [...root.querySelectorAll(MAY_MATTER)];
  const shadows = all.filter((element) => element.shadowRoot).map((host) => host.shadowRoot!);
  const candidates = [document, ...shadows].flatMap(inside);
  // What a shadow root says is not in its host's markup.
  if (!sought || shadows.length || candidates.length < LONG_LIST) return candidates;
  const unread = new Set<Element>();
  const lists = new Set<Element>();
  for (const candidate of candidates)
    for (let at = candidate.parentElement; at && !lists.has(at); at = at.parentElement) lists.add(at);
  for (const list of lists) {
    if (list.childElementCount < LONG_LIST || sought.test(list.textContent!) || sought.test(list.innerHTML)) continue;
    skimmed.push(list);
    for (const element of inside(list).slice(LIST_ENDS, -LIST_ENDS)) unread.add(element);
  }
  return candidates.filter((element) => !unread.has(element) || element.matches('dialog,[aria-modal]'));
}
