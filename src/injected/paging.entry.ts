// What a crawl does inside a page: watching it load, scrolling its list, and finding its next button.
import { extractFrom } from '../extract/extract.js';
import { nextButtonOf, nextControlsOf, type NextControls } from '../extract/next-control.js';
import { signsOf, type PageSigns } from '../extract/page-signs.js';
import { findData } from '../heal/data/index.js';
import { findExact } from '../heal/index.js';
import { isFilled } from '../resolve/data/records.js';
import type { ElementRule } from '../rule/element.js';
import type { NamedRule } from '../rule/names.js';
import { forgetAnswers } from '../view/style.js';
import { coverOf } from '../view/usable.js';
import { loadingSignOf, type LoadingSign } from './loading.js';
import { scrollBack, scrollOn, type Scrolled } from './scrolling.js';

export { extract } from './extract.entry.js';

/** What the rule reads at one moment. Only comparing two of these means anything. */
export interface Look extends LoadingSign {
  /** Changes with any value. */
  content: number;
  /** How many values are filled. */
  filled: number;
}

let lastContent: string | undefined;
let changes = performance.timeOrigin;

/** Each function takes its rule as JSON, which Playwright passes on far faster than a tree of objects. */
export function look(named: string): Look {
  const { rule, values } = JSON.parse(named) as NamedRule;
  const { data } = extractFrom(rule, document, { values });
  const cells = [data].flat().flatMap((row) => (row && typeof row === 'object' ? Object.values(row) : [row]));
  const filled = cells.filter(isFilled).length;
  // A rule that has to heal reads nothing here, so the whole page is watched.
  const content = filled ? JSON.stringify(data) : (document.body?.textContent ?? '');
  if (content !== lastContent) changes++;
  lastContent = content;
  return { content: changes, filled, ...loadingSignOf(document) };
}

export function signs(): PageSigns {
  return signsOf(document);
}

export function scroll(named: string): Scrolled {
  return scrollOn(itemsOf(named));
}

export function rewind(named: string): void {
  scrollBack(itemsOf(named));
}

export function nextControls(named: string): NextControls {
  const { rule, values } = JSON.parse(named) as NamedRule;
  return nextControlsOf(rule as ElementRule, document, values);
}

/** Gives the point for the mouse to click. A button under a banner is clicked here, since the mouse would miss it. */
export function reachNext(named: string): { x: number; y: number } | undefined {
  const { rule, values } = JSON.parse(named) as NamedRule;
  const button = nextButtonOf(rule as ElementRule, document, values);
  if (!button) return undefined;
  button.scrollIntoView({ block: 'center', behavior: 'instant' });
  forgetAnswers();
  const { left, top, width, height } = button.getClientRects()[0] ?? button.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  if (!coverOf(button) && button.contains(document.elementFromPoint(x, y))) return { x, y };
  button.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, composed: true }));
  return undefined;
}

function itemsOf(named: string): Element[] {
  const { rule, values } = JSON.parse(named) as NamedRule;
  return rule.kind === 'record'
    ? findData(rule, document)
    : rule.kind === 'list'
      ? findExact(rule, document, values)
      : [];
}
