// The rules of a project, ready for use in Playwright.
import { RuleStore } from '../project/store.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { Rule } from '../rule/rule.js';
import { Extractor, learnData, type DataLearnOptions } from './extraction.js';
import { learnFromLocators, type LocatingLearnOptions } from './learning.js';
import { Session, type Heal, type RulesOptions } from './session.js';

/**
 * A `kind` and its `examples`: locators for "element" and "list", `{ caption, locator }` for "field", and values as
 * the page shows them, in `scope`, for "value" and "record". `not` gives counter-examples and `aliases` further
 * names. `replace` forgets the earlier examples.
 */
export type LearnOptions = LocatingLearnOptions | DataLearnOptions;

/** The rules of a project, from `openRules` or the `rules` fixture. Its locators are Playwright's own. */
export class Rules extends Extractor {
  /** What was healed so far. */
  get heals(): Heal[] {
    return this.session.heals;
  }

  /** Writes what was found by name since the last call, if the option `remember` is set. The runners call it after a test that passed. */
  flush(): Promise<void> {
    return this.session.memory.flush();
  }

  /** Learns a rule from examples. A further call with the same name adds to them. */
  async learn(name: string, options: LearnOptions): Promise<Rule> {
    if (!Array.isArray(options?.examples))
      throw new LikewiseError(
        `To learn ${quote(name)}, pass its kind and examples: { kind: 'element', examples: [locator] }.`,
      );
    switch (options.kind) {
      case 'element':
      case 'list':
      case 'field':
        return learnFromLocators(this.session.store, name, options, this.session.options.costs);
      case 'value':
      case 'record':
        return learnData(this.session, name, options);
      default:
        throw new LikewiseError(`The kind of ${quote(name)} must be "element", "list", "field", "value" or "record".`);
    }
  }
}

/** Opens a folder of rules and registers the selector engine. It is safe to call any number of times. */
export async function openRules(options: RulesOptions = {}): Promise<Rules> {
  const session = new Session(new RuleStore(options.dir), options);
  await session.start();
  return new Rules(session);
}
