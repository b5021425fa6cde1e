// Tells whether a page that was only skimmed has given the answer that the whole page would.
import type { FieldQuery } from '../query.js';
import { RANK, type Claims } from './claims.js';
import { pairsOf } from './layouts.js';
import { fitOf, type Match } from './lookup.js';
import { captionKey } from './normalize.js';

/** `general` holds the claims before any rule has corrected them. */
export function isSkimmingSafe({ captions, rules }: FieldQuery, general: Claims, matches: Match[]): boolean {
  const { outline } = general;
  const bearsOn = (list: Element): boolean =>
    matches.some(({ element }) => list.contains(element) || (element.closest('form') ?? element).contains(list));
  // A rule may have been shown an example in a row that was not read.
  const isLearned = (list: Element): boolean =>
    rules
      .flatMap(({ layouts = [] }) => layouts)
      .some((layout) => pairsOf(layout, outline).some(({ control }) => list.contains(control.element)));
  return outline.skimmed.every(
    ({ list, rows }) =>
      matches.some(({ visible }) => visible) &&
      (rows.length ? isDeclaredOnce(captions, general, matches) && !isLearned(list) : !bearsOn(list)),
  );
}

/** The markup gives the caption to one control, and no other text says it. Then no other row has a bearing. */
function isDeclaredOnce(captions: string[], { outline, captioned, declared }: Claims, matches: Match[]): boolean {
  const { control } = matches[0]!.claim;
  const label = declared.has(control) ? captioned.get(control) : undefined;
  const keys = captions.map(captionKey);
  return (
    matches.every(({ claim }) => claim.control === control && claim.rank < RANK.group) &&
    outline.items.every((item) => item.element || item === label || keys.every((key) => fitOf(item, key) === Infinity))
  );
}
