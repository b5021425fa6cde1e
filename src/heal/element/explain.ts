// Puts the evidence about a candidate into plain words.
import { similarity } from '../../resolve/similarity.js';
import { quote } from '../../rule/error.js';
import type { Look } from '../../rule/memory.js';
import type { Candidate } from './judge.js';
import type { Objection } from './objections.js';
import { nameOf } from './traits.js';

const TRAITS: [keyof Look, string][] = [
  ['role', 'role'],
  ['text', 'text'],
  ['label', 'label'],
  ['placeholder', 'placeholder'],
  ['caption', 'caption'],
  ['names', 'id or name'],
  ['href', 'link target'],
  ['icon', 'icon'],
  ['classes', 'class'],
  ['section', 'section'],
  ['before', 'text before it'],
  ['after', 'text after it'],
];

export const OBJECTIONS: Record<Objection, string> = {
  action: 'it names a different action',
  name: 'its words name another thing',
  family: 'it is a different kind of control',
  row: 'it is in another row',
  twin: 'one of several like it is gone, which may be the target',
  taken: 'it was on the recorded page too, as something else',
  covered: 'it is behind a dialog',
};

/** A few words: `button "Save" under "Profile"`. */
export function describe(look: Look): string {
  const name = nameOf(look) || look.icon || look.names;
  const place = look.row ? ` beside ${quote(look.row)}` : look.section ? ` under ${quote(look.section)}` : '';
  const kind = /^(input|textarea)$/.test(look.tag) && look.role !== 'button' ? `${look.role} field` : look.role;
  return `${kind || `<${look.tag}>`}${name ? ` ${quote(name)}` : ''}${place}`;
}

/** What stayed, and then each thing that changed. */
export function reasonsFor(record: Look, seen: Look, evidence?: Candidate['evidence']): string[] {
  const known = TRAITS.filter(([trait]) => record[trait]);
  const kept = known.filter(([trait]) => record[trait] === seen[trait]).map(([, words]) => words);
  if (evidence && evidence.row! > 0.5) kept.push('row');
  if (evidence && evidence.box! > 0.8) kept.push('place');
  if (evidence && evidence.affinity! > 0.7) kept.push('neighbours');
  const changes = known
    .filter(([trait]) => record[trait] !== seen[trait])
    .map(([trait, words]) => {
      const [old, now] = [record[trait]!, seen[trait]];
      if (!now) return `${words} ${quote(old)} is gone`;
      return `${words} ${quote(old)} is now ${quote(now)}${similarity(old, now) === 1 ? ', which means the same' : ''}`;
    });
  if (evidence?.takenByContext || evidence?.takenLoosely || evidence?.moreLikeOther)
    changes.push('it may be another element of the recorded page');
  if (evidence?.gapClosed || evidence?.textsTouch) changes.push("the target's own place is still there, empty");
  return kept.length ? [`same ${kept.join(', ')}`, ...changes] : changes;
}
