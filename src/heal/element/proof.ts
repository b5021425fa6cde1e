// How much a selector proves, and the hits that need no look at the rest of the page.
import { patternOf } from '../../resolve/similarity.js';
import type { Fingerprint, Look } from '../../rule/memory.js';
import { testsIn, wordsInMatch } from '../../rule/path-tests.js';
import type { Path, Test } from '../../rule/path.js';
import { ancestorsOf, descendantsOf } from '../../tree/nodes.js';
import { captionOf, textOf } from '../../tree/text.js';
import type { Search } from './search.js';
import { familyOf, isNamingAttribute, nameOf, traitsOf } from './traits.js';

/** A selector gives a place, a description (text, caption, class, link), or a name that a developer chose. */
export const PLACE = 0;
export const DESCRIPTION = 1;
export const NAME = 2;

const OWN_TRAITS = ['text', 'label', 'placeholder', 'names', 'does', 'classes', 'icon', 'href'] as const;
const CAPTION_LEVELS = 4;

export function proofOf(path: Path): number {
  const isNamed = ({ attrs = {}, anyOf }: Test): boolean =>
    anyOf?.every(isNamed) || Object.keys(attrs).some((name) => isNamingAttribute(name) && attrs[name] !== true);
  if (testsIn(path).some(({ nth }) => nth !== undefined)) return PLACE;
  return isNamed(path.at(-1)!) ? NAME : DESCRIPTION;
}

/** The common case, which must be fast. False means only that the hit needs a closer look. */
export function isPlainlyRight(hit: Element, path: Path, { records, values = {} }: Search): boolean {
  const proof = proofOf(path);
  const now = traitsOf(hit);
  const filled = Object.values(values);
  const isContent = familyOf(now) === 'content';
  return records.some((record) => {
    const keeps = (trait: keyof Look): boolean => (record[trait] ?? '') === now[trait];
    if (!keeps('tag') || !keeps('role')) return false;
    if (record.anyText && record.caption && proof !== NAME) return keepsCompany(hit, record, path);
    if (record.anyText) return proof > PLACE || !record.classes || keeps('classes');
    const keepsName = patternOf(nameOf({ ...record, caption: '' })) === patternOf(nameOf(now));
    if (filled.length)
      return (
        isContent ||
        filled.some((value) => nameOf(now).includes(value)) ||
        (keepsName && (!!nameOf(now) || keeps('icon')))
      );
    // A counted name, such as `field2`, may have passed to the next element.
    if (proof === NAME && !/\d/.test(now.names!)) return keepsName || isContent;
    return (
      (proof > PLACE || !!(record.inRows ?? record.caption)) &&
      OWN_TRAITS.every(keeps) &&
      keepsCompany(hit, record, path)
    );
  });
}

/** Whether the caption or the row that tells the target from others is still beside it. */
function keepsCompany(hit: Element, record: Fingerprint, path: Path): boolean {
  const key = (record.row?.split(' | ')[0] ?? record.caption)?.replace(/…$/, '');
  if (!key) return !record.twin;
  const matches = testsIn(path).flatMap(({ text, ownText, heading, caption, attrs = {} }) => [
    text,
    ownText,
    heading,
    caption,
    ...Object.values(attrs),
  ]);
  if (matches.some((match) => match !== undefined && wordsInMatch(match) === key)) return true;
  const near = [hit, ...ancestorsOf(hit).slice(0, CAPTION_LEVELS)];
  const row = near.find(({ localName }) => localName === 'tr' || localName === 'li');
  if (record.inRows && row) return descendantsOf(row).some((part) => textOf(part) === key);
  return !!near.map(captionOf).find(Boolean)?.startsWith(key);
}
