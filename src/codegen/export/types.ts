// Writes the declaration that narrows `RuleName` to a project's names.
import { holesOf } from '../../rule/names.js';
import type { Rule } from '../../rule/rule.js';
import { stringLiteral } from '../../rule/to-locator.js';

export const TYPES_HEADER = '// Written by `likewise export --format types`. Run that again when rules change.';

export function nameTypes(rules: Rule[]): string {
  const names = new Set(rules.flatMap((rule) => [rule.name, ...(rule.aliases ?? [])]));
  const types = [...names].flatMap((name) => [stringLiteral(name), ...(holesOf(name).length ? [patternOf(name)] : [])]);
  return `${TYPES_HEADER}
import 'likewise';

type Name =${types.map((type) => `\n  | ${type}`).join('') || ' never'};

declare module 'likewise' {
  interface RuleNames extends Record<Name, true> {}
}
`;
}

/** "Delete {name}" stands for every name that fills the hole. */
function patternOf(name: string): string {
  const escaped = JSON.stringify(name)
    .slice(1, -1)
    .replace(/`|\$(?=\{)/g, '\\$&');
  const open = holesOf(name).reduce(
    (text, hole) => text.replace(new RegExp(`(?<!\\$)\\{${hole}\\}`), '$${string}'),
    escaped,
  );
  return `\`${open}\``;
}
