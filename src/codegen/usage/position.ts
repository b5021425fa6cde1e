// Tells whether a rule finds its target by counting siblings.
import type { Field } from '../../rule/data.js';
import type { Rule } from '../../rule/rule.js';
import { countsPosition } from '../../rule/to-words.js';
import { neededPaths } from '../export/paths.js';

/** A spare selector that counts does no harm; one that an example depends on does. */
export function leansOnPosition(rule: Rule): boolean {
  switch (rule.kind) {
    case 'element':
    case 'list':
      return neededPaths(rule).some(countsPosition);
    case 'value':
      return isPlaced(rule);
    case 'record':
      return (
        isPlaced({ fields: rule.fields }) || (!!rule.container && neededPaths(rule.container).some(countsPosition))
      );
    case 'field':
      return false;
  }
}

function isPlaced(field: Field): boolean {
  if ('fields' in field) return Object.values(field.fields).some(isPlaced);
  return ('each' in field ? [field.each] : field.ways).every(({ path = [] }) => countsPosition(path));
}
