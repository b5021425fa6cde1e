// Checks the shape of the data table under a step.
import { LikewiseError } from '../rule/error.js';

export function columnOf(table: string[][]): string[] {
  if (table[0]?.length !== 1) throw new LikewiseError('The table under this step must have one column: | item |');
  return table.flat();
}

export function pairsOf(table: string[][]): [caption: string, value: string][] {
  if (table[0]?.length !== 2)
    throw new LikewiseError('The table under this step must have two columns, and no headings: | caption | value |');
  return table as [string, string][];
}
