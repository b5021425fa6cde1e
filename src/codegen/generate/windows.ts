// A recording names the window of each step; a feature has to switch between them.
import type { UserAction, Phrase } from './phrases.js';

export class Windows {
  /** As the steps keep them: the windows to switch back to, then the current one. */
  #stack: string[] = [];
  #unvisited = new Set<string>();
  #visited = new Set<string>();

  /** The steps that make the step's window the current one. */
  moveTo(step: UserAction): Phrase[] {
    const phrases = this.#switches(step);
    if (step.effects.popup) this.#unvisited.add(step.effects.popup);
    if (step.method === 'close') this.#stack = this.#stack.filter((page) => page !== step.page);
    return phrases;
  }

  #switches({ page, title }: UserAction): Phrase[] {
    if (this.#stack.at(-1) === page) return [];
    const isNew = this.#unvisited.delete(page);
    const known = this.#visited.has(page);
    this.#visited.add(page);
    const previous = this.#stack.at(-2) === page;
    if (previous) this.#stack.pop();
    else this.#stack.push(page);
    if (isNew) return [{ pattern: 'I switch to the new window' }];
    if (previous) return [{ pattern: 'I switch back to the previous window' }];
    if (known && title) return [{ pattern: 'I switch to the {string} window', args: [title] }];
    return this.#stack.length > 1 ? [{ gap: 'No step opens a tab, so the next steps use the same window.' }] : [];
  }
}
