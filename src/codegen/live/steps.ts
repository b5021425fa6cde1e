// The actions of a live recording, with what Undo takes back.
import type { Action } from '../../injected/recorder/scenario/protocol.js';
import type { UserAction } from '../generate/phrases.js';

export interface LiveStep extends UserAction, Pick<Action, 'id' | 'secret'> {
  /** The names of the rules that it needs. */
  rules: string[];
  /** How many dialogs it has brought up. */
  dialogs?: number;
}

type Change = { added: string } | { deleted: LiveStep; index: number };

export class LiveSteps {
  readonly all: LiveStep[] = [];
  readonly #changes: Change[] = [];

  get canUndo(): boolean {
    return this.#changes.some((change) => this.#applies(change));
  }

  /** Takes steps off the end for as long as they are among `ids`. One that another has followed has had its effect. */
  takeBack(ids: string[]): LiveStep[] {
    return this.all.splice(this.all.findLastIndex(({ id }) => !ids.includes(id)) + 1);
  }

  add(step: LiveStep): void {
    this.all.push(step);
    this.#changes.push({ added: step.id });
  }

  delete(id: string): void {
    const index = this.#indexOf(id);
    if (index >= 0) this.#changes.push({ index, deleted: this.all.splice(index, 1)[0]! });
  }

  /** Takes back the last step, or brings back the one that was deleted since. */
  undo(): void {
    const index = this.#changes.findLastIndex((change) => this.#applies(change));
    const [change] = index < 0 ? [] : this.#changes.splice(index);
    if (!change) return;
    if ('added' in change) this.all.splice(this.#indexOf(change.added), 1);
    else this.all.splice(change.index, 0, change.deleted);
  }

  /** A step that another has taken the place of is no longer there to undo. */
  #applies(change: Change): boolean {
    return 'deleted' in change || this.#indexOf(change.added) >= 0;
  }

  #indexOf(id: string): number {
    return this.all.findIndex((step) => step.id === id);
  }
}
