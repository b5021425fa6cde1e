// Picks, cheaply, the few elements of a page that deserve a close comparison with a record.
import { similarity } from '../../resolve/similarity.js';
import type { Fingerprint } from '../../rule/memory.js';
import { cached } from '../../tree/collections.js';
import { wordsOf } from '../../tree/tokens.js';
import { testIdOf } from '../../view/test-id.js';
import type { PageNode, Survey } from './survey.js';
import { familyOf } from './traits.js';

const SIZE = 40;
const SAME_NAME = 6;
const SAME_WORDS = 4;
const SAME_TAG = 1;
const SAME_FAMILY = 2;
const NEAR_KNOWN_TEXT = 3;
/** In texts. */
const NEAR = 6;
const NAME_LENGTH = 80;
const ATTRIBUTES = ['id', 'name', 'class', 'href'];
const NAME_ATTRIBUTES = ['aria-label', 'title', 'placeholder', 'alt'];
const NEVER_A_TARGET = /^(html|head|body|script|style|meta|link|title|br|path|option)$/;

export function shortlist(record: Fingerprint, survey: Survey, nodes: PageNode[]): PageNode[] {
  const family = familyOf(record);
  const names = [record.text, record.label, record.placeholder].filter(Boolean);
  const words = wordsOf([record.names, record.does, record.icon, record.href, record.classes].join(' '));
  const nameScore = cached((text) => Math.max(0, ...names.map((name) => similarity(name, text))));
  const wordScore = cached((text) => {
    const lower = text.toLowerCase();
    return words.filter((word) => lower.includes(word)).length / (words.length || 1);
  });
  const nearness = nearnessTo(record, survey);

  const textScores = Array.from<number | undefined>({ length: survey.texts.length });
  const scored: [number, PageNode][] = [];
  for (const node of nodes) {
    const { element, tag, role, bare, from, to } = node;
    const sameTag = tag === record.tag;
    if (!sameTag && (to - from > NEAR || NEVER_A_TARGET.test(tag))) continue;
    const sameFamily = family !== 'content' && familyOf(node) === family;
    let name = 0;
    // Texts that have nothing of the name each have none of it together.
    for (let at = from; at < to && at < from + NEAR && !name; at++)
      name = textScores[at] ??= nameScore(survey.texts[at]!.slice(0, NAME_LENGTH));
    if (name && to - from > 1) name = nameScore(survey.textAt(node).slice(0, NAME_LENGTH));
    let score = nearness[from]! * NEAR_KNOWN_TEXT;
    if (sameTag || sameFamily || name || score) {
      const read = (attribute: string): string => (!bare && element.getAttribute(attribute)) || '';
      if (name < 1)
        name = Math.max(
          name,
          nameScore(NAME_ATTRIBUTES.map(read).find(Boolean) ?? (role === 'button' ? read('value') : '')),
        );
      const icon = element.firstElementChild?.getAttribute('class');
      score +=
        wordScore(`${ATTRIBUTES.map(read).join(' ')} ${bare ? '' : (testIdOf(element) ?? '')} ${icon}`) * SAME_WORDS;
      scored.push([score + name * SAME_NAME + Number(sameTag) * SAME_TAG + Number(sameFamily) * SAME_FAMILY, node]);
    }
  }
  return scored
    .sort((a, b) => b[0] - a[0])
    .slice(0, SIZE)
    .map(([, node]) => node);
}

/** For each place in the page's texts, how close it is to those that were recorded around the target. */
function nearnessTo(record: Fingerprint, { texts }: Survey): Float32Array {
  const nearness = new Float32Array(texts.length + 1);
  for (const known of [
    record.before,
    record.after,
    record.section,
    record.label,
    record.caption,
    ...(record.row?.split(' | ') ?? []),
  ]) {
    if (!known) continue;
    const start = known.replace(/[…:\s]+$/, '') || known;
    const places: number[] = [];
    texts.forEach((text, i) => text.startsWith(start) && places.push(i));
    for (const place of places)
      for (let at = Math.max(0, place - NEAR); at <= Math.min(texts.length, place + NEAR); at++)
        nearness[at]! += (1 - Math.abs(at - place) / (2 * NEAR)) / places.length / 2;
  }
  return nearness;
}
