// Reads a table as text, for the steps that check its rows.
import { gridOf } from '../view/table.js';

export interface TableText {
  /** For each column, the texts that head it, outermost first. */
  headings: string[][];
  /** The visible rows, without header and footer. */
  rows: string[][];
}

export function tableText(table: Element): TableText {
  const { rows, cells, headerRows, headings } = gridOf(table);
  const isData = (row: Element, y: number): boolean =>
    y >= headerRows && row.parentElement?.localName !== 'tfoot' && row.getClientRects().length > 0;
  return {
    headings: headings.map((column) => column.map(shownText)),
    rows: rows.flatMap((row, y) => (isData(row, y) ? [Array.from(cells[y]!, shownText)] : [])),
  };
}

function shownText(cell: Element | undefined): string {
  return ((cell as HTMLElement | undefined)?.innerText ?? '').replace(/\s+/g, ' ').trim();
}
