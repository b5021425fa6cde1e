// Says what a rule of any kind relies on, and what it ignored.
import type { Cut, Field, Key, Span, Way } from '../../rule/data.js';
import type { Ignored } from '../../rule/element.js';
import { quote } from '../../rule/error.js';
import type { FieldLayout, FieldRule } from '../../rule/field.js';
import type { Rule, RuleKind } from '../../rule/rule.js';
import { countsPosition, relativeToWords, testToWords, toWords } from '../../rule/to-words.js';
import type { Selecting } from './paths.js';
import { leansOnPosition } from '../usage/position.js';

const FINDS: Record<RuleKind, string> = {
  element: 'one element',
  list: 'all the elements of a list',
  field: 'the control of any caption',
  value: 'one piece of text',
  record: 'records with named fields',
};
const WHY: Record<Ignored[string], string> = {
  generated: 'made up by a tool, and may change with the next load or build',
  state: 'only shows a passing state',
  style: 'only says how the element looks',
  varies: 'differs between the examples',
};

export interface Description {
  finds: string;
  /** In the order in which they are tried. */
  reliesOn: string[];
  neverTakes: string[];
  ignored: { what: string; why: string }[];
  leansOnPosition: boolean;
}

export function describeRule(rule: Rule): Description {
  const selecting = rule.kind === 'record' ? rule.container : rule.kind === 'value' ? undefined : rule;
  const ignored = selecting && 'ignored' in selecting ? selecting.ignored : undefined;
  return {
    finds: FINDS[rule.kind],
    reliesOn: reliance(rule),
    neverTakes: (selecting?.except ?? []).map(testToWords),
    ignored: Object.entries(ignored ?? {}).map(([what, why]) => ({ what: ignoredToWords(what), why: WHY[why] })),
    leansOnPosition: leansOnPosition(rule),
  };
}

function ignoredToWords(key: string): string {
  return key === 'text' || key.endsWith(' classes') ? `its ${key}` : `its ${key} attribute`;
}

function reliance(rule: Rule): string[] {
  switch (rule.kind) {
    case 'element':
    case 'list':
      return selectorsToWords(rule);
    case 'field':
      return fieldToWords(rule);
    case 'value':
      return rule.ways.map((way) => wayToWords(way));
    case 'record': {
      const outer = rule.data
        ? wayToWords(rule.data)
        : rule.container && selectorsToWords(rule.container).join('; or else ');
      return [
        outer ? `each record: ${outer}${spanToWords(rule.span)}` : 'the whole page is one record',
        ...Object.entries(rule.fields).flatMap(([name, field]) => dataToWords(name, field, outer && 'the record')),
      ];
    }
  }
}

function selectorsToWords({ selectors }: Selecting): string[] {
  return selectors.map((path) => toWords(path) + (countsPosition(path) ? ' (by position)' : ''));
}

function fieldToWords({ layouts = [], examples = [] }: FieldRule): string[] {
  const renamed = examples.filter(({ shown }) => shown !== undefined);
  return [
    ...layouts.map(layoutToWords),
    ...renamed.map(
      ({ caption, shown, control }) =>
        `${quote(caption)} means the control ${shown ? `captioned ${quote(shown)}` : `known as ${quote(control ?? '')}`}`,
    ),
    'for any other field, labels and the usual layouts of forms',
  ];
}

function layoutToWords({ caption, control, offset, toggle }: FieldLayout): string {
  const noun = toggle ? 'checkbox or radio button' : 'control';
  const wrapper = control.replace(/( > )?\*$/, '');
  const distance = Math.abs(offset) > 1 ? `${Math.abs(offset)} places` : 'right';
  return (
    `a caption ${caption ? `in ${quote(caption)}` : 'as bare text'}, with its ${noun}` +
    `${wrapper && ` in ${quote(wrapper)}`} ${distance} ${offset < 0 ? 'before' : 'after'} it`
  );
}

function dataToWords(name: string, field: Field, record?: string): string[] {
  if ('ways' in field) return [`${name}: ${field.ways.map((way) => wayToWords(way, record)).join('; or ')}`];
  if ('each' in field) return [`${name}, a list: ${wayToWords(field.each, record)}`];
  const items = field.json
    ? keysToWords(field.json)
    : field.items && (record ? relativeToWords(field.items, record) : toWords(field.items));
  return [
    ...(items ? [`each of ${name}: ${items}${spanToWords(field.span)}`] : []),
    ...Object.entries(field.fields).flatMap(([inner, value]) =>
      dataToWords(`${name}.${inner}`, value, items ? 'that item' : record),
    ),
  ];
}

function spanToWords(span: Span | undefined): string {
  if (!span) return '';
  if (span === 'column') return ', with the other cells of its column';
  return span === true ? ', with what follows up to the next' : `, with what follows (${span} elements in all)`;
}

function wayToWords(way: Way, record?: string): string {
  const row = way.row ? ` in ${toWords(way.row)}` : '';
  const start = way.column ? `the cell under ${quote(way.column)}${row}` : record;
  const element = !way.path ? (start ?? 'the page') : start ? relativeToWords(way.path, start) : toWords(way.path);
  const cuts = cutsToWords(way);
  return `${sourceToWords(way)} of ${element}${cuts && ` (${cuts})`}${way.first ? ', the first if there are several' : ''}${way.fallback ? ', if nothing else is found' : ''}`;
}

export function sourceToWords({ attribute, lazy, json, unit, nth }: Cut): string {
  if (json) return `${keysToWords(json)} in ${attribute ? `the ${attribute} attribute` : 'the JSON'}`;
  if (lazy) return 'the address that is loaded late, or else the src attribute';
  if (attribute) return `the ${attribute} attribute`;
  const part = unit === 'line' ? 'line' : 'text node';
  return !unit ? 'the text' : nth ? `${part} ${nth}` : `a ${part}`;
}

/** `[@type=Product].offers.price` */
function keysToWords(keys: Key[]): string {
  const parts = keys.map((key) =>
    typeof key === 'string'
      ? `.${key}`
      : `[${
          typeof key === 'number'
            ? key
            : Object.entries(key)
                .map((pair) => pair.join('='))
                .join(', ')
        }]`,
  );
  return parts.join('').replace(/^\./, '');
}

/** Empty if the whole is taken. */
export function cutsToWords({ caption, split, part, after, before, until, last, figures, strip, number }: Cut): string {
  const cuts = [
    caption && `what follows the caption ${quote(caption.trim())}`,
    split && `${part ? `part ${part}` : 'each part'} when split at ${quote(split)}`,
    after && `what comes after ${quote(after)}`,
    before && `up to ${last ? 'the last ' : ''}${quote(before)}`,
    until && `up to any ${until.map(quote).join(' or ')}`,
    figures && 'where 9 is any number',
    strip && 'without separators at its ends',
    number && 'only the number',
  ];
  return cuts.filter(Boolean).join(', ');
}
