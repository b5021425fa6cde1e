// Reads a value that stands in several boxes.
import { squeeze } from '../../tree/text.js';
import { datePartOf, isDate, partsOf, type DatePart } from '../../view/composite.js';
import { monthIn } from '../../view/months.js';

export interface Box {
  value: string;
  maxLength?: number;
  /** For a select. */
  options?: string[];
  datePart?: DatePart;
}

export function boxesOf(field: Element): Box[] {
  const parts = partsOf(field);
  return parts.map((part) => {
    const { maxLength, value } = part as HTMLInputElement;
    const { options, selectedOptions } = part as HTMLSelectElement;
    return {
      value: options ? squeeze(selectedOptions[0]?.label ?? '') : value,
      maxLength: maxLength > 0 ? maxLength : undefined,
      options: options && [...options].map(({ label }) => squeeze(label)),
      datePart: isDate(parts) ? datePartOf(part) : undefined,
    };
  });
}

/** The ways to write the whole value, the usual one first. */
export function spellingsOfBoxes(field: Element): string[] {
  const boxes = boxesOf(field);
  // The first option of a select may only say what it is for.
  const values = boxes.map(({ value, options }) =>
    options && value === options[0] && !/\d/.test(value) && options.length !== 12 ? '' : value,
  );
  if (!values.some(Boolean)) return [''];
  const joined = ['', ' ', '-', '/', '.'].map((separator) => values.join(separator).trim());
  if (!boxes[0]!.datePart) return joined;
  const numbers = (['year', 'month', 'day'] as const).flatMap((name) => {
    const value = values[boxes.findIndex(({ datePart }) => datePart === name)];
    return value === undefined
      ? []
      : String(parseInt(value, 10) || monthIn(value, document.documentElement.lang) || '').padStart(2, '0');
  });
  return [...joined.slice(1), numbers.join('-')];
}
