// The panel's two lists: what the rule finds, and what was picked.
import type { RuleKind } from '../../rule/rule.js';
import { withChoice, withColumnRenamed } from './draft.js';
import type { Link } from './link.js';
import { h, iconButton, textBox } from './markup.js';
import type { Choice } from './protocol.js';

interface Found {
  /** Empty unless it is a record rule. */
  columns: string[];
  rows: string[][];
  more: number;
  /** The column that the next pick fills. */
  target: string | null;
}

export function findingsTable(link: Link): (found: Found) => HTMLElement[] {
  const rename = (from: string, to: string): void => {
    try {
      if (to !== from) link.edit(withColumnRenamed(link.view!.draft, from, to));
    } catch (error) {
      link.set({ notice: { tone: 'error', text: (error as Error).message } });
    }
  };
  const heading = (column: string, isTarget: boolean): HTMLElement => {
    const name = textBox(`Name of column ${column}`, column, (to) => {
      name.value = column;
      rename(column, to);
    });
    const fill = iconButton('add', `Pick a value for ${column}`, () => link.set({ column: isTarget ? null : column }));
    fill.ariaPressed = String(isTarget);
    return h('th', {}, h('div', {}, name, fill));
  };
  const cell = (text: string): HTMLElement => h('td', text ? { title: text } : { className: 'null' }, text || 'null');

  return ({ columns, rows, more, target }) => {
    if (!rows.length && !columns.length) return [];
    const head = h('thead', {}, h('tr', {}, ...columns.map((column) => heading(column, column === target))));
    const body = h('tbody', {}, ...rows.map((row) => h('tr', {}, ...row.map(cell))));
    const table = h('table', {}, columns.length > 0 && head, body);
    table.style.setProperty('--columns', String(columns.length));
    return [table, ...(more > 0 ? [h('p', {}, `and ${more} more`)] : [])];
  };
}

/** Only the last lesson can be edited: each lesson builds on those before it, whose pages may be gone. */
export function choiceItems(link: Link): (picked: { kind: RuleKind; lessons: Choice[][] }) => HTMLElement[] {
  const change = (id: number, details?: Partial<Choice>): void => link.edit(withChoice(link.view!.draft, id, details));
  const item = (choice: Choice, kind: RuleKind, isOpen: boolean): HTMLElement => {
    const { id, label, excluded, column, attribute, text = label } = choice;
    const isEditable = isOpen && !excluded && !attribute && kind !== 'element' && kind !== 'list';
    const purpose = kind === 'field' ? 'Caption' : 'Text to read';
    return h(
      'li',
      { className: excluded ? 'excluded' : 'example' },
      h('i', {}, excluded ? 'not' : (column ?? 'example')),
      isEditable
        ? textBox(purpose, text, (typed) => change(id, { text: typed || undefined }))
        : h('span', { title: text }, attribute ? `${attribute} of ${text}` : text),
      isOpen && iconButton('remove', `Take back ${text}`, () => change(id)),
    );
  };
  return ({ kind, lessons }) =>
    lessons.flatMap((choices, i) => choices.map((choice) => item(choice, kind, i === lessons.length - 1)));
}
