// Gives each rule as a plain selector, or says why the format cannot hold it.
import type { Field, Way } from '../../rule/data.js';
import type { FieldRule } from '../../rule/field.js';
import { holesOf } from '../../rule/names.js';
import type { Path } from '../../rule/path.js';
import type { Rule, RuleKind } from '../../rule/rule.js';
import { toCss } from '../../rule/to-css.js';
import { holeMark, toLocator, xpathLocator } from '../../rule/to-locator.js';
import { toRelativeXPath, toXPath } from '../../rule/to-xpath.js';
import { cutsToWords, sourceToWords } from './words.js';
import { layoutsToXPath } from './layouts.js';
import { neededPaths, type Selecting } from './paths.js';

export type SelectorFormat = 'xpath' | 'css' | 'locator';

export interface Exported {
  name: string;
  kind: RuleKind;
  /** Absent where the format cannot express the rule. */
  selector?: string;
  /** Why there is no selector, or what is left to do with what it finds. */
  note?: string;
  /** What XPath takes as `$name`, and code as `values.name`. */
  holes?: string[];
  /** A record's fields, each relative to the record's element if it has one. */
  fields?: Record<string, Printed>;
}

type Printed = Pick<Exported, 'selector' | 'note'>;

/** `page` is the code that locators start from. */
export function exportRule(rule: Rule, format: SelectorFormat, page = 'page'): Exported {
  const { name, kind } = rule;
  switch (rule.kind) {
    case 'element':
    case 'list': {
      const holes = holesOf(name);
      return { name, kind, ...printSelectors(rule, format, page, holes), ...(holes.length && { holes }) };
    }
    case 'field':
      return { name, kind, ...printFieldRule(rule, format, page), holes: ['caption'] };
    case 'value':
      return { name, kind, ...printField(rule, format, page, false) };
    case 'record': {
      if (rule.data) return { name, kind, note: 'its records are in JSON, which no selector reaches' };
      if (rule.span) return { name, kind, note: 'its records have no element around them to select' };
      const { container } = rule;
      const outer = container ? printSelectors(container, format, page, []) : { note: 'the whole page is one record' };
      const fields = Object.entries(rule.fields).map(([key, field]) => [
        key,
        printField(field, format, container ? 'record' : page, !!container),
      ]);
      return { name, kind, ...outer, fields: Object.fromEntries(fields) as Exported['fields'] };
    }
  }
}

function printSelectors(rule: Selecting, format: SelectorFormat, page: string, holes: string[]): Printed {
  // CSS cannot tell a blank element from another, but a list's selector is of use without that.
  if (format === 'css' && rule.selectors.some((path) => path.at(-1)!.text === true)) {
    const selectors = rule.selectors.map((path) =>
      path.map((step, i) => (i === path.length - 1 && step.text === true ? { ...step, text: undefined } : step)),
    );
    return {
      note: 'it also takes elements with no text, which the rule leaves out',
      ...printSelectors({ ...rule, selectors }, format, page, holes),
    };
  }
  const paths = neededPaths(rule, (path) => format !== 'css' || !!toCss(path).css);
  if (format === 'css') {
    const reason = neededPaths(rule)
      .map((path) => toCss(path).reason)
      .find(Boolean);
    if (!paths.length) return { note: reason };
    const selector = paths.map((path) => toCss(path).css).join(', ');
    return { selector, ...(reason && { note: `a weaker selector than the rule's best, since ${reason}` }) };
  }
  if (format === 'xpath') {
    // As in the rule, a later selector counts only where the earlier ones find nothing.
    const printed = paths.map((path) => toXPath(path));
    const unless = (i: number): string => (i ? `[not(${printed.slice(0, i).join(' | ')})]` : '');
    return { selector: printed.map((xpath, i) => xpath + unless(i)).join(' | ') };
  }
  const variables = Object.fromEntries(holes.map((hole) => [hole, `values.${hole}`]));
  const locators = paths.map((path) => `${page}.${toLocator(path, variables)}`);
  return { selector: locators.reduce((first, other) => `${first}.or(${other})`) };
}

function printFieldRule(rule: FieldRule, format: SelectorFormat, page: string): Printed {
  if (format === 'css') return { note: 'CSS cannot test text' };
  const caption = format === 'xpath' ? '$caption' : holeMark('values.caption');
  const xpath = layoutsToXPath(rule, caption);
  const note = 'only the recorded layouts, and the caption as the page writes it';
  if (format === 'xpath') return xpath ? { selector: xpath, note } : { note: 'it has no layout that XPath can follow' };
  const labelled = `${page}.getByLabel(values.caption, { exact: true })`;
  return {
    selector: xpath ? `${labelled}.or(${page}.${xpathLocator(xpath)})` : labelled,
    note: note.replace('only', 'labels and'),
  };
}

function printField(field: Field, format: SelectorFormat, scope: string, relative: boolean): Printed {
  if ('fields' in field) return { note: 'it is a nested record, and one selector cannot hold its fields' };
  const ways = ('each' in field ? [field.each] : field.ways).filter((way) => !way.fits && !way.fallback);
  const printed = ways.map((way) => printWay(way, format, scope, relative));
  return printed.find(({ selector }) => selector) ?? printed[0] ?? { note: 'no one selector reads all its examples' };
}

function printWay(way: Way, format: SelectorFormat, scope: string, relative: boolean): Printed {
  if (way.column) return { note: 'it goes by a column heading, and a selector cannot count cells that span' };
  const cuts = cutsToWords(way);
  const note = `read ${sourceToWords(way)}${cuts && `: ${cuts}`}`;
  const printed = relative
    ? printRelative(way.path, format, scope)
    : printSelectors({ selectors: [way.path ?? [{ tag: 'body' }]] }, format, scope, []);
  return printed.selector ? { ...printed, note: [note, printed.note].filter(Boolean).join('; ') } : printed;
}

function printRelative(path: Path | undefined, format: SelectorFormat, scope: string): Printed {
  if (!path) return { selector: { xpath: '.', css: ':scope', locator: scope }[format] };
  const xpath = toRelativeXPath(path);
  if (format !== 'css') return { selector: format === 'xpath' ? xpath : `${scope}.${xpathLocator(xpath)}` };
  if (path.some(({ axis = 'child' }) => /^(parent|ancestor|previous|before)$/.test(axis)))
    return { note: 'CSS cannot go back from a record' };
  const { css, reason } = toCss([{}, ...path]);
  return css ? { selector: css.replace('*', ':scope') } : { note: reason };
}
