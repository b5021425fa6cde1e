// Settles all the captions and controls of a page together, the surest evidence first.
import { Claims, RANK } from './claims.js';
import { claimAttributes, claimLabels } from './declared.js';
import { claimColumns, claimRowHeadings, claimRuns } from './grid.js';
import { claimLooseGroups, claimNamedGroups } from './groups.js';
import type { Pair } from './layouts.js';
import { claimLoose } from './loose.js';
import type { Outline } from './outline.js';

/** The pairs in `given` come from learned layouts, and are not questioned. */
export function settle(outline: Outline, given: Pair[] = []): Claims {
  const claims = new Claims(outline);
  for (const { phrase, control } of given) claims.caption(control, phrase);
  const doubted = claimLabels(claims);
  claims.declared = new Set(claims.captioned.keys());
  const named = claimNamedGroups(claims);
  claimColumns(claims);
  claimRuns(claims);
  claimLoose(claims, true);
  claimLoose(claims, false);
  claimLooseGroups(claims, named);
  claimRowHeadings(claims);
  for (const [label, control] of doubted) if (!claims.taken.has(label)) claims.add(control, label, RANK.placeholder);
  for (const control of outline.controls) claimAttributes(claims, control);
  return claims;
}
