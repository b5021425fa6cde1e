// What could tell one of several matches from the others, for the error of a tie.
import type { ElementKind } from '../../resolve/query.js';
import { kindOf } from '../../resolve/scopes/kinds.js';
import { drawnParentOf, selfAndAncestors } from '../../tree/drawn.js';
import { previewOf } from '../../tree/text.js';
import { areaOf, elementsIn, isInArea } from '../../view/area.js';
import { boxOf } from '../../view/clipping.js';
import { labelsOf } from '../../view/names.js';
import { distanceBetween, drawnBoxOf } from '../../view/position.js';
import { isRow } from '../../view/rows.js';
import { isTitle, sectionUnder } from '../../view/sections.js';
import { layOut, shownText } from '../../view/text.js';
import { isSeen } from '../../view/visibility.js';

const LONGEST_NAME = 40;
/** How many names of each sort are offered. */
const OFFERED = 3;
const TITLES_TRIED = 8;

export interface Candidate {
  id: number;
  preview: string;
  kind?: ElementKind;
  /** Texts of its row, titles of its sections, and texts close to it; the likeliest first. */
  rows: string[];
  sections: string[];
  neighbours: string[];
  /** Where it is drawn, in its document. */
  box: { x: number; y: number; width: number; height: number };
}

const ids = new WeakMap<Node, number>();
// Ids must differ from those of other frames too.
let lastId = Math.floor(Math.random() * 2 ** 40);

/** The same number for the same thing, for as long as its document lasts. */
export function identityOf(element: Element): number {
  const [first] = areaOf(element).nodes;
  if (!ids.has(first!)) ids.set(first!, ++lastId);
  return ids.get(first!)!;
}

export function describeCandidate(element: Element): Candidate {
  const own = shownText(areaOf(element).nodes, { limit: LONGEST_NAME });
  const around = selfAndAncestors(element);
  const usable = (names: string[]): string[] =>
    [...new Set(names)]
      .filter((name) => name !== own && name.length <= LONGEST_NAME && /[\p{L}\p{N}]/u.test(name))
      .slice(0, OFFERED);
  const row = around.slice(1).find((outer) => isRow(outer) && shownText(outer) !== own);
  const box = drawnBoxOf(element);
  const region =
    around
      .slice(1)
      .filter((outer) => outer.textContent.length < 2000)
      .at(-1) ?? element;
  const near = textsIn(region).sort(
    (a, b) => distanceBetween(boxOf(a.holder), box) - distanceBetween(boxOf(b.holder), box),
  );
  return {
    id: identityOf(element),
    preview: previewOf(element),
    kind: kindOf(element),
    rows: usable(
      row
        ? textsIn(row)
            .map(({ text }) => text)
            .sort((a, b) => Number(/\p{L}/u.test(b)) - Number(/\p{L}/u.test(a)))
        : [],
    ),
    sections: usable([...titlesOver(element), ...around.slice(1).flatMap(labelsOf)]),
    neighbours: usable(near.map(({ text }) => text.replace(/[\s:*]+$/, ''))),
    box: { x: box.x + scrollX, y: box.y + scrollY, width: box.width, height: box.height },
  };
}

function textsIn(outer: Element): { text: string; holder: Element }[] {
  const { text, runs } = layOut([outer], { from: 'screen' });
  return runs.map(({ start, end, node }) => ({ text: text.slice(start, end), holder: drawnParentOf(node)! }));
}

/** The titles whose sections hold the element, the nearest first. */
function titlesOver(element: Element): string[] {
  const all = elementsIn(areaOf(document));
  const titles = all
    .slice(0, all.indexOf(element))
    .filter((other) => other.firstChild && isSeen(other) && isTitle(other));
  return titles
    .slice(-TITLES_TRIED)
    .reverse()
    .filter((title) => isInArea(element, { nodes: sectionUnder(title), document }))
    .map((title) => shownText(title));
}
