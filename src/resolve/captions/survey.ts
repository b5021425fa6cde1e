// Finds a page's controls, and the parts of the page that must be read to caption them.
import { byId, descendantsOf, parentOf, referencedBy, selectAll } from '../../tree/nodes.js';
import { isControl } from '../../view/controls.js';
import { replacementOf } from '../../view/faces.js';
import { MAY_MATTER, skim, type SkimmedList } from './skim.js';

export interface SurveyOptions {
  /** Tells further controls, which have no role to be known by. */
  isWidget?: (element: Element) => boolean;
  /** Long lists are only skimmed for these captions. */
  sought?: string[];
}

export interface Survey {
  controls: Set<Element>;
  /** What `aria-labelledby` refers to. */
  named: Set<Element>;
  /** The elements that must be read, and whether each holds a control. */
  wanted: Map<Element, boolean>;
  /** What is drawn for hidden controls. Its text is their value. */
  replacements: Set<Element>;
  skimmed: SkimmedList[];
}

export function survey(document: Document, { isWidget, sought }: SurveyOptions): Survey {
  const selected = isWidget ? undefined : selectAll(document, MAY_MATTER);
  // What a shadow root says is not in its host's markup, so a page that has one is not skimmed.
  const part = selected && sought && skim(document, selected, sought);
  const candidates = new Set(
    part?.candidates ??
      selected ??
      descendantsOf(document).filter((element) => isWidget || (element.matches?.(MAY_MATTER) ?? true)),
  );
  const found: Survey = {
    controls: new Set(),
    named: new Set(),
    wanted: new Map(),
    replacements: new Set(),
    skimmed: part?.skimmed ?? [],
  };
  const want = (element: Element, holds: boolean): void => {
    for (let at: Element | null = element; at; at = at.assignedSlot ?? parentOf(at)) {
      if (found.wanted.get(at) || found.wanted.get(at) === holds) break;
      found.wanted.set(at, holds);
    }
  };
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
  for (const { rows } of found.skimmed) for (const row of rows) want(row, false);
  return found;
}
