// Writes the rules that page objects' members learn on first use.
import type { MemberEvent, MemberLesson } from '../injected/protocol.js';
import type { RuleStore } from '../project/store.js';
import type { Learned } from '../rule/common.js';
import { isSameRule } from '../rule/file.js';
import { ruleOf, type Rule } from '../rule/rule.js';

/** Which rules of page objects may be written. The values are those of Playwright's `updateSnapshots`. */
export type UpdateMode = 'missing' | 'changed' | 'all' | 'none';

/** Each rule is relearned once in a process, not once in every test. */
const relearned = new Set<string>();

export function isCi(): boolean {
  return !/^(|0|false)$/i.test(process.env.CI ?? '');
}

export class Members {
  /** The names of the rules that were written. */
  readonly written: string[] = [];
  readonly mode: UpdateMode;
  readonly #lessons = new Map<
    string,
    { kind: MemberLesson['kind']; onLearned: (() => void)[]; saved?: Promise<void> }
  >();

  constructor(
    readonly store: RuleStore,
    mode: UpdateMode = 'missing',
  ) {
    this.mode = isCi() ? 'none' : mode;
  }

  /** Whether a rule that exists is to be learned again from its examples. */
  isDue(name: string): boolean {
    const updating = this.mode === 'changed' || this.mode === 'all';
    return updating && !relearned.has(this.#key(name)) && !this.#lessons.get(name)?.saved;
  }

  /** Events are taken only for members that are expected. */
  expect(name: string, kind: MemberLesson['kind'], onLearned: () => void): void {
    if (!this.#lessons.has(name)) this.#lessons.set(name, { kind, onLearned: [] });
    this.#lessons.get(name)!.onLearned.push(onLearned);
  }

  hear(event: MemberEvent): void {
    const lesson = this.#lessons.get(event.name);
    if (!lesson || lesson.saved || event.rule.kind !== lesson.kind) return;
    lesson.saved = this.#save(event).then(() => lesson.onLearned.forEach((tell) => tell()));
    // The failure comes out of the member's next call, or at the end of the test.
    lesson.saved.catch(() => {});
  }

  /** Absent until the member has been learned. */
  savingOf(name: string): Promise<void> | undefined {
    return this.#lessons.get(name)?.saved;
  }

  async allSaved(): Promise<void> {
    for (const { saved } of this.#lessons.values()) await saved;
  }

  async #save({ name, rule, extended }: MemberEvent): Promise<void> {
    await this.store.update(name, (previous) => {
      const complete = (learned: Learned<Rule>): Rule => ruleOf(learned, { name, aliases: previous?.aliases });
      const isKept = (learned?: Learned<Rule>): boolean => !!learned && isSameRule(complete(learned), previous);
      // Another worker may have been first.
      if (previous && (this.mode === 'missing' || isKept(rule) || isKept(extended))) return previous;
      const next = complete(rule);
      this.written.push(name);
      return next;
    });
    if (this.store.dir) relearned.add(this.#key(name));
  }

  #key(name: string): string {
    return JSON.stringify([this.store.dir, name]);
  }
}
