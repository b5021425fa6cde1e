// The running account of which caption belongs to which control.
import type { Control, Outline, Phrase } from './outline.js';

/** Where two controls answer to one caption, the lower rank wins. */
export const RANK = { caption: 0, unseen: 1, placeholder: 2, secondary: 4, group: 6, value: 8 };

export interface Claim {
  /** A control, or the container of a group. */
  element: Element;
  /** For a group, its first member. */
  control: Control;
  source: Phrase | string;
  rank: number;
}

export class Claims {
  readonly all: Claim[] = [];
  readonly taken = new Set<Phrase>();
  /** The controls that have a caption on the page, each with that caption. */
  readonly captioned = new Map<Control, Phrase | string>();
  /** The controls whose caption is stated outright, and not inferred from where it stands. */
  declared = new Set<Control>();

  constructor(readonly outline: Outline) {}

  add(control: Control, source: Phrase | string, rank: number, element = control.element): void {
    this.all.push({ element, control, source, rank });
    if (typeof source !== 'string') this.taken.add(source);
  }

  /** The first caption of a control is its own; further ones are secondary. */
  caption(control: Control, source: Phrase | string): void {
    const isUnseen = typeof source !== 'string' && control.visible && !source.visible;
    this.add(control, source, this.captioned.has(control) ? RANK.secondary : isUnseen ? RANK.unseen : RANK.caption);
    if (!this.captioned.has(control)) this.captioned.set(control, source);
  }
}
