// Rules out the candidates that no score can save, since a click on one of them would do harm.
import {
  actionOf,
  hasLetters,
  isCommand,
  isFigure,
  isOtherAction,
  isToggle,
  patternOf,
  similarity,
} from '../../resolve/similarity.js';
import type { Fingerprint, Look } from '../../rule/memory.js';
import { rowAround } from '../../view/rows.js';
import type { Evidence } from './chances.js';
import { DESCRIPTION, NAME, PLACE } from './proof.js';
import type { Seen } from './surroundings.js';
import { familyOf, nameOf } from './traits.js';

/** A row that shares less than this with the recorded one is another row. */
const SAME_ROW = 0.3;
/** One name holds this much of the other when words were added or dropped, but none replaced. */
const SAME_WORDS = 0.6;
const NOTHING_ALIKE = 0.3;
const OWN_CLUES = ['name', 'partName', 'names', 'sameId', 'does', 'href', 'icon', 'words', 'sameText'] as const;
const NEARLY_ALL = 0.8;

export type Objection = 'action' | 'name' | 'family' | 'row' | 'taken' | 'twin' | 'covered';

/** `proof` is what a selector that takes the candidate proves. */
export function objectionTo(
  record: Fingerprint,
  seen: Seen,
  evidence: Evidence,
  proof?: number,
): Objection | undefined {
  if (isOtherKind(record, seen)) return 'family';
  if (isInOtherRow(record, seen, evidence, proof)) return 'row';
  if (evidence.takenSure && !evidence.sameId && !record.anyText && familyOf(record) !== 'content') return 'taken';
  if (proof !== undefined && proof > PLACE && hasToggled(record, seen)) return undefined;
  if (doesSomethingElse(record, seen)) return 'action';
  if (proof === undefined && isLeftOfTwins(record, evidence)) return 'twin';
  return isOtherThing(record, seen, evidence) || hasOnlyItsPlace(record, seen, evidence, proof) ? 'name' : undefined;
}

/** People assert on the text of a status line or a total, so there the text may be anything. So may a toggle's. */
export function keepsSlot(record: Fingerprint, seen: Seen, evidence: Evidence, proof?: number): boolean {
  if (proof === undefined || (evidence.moreLikeOther && proof !== NAME)) return false;
  const toggled = proof > PLACE && hasToggled(record, seen);
  if (proof === NAME)
    return (
      toggled ||
      familyOf(record) === 'content' ||
      (!!evidence.sameName && !evidence.takenByContext && !evidence.moreLikeOther)
    );
  if (!evidence.tag || (record.classes ?? '') !== seen.classes || !(toggled || familyOf(record) === 'content'))
    return false;
  if (evidence.takenSure || evidence.takenByContext || evidence.neighbour) return false;
  if (proof === DESCRIPTION)
    return toggled || (!record.twin && (evidence.within! > NEARLY_ALL || evidence.path === 1) && !evidence.textsTouch);
  return evidence.path === 1 && (record.before ?? '') === seen.before && (record.after ?? '') === seen.after;
}

/** A field is never a link, nor a link a field. A button may become a switch. */
function isOtherKind(record: Look, seen: Seen): boolean {
  const [was, is] = [familyOf(record), familyOf(seen)];
  return was !== is && (was === 'field' || is === 'field');
}

function isInOtherRow(record: Fingerprint, seen: Seen, { row = 0 }: Evidence, proof?: number): boolean {
  if (!record.inRows || !record.row || row >= SAME_ROW) return false;
  // A developer's name outweighs a row that reads differently now, unless that row was seen beside the target's.
  if (proof === NAME)
    return !!record.lookAlikes?.some((other) => other.row && seen.titles.includes(other.row.split(' | ')[0]!));
  const around = rowAround(seen.node.element);
  return (
    !!seen.twin ||
    (!!around && /^(tr|li|article)$/.test(around.localName) && seen.titles.some(hasLetters)) ||
    isLookAlikesRow(record, seen)
  );
}

function isLookAlikesRow({ lookAlikes = [] }: Fingerprint, { titles, around }: Seen): boolean {
  return lookAlikes.some(({ row }) => row && [...titles, ...around].includes(row.split(' | ')[0]!));
}

function doesSomethingElse(record: Look, seen: Look): boolean {
  const [old, now] = [nameOf(record), nameOf(seen)];
  // The same handler or address does the same thing, whatever the words.
  if (hasLetters(record.does) && record.does === seen.does && record.does!.includes(' ')) return false;
  if (old || now) {
    const acts = [record, seen].some((look) => familyOf(look) === 'action') || (isCommand(old) && isCommand(now));
    return acts && isOtherAction(old, now);
  }
  const isMirrored = /left.*\|.*right|right.*\|.*left/.test(`${record.icon}|${seen.icon}`) && record.icon !== seen.icon;
  return isMirrored || (!!actionOf(record.icon) && isOtherAction(record.icon, seen.icon));
}

/** Its place may fit, but its words name another thing: "Delete draft" and "Delete account", "Page 2" and "Page 7". */
function isOtherThing(record: Fingerprint, seen: Seen, evidence: Evidence): boolean {
  const [old, now] = [nameOf(record), nameOf(seen)];
  const { name = 0, partName = 0, sameId, names = 0, href = 0, does = 0 } = evidence;
  if (familyOf(record) === 'content')
    return (
      (record.anyText || isFigure(record.text)) &&
      !!record.caption &&
      !!seen.caption &&
      !similarity(record.caption, seen.caption) &&
      !sameId
    );
  if (record.twin && !record.row && patternOf(old) === patternOf(now) && name < 1 && old !== now) return true;
  if (sameId || names > 0.5 || href > 0.25 || does === 1) return false;
  return !!actionOf(old) && actionOf(old) === actionOf(now) && partName < SAME_WORDS && name < NEARLY_ALL;
}

/** A control with other words or another icon does something else. Only a link's neighbours may vouch for it. */
function hasOnlyItsPlace(record: Fingerprint, seen: Seen, evidence: Evidence, proof?: number): boolean {
  const { control, otherName, otherIcon, gainedName, pairedBetween, otherHref } = evidence;
  if (!control || !(otherName || otherIcon || (gainedName && record.icon && seen.text))) return false;
  if ((seen.tag === 'a' && pairedBetween && !otherHref && !otherIcon) || keepsSlot(record, seen, evidence, proof))
    return false;
  return OWN_CLUES.every((clue) => (evidence[clue] ?? 0) < NOTHING_ALIKE);
}

/** One of several that read the same is gone, and no row, id or link says that it was another. */
function isLeftOfTwins(record: Fingerprint, { fewerTwins, sameName, sameId, href }: Evidence): boolean {
  return !!fewerTwins && !!sameName && !record.inRows && !sameId && href !== 1;
}

function hasToggled(record: Fingerprint, seen: Seen): boolean {
  const [old, now] = [nameOf(record) || record.icon, nameOf(seen) || seen.icon];
  const saysSo = ['aria-pressed', 'aria-expanded', 'aria-checked'].some((name) => seen.node.element.hasAttribute(name));
  return isToggle(old, now) || (saysSo && !isOtherAction(old, now));
}
