// Looks at what a name has found, for a passing test to remember.
import { surveyOf } from '../../heal/element/survey.js';
import { familyOf, nameOf, traitsOf } from '../../heal/element/traits.js';
import { outlineOf } from '../../heal/outline/read.js';
import { typedValuesIn } from '../../learn/memory-privacy.js';
import { remember } from '../../learn/memory.js';
import { listFields } from '../../resolve/captions/index.js';
import { nameIn, type MemoryNote, type NameQuery } from '../../resolve/query.js';
import { actionOf } from '../../resolve/similarity.js';
import { ANY, keyAmong, keyOfLook, pageKeyOf } from '../../rule/remembered-keys.js';
import { descendantsOf } from '../../tree/nodes.js';
import { thingsIn, type Area } from '../../view/area.js';
import { isShown } from '../../view/faces.js';
import { rowAround } from '../../view/rows.js';
import { isTableRow } from '../../view/table.js';
import { shownText } from '../../view/text.js';
import type { ThingSighting } from '../protocol.js';
import { anchorOf } from './things.js';

const MOST_CONTROLS_LISTED = 40;
const SHORTEST_KEY = 3;

/** What the query says is remembered of its thing on this page. */
export function notedHere({ pages }: MemoryNote): MemoryNote['pages'][string] | undefined {
  const key = keyAmong(Object.keys(pages), location.href);
  return key === undefined ? undefined : pages[key];
}

export function isKnownLook(query: NameQuery, anchor: Element): boolean {
  return !!notedHere(query.memory!)?.looks.includes(keyOfLook(traitsOf(anchor)));
}

/** The anchor of the one thing that was found, if it is worth remembering and is not remembered yet. */
export function newAnchorIn(query: NameQuery, found: Element[], area: Area): Element | undefined {
  if (thingsIn(found).length !== 1 || (!found.some(isShown) && query.type !== 'field')) return undefined;
  const anchor = anchorOf(query, found);
  return isKnownLook(query, anchor) || isData(query, anchor, area) ? undefined : anchor;
}

export function sightingOf(query: NameQuery, anchor: Element): ThingSighting {
  const survey = surveyOf(anchor);
  const { fingerprints } = remember(undefined, {
    kind: 'element',
    survey,
    examples: [anchor],
    members: [anchor],
    counterExamples: [],
    hasHoles: !!query.memory!.isInAnyRow,
  });
  const typed = typedValuesIn(survey).flatMap(({ role, value }) => (role === 'password' ? [] : value));
  return { url: location.href, fingerprint: fingerprints![0]!, typed };
}

/** The names of the controls that are seen, of the sort that the query asks for. */
export function controlsShown(query: NameQuery): string[] {
  const names =
    query.type === 'field'
      ? listFields(document, query.rules).flatMap(({ caption, control }) => (isShown(control) ? caption : []))
      : outlineOf(surveyOf(document)).nodes.flatMap((node) =>
          familyOf(node) === 'action' && isShown(node.element) ? nameOf(traitsOf(node.element)) : [],
        );
  return [...new Set(names)].filter((name) => name && !/[\d@]/.test(name)).slice(0, MOST_CONTROLS_LISTED);
}

/** The name is a record's own: a title, a subject, a person. Tomorrow's page shows other records. */
function isData(query: NameQuery, anchor: Element, area: Area): boolean {
  if (anchor.localName === 'h1' && pageKeyOf(location.href).includes(ANY)) return true;
  const row = rowAround(anchor);
  if (!row || !(isTableRow(row) || /^(li|article)$/.test(row.localName))) return false;
  const name = nameIn(query);
  const look = traitsOf(anchor);
  const family = familyOf(look);
  // A table may lay out a form, and a list may be a menu.
  if (family === 'field' || (family === 'choice' && isTableRow(row))) return false;
  const texts = descendantsOf(row).flatMap((part) =>
    part.firstElementChild || anchor.contains(part) ? [] : shownText(part),
  );
  // A label such as "Delete Ada" repeats its row.
  if (texts.some((text) => text.length >= SHORTEST_KEY && text !== name && name.includes(text))) return true;
  const shown = shownText(row).toLowerCase();
  if (shown.length <= name.length || !shown.includes(name.toLowerCase())) return false;
  if (family === 'content') return true;
  const isInEachRow = [row.previousElementSibling, row.nextElementSibling].some((other) =>
    other?.textContent.includes(name),
  );
  const isRowsOwn = row.contains(area.nodes[0]!);
  return !(actionOf(name) || (isRowsOwn && (isInEachRow || look.role !== 'link')));
}
