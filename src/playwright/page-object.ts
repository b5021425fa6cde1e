// A base class for page objects whose members are found by rules.
import type { Locator, Page } from '@playwright/test';
import type { MemberLesson } from '../injected/protocol.js';
import { LikewiseError, quote } from '../rule/error.js';
import { holesOf, unknownRule } from '../rule/names.js';
import type { RuleName } from '../rule/rule-name.js';
import { request } from './engine/client.js';
import type { ElementOptions, FieldOptions } from './locators.js';
import { isCi } from './members.js';
import { recordedCaption } from './recorded-caption.js';
import type { Rules } from './rules.js';
import { pageOf, type Scope } from './scope.js';

/** Points at what a member means. It is called only while the member's rule is to be learned. */
export type Example<Shown> = (scope: Scope) => Shown;

/**
 * Declare members with `element`, `list` and `field`. Each is a real Playwright locator.
 * As with snapshots, a missing rule is learned and written on first use, and `--update-snapshots` learns it again.
 */
export class PageObject {
  /** The page that holds the scope. */
  readonly page: Page;

  /** `scope` is the page, or the part of it, where the members are looked for. */
  constructor(
    /** Where the members are looked for. */
    readonly scope: Scope,
    readonly rules: Rules,
  ) {
    if (typeof scope?.locator !== 'function' || !rules?.session)
      throw new LikewiseError(`Make this page object as \`new ${new.target.name}(page, rules)\`.`);
    this.page = pageOf(scope);
  }

  /** One thing. With neither rule nor example, it is the button, link or text that shows the name. */
  protected element(name: string, example?: Example<Locator> | ElementOptions): Locator {
    if (typeof example === 'object') return this.rules.element(this.scope, name, example);
    return this.#member(name, 'element', example, () => this.rules.element(this.scope, name));
  }

  /** All things like the examples. */
  protected list(name: RuleName): Locator;
  protected list(name: string, examples: Example<Locator | Locator[]>): Locator;
  protected list(name: string, examples?: Example<Locator | Locator[]>): Locator {
    const { store } = this.rules.session;
    if (!examples && !store.find(name)) return this.#refusal(name, unknownRule(store.all(), name, store.dir).message);
    return this.#member(name, 'list', examples, () => this.rules.locator(this.scope, name));
  }

  /** The control with this caption. Give an example only if the caption alone does not find it. */
  protected field(caption: string, example?: Example<Locator> | FieldOptions): Locator {
    if (typeof example === 'object') return this.rules.field(this.scope, caption, example);
    return this.#member(caption, 'field', example, () => this.rules.field(this.scope, caption));
  }

  #member(
    name: string,
    kind: MemberLesson['kind'],
    example: Example<Locator | Locator[]> | undefined,
    byRule: () => Locator,
  ): Locator {
    const { session } = this.rules;
    const { store, members } = session;
    const rule = store.find(name)?.rule;
    // A field may be known already: by an element rule, or as one example of a field rule with another name.
    if (kind === 'field' && rule?.kind !== 'field' && (rule || recordedCaption(store.all(), [name]))) return byRule();
    if (rule && example && rule.kind !== kind && !members.isDue(name))
      return this.#refusal(name, `${quote(name)} is a rule of kind ${rule.kind}, not ${kind}. Rename this member.`);
    // A rule that is reached by an alias or through its holes is shared with others, and is not this member's to replace.
    if (!example || (rule && (rule.name !== name || !members.isDue(name)))) return byRule();
    if (holesOf(name).length)
      return this.#refusal(
        name,
        `${quote(name)} has a hole. Use \`rules.learn\` and \`rules.locator\` for such rules.`,
      );
    if (members.mode === 'none')
      return this.#refusal(
        name,
        `The rule ${quote(name)} of ${this.constructor.name} is missing${store.dir ? ` from ${store.dir}` : ''}, and ` +
          (isCi()
            ? 'nothing is written on CI. Run the test on your own machine, and commit the rule.'
            : 'updates are off. Run the test with --update-snapshots=missing.'),
      );

    const examples = [example(this.scope)].flat();
    if (!examples.length || examples.some((each) => typeof each?.or !== 'function'))
      throw new LikewiseError(`The example of ${quote(name)} must return a locator: (page) => page.getByText('Buy').`);
    const previous = members.mode === 'changed' && rule?.kind === kind ? rule : undefined;
    const locator = session.locateByExamples(this.scope, { name, kind, previous }, examples, () => {
      // The examples may be absent from the next page, so from now on the member is its rule.
      for (const [key, value] of Object.entries(this)) if (value === locator) Reflect.set(this, key, byRule());
    });
    return locator;
  }

  /** Fails when it is used, so that tests which do not use the member still run. */
  #refusal(name: string, message: string): Locator {
    return request(this.page, { ask: 'refuse', message }, `${quote(name)} rule`);
  }
}
