// The type of a rule's name, which a project can narrow to the names it has.

/** `likewise export --format types` adds a key for each of a project's names. */
export interface RuleNames {}

/** Any string until `RuleNames` is filled; from then on a typo fails to compile. */
export type RuleName = [keyof RuleNames] extends [never] ? string : Extract<keyof RuleNames, string>;
