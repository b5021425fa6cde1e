// Names what a thing is looked for in, so that "Save" in two sections stays two things.
import { isNameQuery, nameIn } from '../../resolve/query.js';
import { ANY } from '../../rule/remembered-keys.js';
import { chainOf, hooksOf } from '../locator/hooks.js';
import { QueryHooks } from '../locator/query.js';
import type { Scope } from '../scope.js';
import type { TestData } from './names.js';

/** A Playwright locator that picks one of many, by its text or its place. */
const PICKS_A_ROW = /likewise|'(row|listitem|article)'|\b(tr|li)\b|hasText|has-text|getByText|\.(nth|first|last)\(/;

/** The outermost first. A frame adds nothing, since it is a page of its own. */
export function scopeNamesOf(scope: Scope, data: TestData): string[] {
  if (!('count' in scope)) return [];
  const hooks = hooksOf(scope);
  if (!(hooks instanceof QueryHooks)) {
    const code = String(scope.describe(''));
    return [PICKS_A_ROW.test(code) || data.isData(code) ? ANY : code];
  }
  const { query, within = [] } = hooks.target;
  const isOne = query.index === undefined && !chainOf(scope);
  if (isOne && isNameQuery(query)) return [...within, data.asScope(nameIn(query))];
  return [...within, isOne && query.type === 'rule' && query.rule.kind === 'element' ? query.rule.name : ANY];
}
