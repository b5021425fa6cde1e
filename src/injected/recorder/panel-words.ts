// What the panel says.
import type { RuleKind } from '../../rule/rule.js';
import type { View } from './protocol.js';

interface Words {
  label: string;
  purpose: string;
  /** What is counted, in the singular and the plural. */
  nouns: [string, string];
  /** The hints before and after the first example. */
  first: string;
  next: string;
}

export const KINDS: Record<RuleKind, Words> = {
  element: {
    label: 'Element',
    purpose: 'One thing, such as a button',
    nouns: ['match', 'matches'],
    first: 'Click the one thing that the rule should find.',
    next: 'Where it looks different on another page, click it there too.',
  },
  list: {
    label: 'List',
    purpose: 'All things of a kind',
    nouns: ['match', 'matches'],
    first: 'Click one member of the list.',
    next: 'Click a missed one to add it, or a wrong one to exclude it.',
  },
  field: {
    label: 'Field',
    purpose: 'Form controls, by their captions',
    nouns: ['caption', 'captions'],
    first: 'Click a form control, or a caption and then its control.',
    next: 'To add or correct one, click the caption and then its control. Click a wrong control to exclude it.',
  },
  value: {
    label: 'Value',
    purpose: 'One piece of text to read',
    nouns: ['value', 'values'],
    first: 'Click the text to read. Alt-click a link for its address.',
    next: 'To read only a part, type that part into the example. Then try another page.',
  },
  record: {
    label: 'Record',
    purpose: 'Rows of data with named columns',
    nouns: ['record', 'records'],
    first: 'Click each part of one record, such as its title and its price.',
    next: 'Click another part to add a column, or a wrong value to exclude its record. Alt-click for a link.',
  },
};

export const SETTLE_DOUBT =
  'Shift-click the value there if it is right. If not, press + on its column and click the right one.';

export function countText(kind: RuleKind, count: number): string {
  return `${count} ${KINDS[kind].nouns[count === 1 ? 0 : 1]}`;
}

/** `count` is absent while there is no rule. */
export function hintFor({ draft: { kind, holes }, picking, caption, column }: View, count?: number): string {
  if (!picking) return 'The page works as usual. Sign in or move on, then switch back to Pick.';
  if (caption) return `Now click the control of “${caption}”.`;
  if (column) return `Click a value for “${column}”.`;
  if (count === undefined) return KINDS[kind].first;
  if (kind === 'element' && count > 1 && !holes.length)
    return 'An element rule has to find just one. Click the wrong ones, or choose List.';
  if (kind === 'list' && count === 1) return 'Click a second member. For one thing alone, choose Element.';
  return KINDS[kind].next;
}
