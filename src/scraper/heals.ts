// Tells of the heals that were made while scraping.
import type { DataHeal } from '../extract/extract.js';
import { quote } from '../rule/error.js';

export interface ScrapeHeal extends DataHeal {
  /** The rule's name. */
  name: string;
  url?: string;
}

/** One line for a log. */
export function describeHeal({ name, field, url, recorded, found }: ScrapeHeal): string {
  const what = `${field ? `The field ${quote(field)} of ` : ''}${quote(name)}`;
  return `${what} healed${url ? ` on ${url}` : ''}: recorded as ${recorded}, found as ${found}. Learn it again on this page.`;
}

/** A redesign heals on every page, so each rule and field is told of once. */
export function eachHealOnce(tell: (message: string) => void): (heal: ScrapeHeal) => void {
  const told = new Set<string>();
  return (heal) => {
    const key = JSON.stringify([heal.name, heal.field]);
    if (!told.has(key)) tell(describeHeal(heal));
    told.add(key);
  };
}
