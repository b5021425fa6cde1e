// Finds parts of a page by what a person would call them.
import { nearest, quote } from '../../rule/error.js';
import { elementsIn, type Area } from '../../view/area.js';
import { tablesIn } from '../../view/drawn-table.js';
import { frameNamesOf, framesIn, isFrame } from '../../view/frames.js';
import { iconKeysOf } from '../../view/icons.js';
import { namesOf } from '../../view/names.js';
import { obstacleTo } from '../../view/obstacles.js';
import { isInteractive } from '../../view/pointer.js';
import { isEditable, isNativeField } from '../../view/role.js';
import { isTitle } from '../../view/sections.js';
import { cellsOf, isTableRow } from '../../view/table.js';
import { isSeen } from '../../view/visibility.js';
import type { Filter, NamedQuery, ScopeQuery } from '../query.js';
import { best } from './best.js';
import { findIcons } from './icons.js';
import { kindOf } from './kinds.js';
import { findNamed } from './named.js';
import { findOnly } from './only.js';
import { columnNamesFor, findCells, findDataRows, findRows, rowTextOf } from './rows.js';
import { findSections } from './sections.js';
import { findText, findUnseenText } from './text.js';
import { findValues } from './values.js';

const MAX_SUGGESTION_LENGTH = 80;

/** Several things are a tie. */
export function findScope(query: ScopeQuery, area: Area, accepts?: Filter): Element[] {
  if (query.type === 'named') return findNamed(query, area, accepts);
  if (query.type === 'value') return findValues(query.name, area, accepts);
  const found = findAllOf(query, area, !accepts);
  return accepts ? found.filter(accepts) : found;
}

export function explainScopeMiss(query: ScopeQuery, area: Area): string {
  const shown = (): Element[] => elementsIn(area).filter(isSeen);
  switch (query.type) {
    case 'named':
      return explainNamedMiss(query, area, shown());
    case 'section':
      return miss(
        'No section is called',
        query.name,
        shown()
          .filter((element) => isTitle(element) || element.hasAttribute('aria-label'))
          .flatMap(namesOf),
      );
    case 'value':
      return miss(
        'No value stands beside',
        query.name,
        shown()
          .filter((element) => !element.firstElementChild)
          .flatMap(namesOf),
      );
    case 'text': {
      const holder = findUnseenText(query.name, area);
      if (holder && (isNativeField(holder) || isEditable(holder)) && isSeen(holder))
        return 'A field holds it as its value. To check that, use "field should have value".';
      return holder ? (obstacleTo(holder)?.text ?? 'It is in the page, but cannot be seen.') : '';
    }
    case 'row':
    case 'cell': {
      const [row] = findRows(query.name, area);
      if (row && query.type === 'cell')
        return miss(`The row ${quote(query.name)} has no cell under`, query.column, columnNamesFor(row));
      return miss('No table row contains', query.name, shown().filter(isTableRow).flatMap(cellsOf).map(rowTextOf));
    }
    case 'frames':
      return miss('No frame has the title, label, name or id', query.name ?? '', framesIn(area).flatMap(frameNamesOf));
    default:
      return `There is no ${query.type === 'only' ? query.kind : query.type.slice(0, -1)} here.`;
  }
}

function findAllOf(query: Exclude<ScopeQuery, NamedQuery>, area: Area, isWhole: boolean): Element[] {
  switch (query.type) {
    case 'cell':
      return findCells(query.name, query.column, area);
    case 'row':
      return findRows(query.name, area);
    case 'rows':
      return findDataRows(area, query.offset);
    case 'text':
      return findText(query.name, area, isWhole);
    case 'only':
      return findOnly(query.kind, area);
    case 'tables':
      return tablesIn(area).map(({ pieces }) => pieces[0]!);
    case 'frames':
      return query.name === undefined ? framesIn(area) : framesCalled(query.name, area);
    default:
      return findSections(query.name, area);
  }
}

function framesCalled(name: string, area: Area): Element[] {
  const isCalled = (frame: Element): boolean =>
    frameNamesOf(frame).some((own) => own.toLowerCase() === name.toLowerCase());
  return best(elementsIn(area).filter((element) => isFrame(element) && isCalled(element)));
}

function explainNamedMiss({ name, kind }: NamedQuery, area: Area, shown: Element[]): string {
  if (kind === 'icon') return miss('No icon is called', name, shown.flatMap(iconKeysOf));
  const [other] = kind ? findNamed({ type: 'named', name }, area) : [];
  if (other) return `No ${kind} is called ${quote(name)}, but ${kindOf(other) ? `a ${kindOf(other)}` : 'a text'} is.`;
  const names = shown.filter((element) => isInteractive(element) || !element.firstElementChild).flatMap(namesOf);
  const icon = [...findIcons(name, area).keys()].some(isSeen)
    ? ` There is an icon of that name: write ${quote(name)} icon.`
    : '';
  return miss('Nothing is called', name, names) + icon;
}

function miss(opening: string, wanted: string, names: string[]): string {
  const close = nearest(
    wanted,
    names.filter((name) => name && name.length <= MAX_SUGGESTION_LENGTH),
  );
  return `${opening} ${quote(wanted)}.${close.length ? ` Nearest: ${close.map(quote).join(', ')}.` : ''}`;
}
