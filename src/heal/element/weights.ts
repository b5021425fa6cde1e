// What each clue counts for. A score is the weighted sum: the log-odds that the element is the target.

// The weights were fitted to pages of two releases of real products; docs/healing.md says how.
export const WEIGHTS = {
  base: -8.6,
  name: 2.7,
  sameName: 0.3,
  onlyName: 0.1,
  partName: 1.3,
  otherName: -1.6,
  otherText: -1.3,
  lostName: -0.4,
  gainedName: -0.5,
  names: 2.4,
  sameId: 1,
  does: 1.2,
  otherNames: -0.5,
  href: 1.5,
  otherHref: -1.1,
  icon: 1.7,
  otherIcon: -1.6,
  classes: 0.2,
  words: 1.1,
  tag: 1.3,
  role: 1,
  otherFamily: -1.3,
  before: 0.7,
  after: 0.3,
  caption: 0.3,
  beside: 0.3,
  section: 0,
  otherSection: -1.2,
  within: 1,
  row: 0.8,
  otherRow: -1.5,
  twin: 0,
  otherTwin: -1.4,
  path: 0.9,
  box: 3.8,
  plainBox: 1.1,
  size: 1.5,
  length: 0.4,
  otherDoes: -0.5,
  lostTwins: -0.6,
  rare: 1.3,
  rareAround: 1,
  lookAlike: -0.8,
  hidden: -3.6,
};

export type Clue = keyof typeof WEIGHTS;

/** A heal needs this score, and this lead over the next candidate. */
export const LEAST_SCORE = -0.7;
export const LEAST_LEAD = 0.5;
/** The lead that decides between two hits, or between copies of a target that was recorded alone. */
export const CLEAR_LEAD = 1.5;
