// The rule in the making, and every earlier state of it, for undo.
import type { Draft, Lesson } from '../../injected/recorder/protocol.js';
import type { Learned } from '../../rule/common.js';
import { holesOf } from '../../rule/names.js';
import type { Rule, RuleKind } from '../../rule/rule.js';

export class Drafts {
  #stack: Draft[] = [];
  #lastId = 0;

  constructor(kind: RuleKind, name = '', saved?: Rule) {
    if (saved) this.open(saved);
    else this.begin(kind, name);
  }

  get current(): Draft {
    return this.#stack.at(-1)!;
  }

  get canUndo(): boolean {
    return this.#stack.length > 1;
  }

  /** The first lesson that its document has yet to learn. */
  get waiting(): Lesson | undefined {
    return this.current.lessons.find(({ rule }) => !rule);
  }

  get rule(): Learned<Rule> | undefined {
    const { lessons, base, kind } = this.current;
    const rule = lessons.length ? lessons.at(-1)!.rule : base;
    return rule?.kind === kind ? rule : undefined;
  }

  begin(kind: RuleKind, name = '', base?: Learned<Rule>): void {
    this.#stack.push({ id: ++this.#lastId, name, kind, holes: holesFor(kind, name), base, lessons: [] });
  }

  open({ version: _version, name, aliases: _aliases, ...base }: Rule): void {
    this.begin(base.kind, name, base);
  }

  /** An edit to a draft that another tab has since left behind is dropped. */
  edit({ id, kind, base, lessons }: Draft): void {
    if (id === this.current.id && kind === this.current.kind) this.#stack.push({ ...this.current, base, lessons });
  }

  undo(): void {
    if (this.canUndo) this.#stack.pop();
    // A state that was left before its lessons were learned was never seen.
    if (this.canUndo && this.waiting) this.undo();
  }

  /** Undo takes back picks, and leaves the name as it was typed. */
  rename(name: string): void {
    const { id, kind, holes } = this.current;
    this.#stack = this.#stack.map((draft) => (draft.id === id ? { ...draft, name } : draft));
    if (String(holesFor(kind, name)) !== String(holes)) this.relearnAs(kind);
  }

  /** Keeps the picks, for their documents to learn again. Exclusions carry over only between kinds that locate. */
  relearnAs(kind: RuleKind): void {
    const { current } = this;
    const keepsExclusions = [kind, current.kind].every((own) => own === 'element' || own === 'list');
    const lessons = current.lessons
      .map(({ document, choices }) => ({
        document,
        choices: choices
          .filter(({ excluded }) => keepsExclusions || !excluded)
          .map(({ id, label, excluded }) => ({ id, label, excluded })),
      }))
      .filter(({ choices }) => choices.length);
    if (!lessons.length && !current.base) this.#stack.pop();
    this.#stack.push({ ...current, kind, holes: holesFor(kind, current.name), lessons });
  }

  /** Puts a learned lesson in the place of the waiting one. */
  settle(lesson: Lesson): void {
    this.#replaceWaiting([lesson]);
  }

  /** The waiting lesson cannot be learned. A new kind goes on without it; an edit is taken back. */
  giveUp(): 'dropped' | 'undone' {
    const [before, now] = [this.#stack.at(-2), this.current];
    const isEdit = before?.id === now.id && before.kind === now.kind && String(before.holes) === String(now.holes);
    if (isEdit) this.undo();
    else this.#replaceWaiting([]);
    return isEdit ? 'undone' : 'dropped';
  }

  #replaceWaiting(replacement: Lesson[]): void {
    const { current, waiting } = this;
    const lessons = current.lessons.flatMap((lesson) => (lesson === waiting ? replacement : lesson));
    this.#stack[this.#stack.length - 1] = { ...current, lessons };
  }
}

/** Only an element rule learns what its name's holes stand for. */
export function holesFor(kind: RuleKind, name: string): string[] {
  return kind === 'element' ? holesOf(name) : [];
}
