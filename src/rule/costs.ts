// What each kind of difference between two examples costs when their paths are aligned.

export interface Costs {
  /** Two steps with different tags are taken as one. */
  tag: number;
  /** An attribute or class is in one step and not in the other. */
  attribute: number;
  /** Two steps have different places among their siblings. */
  position: number;
  /** A step of one path has no counterpart, and becomes `//`. */
  gap: number;
  /** Giving up a step's tag for `*`. */
  wildcard: number;
  /** Each further tag in `(a|b)`; past the cost of a wildcard, the step becomes `*`. */
  alternative: number;
  /** Examples that cost more than this to join stay apart, as branches of a union. */
  union: number;
}

export const DEFAULT_COSTS: Costs = {
  tag: 4,
  attribute: 1,
  position: 0.25,
  gap: 3,
  wildcard: 2.5,
  alternative: 1,
  union: 12,
};
