// What each clue counts for. A score is the weighted sum: the log-odds that the element is the target.

export const WEIGHTS = {
  base: -7,
  name: 3,
  sameName: 1,
  onlyName: 1,
  partName: 1,
  otherName: -2,
  otherText: -1.5,
  lostName: -1,
  gainedName: -1,
  names: 3,
  sameId: 1.5,
  does: 1,
  otherNames: -0.5,
  href: 2.5,
  otherHref: -1,
  icon: 2,
  otherIcon: -1.5,
  classes: 1.5,
  words: 2,
  tag: 1,
  role: 0.7,
  otherFamily: -1.5,
  before: 1,
  after: 1,
  caption: 1,
  beside: 1,
  section: 1,
  otherSection: -1,
  within: 1.5,
  row: 2.5,
  otherRow: -1.5,
  twin: 1,
  otherTwin: -1,
  path: 1,
  box: 1.5,
  plainBox: 1,
  size: 0.7,
  lookAlike: -2,
  hidden: -3,
};

export type Clue = keyof typeof WEIGHTS;

/** A heal needs this score, and this lead over the next candidate. */
export const LEAST_SCORE = 0.5;
export const LEAST_LEAD = 1;
