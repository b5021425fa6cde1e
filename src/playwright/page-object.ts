// A base class for page objects whose members are found by rules.
import type { Locator, Page } from '@playwright/test';
import type { Rules } from './rules.js';
import type { Scope } from './session.js';

/** Points at what a member means, for the one time that its rule is learned. */
export type Example<Shown> = (scope: Scope) => Shown;

/** Declare members with `element`, `list` and `field`. Each is a real Playwright locator. */
export class PageObject {
  /** The page that holds the scope. */
  readonly page: Page;

  constructor(
    /** Where the members are looked for. */
    readonly scope: Scope,
    readonly rules: Rules,
  ) {
    this.page = scope.locator(':root').page();
  }

  /** One thing. */
  protected element(name: string, example?: Example<Locator>): Locator {
    return example && !this.rules.session.store.find(name) ? example(this.scope) : this.rules.element(this.scope, name);
  }

  /** All things like the examples. */
  protected list(name: string, _examples?: Example<Locator[]>): Locator {
    return this.rules.locator(this.scope, name);
  }

  /** The control with this caption. */
  protected field(caption: string, _example?: Example<Locator>): Locator {
    return this.rules.field(this.scope, caption);
  }
}
