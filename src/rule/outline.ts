// A page's outline as text: one line for each control, heading and landmark, in page order.

const SEPARATOR = ' | ';
const COLUMNS = ['role', 'name', 'id', 'href', 'icon'] as const;

/** `id` holds the words of its test id, `id`, `name` and handler. Any part may be empty. */
export type OutlineEntry = Record<(typeof COLUMNS)[number], string>;

/** A name stands for one text for ever, since it ends in the text's hash. */
export interface StoredOutline {
  name: string;
  text: string;
}

/** Where a fingerprint's target stands: in an outline, given by its name or as its text. */
export interface OutlinePlace {
  outline: string;
  line: number;
}

/** The places of all the fingerprints in a rule, wherever its kind keeps them. Changing one changes the rule. */
export function outlinePlacesIn(part: unknown): OutlinePlace[] {
  if (typeof part !== 'object' || !part) return [];
  const { outline, line } = part as Partial<OutlinePlace>;
  if (typeof outline === 'string' && typeof line === 'number') return [part as OutlinePlace];
  return Object.values(part).flatMap(outlinePlacesIn);
}

/** The first line names the page. */
export function printOutline(page: string, entries: OutlineEntry[]): string {
  return [`# ${page}`, ...entries.map(printEntry), ''].join('\n');
}

export function printEntry(entry: OutlineEntry): string {
  return COLUMNS.map((column) => entry[column])
    .join(SEPARATOR)
    .replace(/[ |]+$/, '');
}

export function parseOutline(text: string): OutlineEntry[] {
  return linesOf(text).map((line) => {
    const [role = '', name = '', id = '', href = '', icon = ''] = line.split('|').map((part) => part.trim());
    return { role, name, id, href, icon };
  });
}

/** Without the line that names the page. */
export function linesOf(outline: string): string[] {
  return outline
    .split(/\r\n?|\n/)
    .slice(1)
    .map((line) => line.trim())
    .filter(Boolean);
}

/** A learner gives a fingerprint its outline's text. The store keeps that apart, and puts its name in the place. */
export function isOutlineText(outline: string): boolean {
  return outline.includes('\n');
}
