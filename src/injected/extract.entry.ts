// Extraction, for use inside a page.
import { extractFrom, type ExtractSettings } from '../extract/extract.js';
import type { Learned } from '../rule/common.js';
import type { Rule } from '../rule/rule.js';

/** Rule and result travel as JSON, which Playwright passes on far faster than a tree of objects. */
export function extract(rule: string, scope: Element | undefined, settings: ExtractSettings): string {
  return JSON.stringify(extractFrom(JSON.parse(rule) as Learned<Rule>, scope ?? document, settings));
}
