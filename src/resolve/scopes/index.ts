// Finds parts of a page by what a person would call them.
import { nearest, quote } from '../../rule/error.js';
import { descendantsOf, type Root } from '../../tree/nodes.js';
import { cellsOf, isRow } from '../../view/table.js';
import { isRendered } from '../../view/visibility.js';
import { findNamed, isInteractive } from './named.js';
import { namesOf, shownText } from './names.js';
import { columnNamesFor, findCells, findRows } from './rows.js';
import { findSections, isTitle } from './sections.js';

export type ScopeQuery =
  | { type: 'section' | 'row' | 'named'; name: string }
  /** `name` is the text of the row. */
  | { type: 'cell'; name: string; column: string };

const MAX_SUGGESTION_LENGTH = 80;

/** Several elements are a tie. */
export function findScope(query: ScopeQuery, root: Root): Element[] {
  if (query.type === 'cell') return findCells(query.name, query.column, root);
  return { section: findSections, row: findRows, named: findNamed }[query.type](query.name, root);
}

export function explainScopeMiss(query: ScopeQuery, root: Root): string {
  const { type, name } = query;
  const shown = descendantsOf(root).filter(isRendered);
  if (type === 'section')
    return miss(
      'No section is called',
      name,
      shown.filter((element) => isTitle(element) || element.hasAttribute('aria-label')).flatMap(namesOf),
    );
  if (type === 'named')
    return miss(
      'Nothing is called',
      name,
      shown.filter((element) => isInteractive(element) || !element.firstElementChild).flatMap(namesOf),
    );
  const [row] = findRows(name, root);
  if (row && query.type === 'cell')
    return miss(`The row ${quote(name)} has no cell under`, query.column, columnNamesFor(row));
  return miss('No table row contains', name, shown.filter(isRow).flatMap(cellsOf).map(shownText));
}

function miss(opening: string, wanted: string, names: string[]): string {
  const close = nearest(
    wanted,
    names.filter((name) => name && name.length <= MAX_SUGGESTION_LENGTH),
  );
  return `${opening} ${quote(wanted)}.${close.length ? ` Nearest: ${close.map(quote).join(', ')}.` : ''}`;
}
