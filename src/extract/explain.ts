// Says why a list or record rule gives no rows on a page.
import { healData, recordsOf } from '../heal/data/index.js';
import { explainMiss } from '../heal/index.js';
import { counted, quote } from '../rule/error.js';
import type { HoleValues } from '../rule/path.js';
import type { Rule } from '../rule/rule.js';
import type { Root } from '../tree/nodes.js';

const FIX = 'If the page has the data, learn the rule again on it: `likewise learn --url … --name … --example …`.';

export function explainEmpty(rule: Rule, root: Root, values?: HoleValues): string {
  if (rule.kind === 'list')
    return `${explainMiss(rule, root, values)}\nIf the page has the list, learn it again there.`;
  if (rule.kind !== 'record') return '';
  const fields = Object.keys(rule.fields).map(quote).join(', ');
  if (rule.data)
    return `The page's JSON has no items at ${JSON.stringify(rule.data.json)} with any of ${fields}.\n${FIX}`;
  if (!rule.container) return `The page has none of the fields ${fields}.\n${FIX}`;
  const count = recordsOf(rule, root).length;
  if (count) return `It finds ${counted(count, 'element')} for records, but none has any of ${fields}.\n${FIX}`;
  const healed = healData(rule, root);
  const why = healed
    ? `Closest: ${healed.found}, but healing is off or none of ${fields} is found there.`
    : explainMiss(rule.container, root);
  return `${why}\n${FIX}`;
}
