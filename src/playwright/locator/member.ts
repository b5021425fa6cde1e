// The hooks of the locator of a page object's member while its rule is still to be learned.
import { errors, type Locator } from '@playwright/test';
import type { MemberLesson } from '../../injected/protocol.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { memberSelectorFor } from '../engine/register.js';
import type { Members } from '../members.js';
import type { Scope } from '../scope.js';
import { withHooks, type Call } from './hooks.js';
import { NamedHooks, type LocatorRegistry } from './named.js';

const EXAMPLE_TIMEOUT_MS = 10_000;

export class MemberHooks extends NamedHooks {
  readonly locator: Locator;

  constructor(
    registry: LocatorRegistry,
    readonly members: Members,
    scope: Scope,
    readonly lesson: MemberLesson,
    readonly examples: Locator[],
  ) {
    // One query marks every example, and then learns from those that it marked.
    const marks = examples.map((example, i) => example.locator(memberSelectorFor({ example: i })));
    const raw = [...marks, scope.locator(memberSelectorFor(lesson))].reduce((all, next) => all.or(next));
    super(registry, raw, `${quote(lesson.name)} ${lesson.kind === 'field' ? 'field' : 'rule'}`);
    this.locator = withHooks(raw.describe(this.description), this);
  }

  printed(): string {
    return String(this.raw);
  }

  /** Without its examples a new list has no members, which must not pass for an empty list. */
  protected async before({ isImmediate }: Call): Promise<void> {
    if (!isImmediate || this.lesson.kind !== 'list' || this.members.savingOf(this.lesson.name)) return;
    for (const example of this.examples)
      try {
        await example.first().waitFor({ state: 'attached', timeout: EXAMPLE_TIMEOUT_MS });
      } catch (cause) {
        throw cause instanceof errors.TimeoutError ? new LikewiseError(await this.explain(), { cause }) : cause;
      }
  }

  protected async after(): Promise<boolean> {
    await this.members.savingOf(this.lesson.name);
    return false;
  }

  protected async diagnose(): Promise<string> {
    for (const example of this.examples) {
      const count = await example.count();
      if (!count || (count > 1 && this.lesson.kind !== 'list'))
        return (
          `${this.description} is to be learned, but its example ${String(example)} finds ` +
          (count ? `${count} elements. Narrow it to one.` : 'nothing. Correct it, or use it on a page that shows it.')
        );
    }
    return '';
  }
}
