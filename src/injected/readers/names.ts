// The names that a step could use on this page, for completion.
import { listFields } from '../../resolve/captions/index.js';
import { areaOf, elementsIn } from '../../view/area.js';
import { isShown } from '../../view/faces.js';
import { namesOf } from '../../view/names.js';
import { isInteractive } from '../../view/pointer.js';
import { isTitle } from '../../view/sections.js';
import { isSeen } from '../../view/visibility.js';

const LONGEST_NAME = 60;

export interface PageNames {
  elements: string[];
  fields: string[];
  sections: string[];
}

export function pageNames(): PageNames {
  const all = elementsIn(areaOf(document));
  const usable = (names: (string | undefined)[]): string[] =>
    [...new Set(names)].filter((name): name is string => !!name && name.length <= LONGEST_NAME);
  const namesWhere = (test: (element: Element) => boolean): string[] =>
    usable(all.filter((element) => test(element) && isSeen(element)).map((element) => namesOf(element).find(Boolean)));
  return {
    elements: namesWhere(isInteractive),
    fields: usable(listFields(document, []).map(({ caption, control }) => (isShown(control) ? caption : undefined))),
    sections: namesWhere((element) => isTitle(element) && !isInteractive(element)),
  };
}
