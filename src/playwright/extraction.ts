// Learns value and record rules in a page, and reads them.
import type { Locator } from '@playwright/test';
import { LikewiseError } from '../rule/error.js';
import type { Rule } from '../rule/rule.js';
import type { CommonLearnOptions } from './learning.js';
import { Locators } from './locators.js';
import type { Scope, Session } from './session.js';

export type DataLearnOptions = CommonLearnOptions &
  (
    | { kind: 'value'; examples: { locator: Locator; value: string }[] }
    | { kind: 'record'; examples: Record<string, Locator>[] }
  );

export function learnData(_session: Session, _name: string, options: DataLearnOptions): Promise<Rule> {
  throw new LikewiseError(`Rules of kind ${options.kind} cannot be learned yet.`);
}

export class Extractor extends Locators {
  /** A value rule gives `string | null`, a list rule `string[]`, a record rule `object[]`. */
  extract(scope: Scope, name: string): Promise<unknown> {
    return this.locator(scope, name).allTextContents();
  }
}
