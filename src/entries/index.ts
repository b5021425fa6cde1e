// The package's main entry point.
export { expect } from '@playwright/test';
export { dateIn } from '../extract/dates.js';
export type { Data, Row } from '../extract/extract.js';
export { moneyIn, numberIn, type Money } from '../extract/numbers.js';
export { InvalidDataError, type Invalid } from '../extract/validate.js';
export { findBrowser } from '../playwright/browser.js';
export { test, type LikewiseOptions, type RulesFixtures } from '../playwright/fixture.js';
export type { ElementOptions, FieldOptions, Position } from '../playwright/locators.js';
export type { UpdateMode } from '../playwright/members.js';
export { PageObject, type Example } from '../playwright/page-object.js';
export { openRules, type LearnOptions, type Rules } from '../playwright/rules.js';
export type { Heal, RulesOptions, Scope } from '../playwright/session.js';
/** Sets and reads form controls, native or drawn by a widget library. Each takes what `rules.field` found. */
export * as widgets from '../playwright/widgets/index.js';
export { loadConfig, type Config, type HealMode } from '../project/config.js';
export type { Costs } from '../rule/costs.js';
export { LikewiseError } from '../rule/error.js';
export type { Rule, RuleKind } from '../rule/rule.js';
export type { RuleName, RuleNames } from '../rule/rule-name.js';
