// Puts the evidence about a candidate into plain words.
import { similarity } from '../../resolve/similarity.js';
import { quote } from '../../rule/error.js';
import type { Look } from '../../rule/memory.js';
import type { Chance } from './chances.js';
import type { Candidate } from './judge.js';
import type { Objection } from './objections.js';
import type { Search } from './search.js';
import { nameOf } from './traits.js';

/** A candidate below this is not worth naming in a message. */
export const FAINT_SCORE = -8;
const LEAST_TIED = 0.1;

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

const OBJECTIONS: Record<Objection, string> = {
  action: 'it names a different action',
  name: 'its words name another thing',
  family: 'it is a different kind of control',
  row: 'it is in another row',
  twin: 'one of several like it is gone, which may be the target',
  taken: 'it was on the recorded page too, as something else',
  covered: 'it is behind a dialog',
};

/** Why no candidate was taken, with the closest named. */
export function explainRefusal(search: Search, ranking: Candidate[], chances: Chance<Candidate>[]): string {
  // Where nothing is likely, a control of the same kind tells more than a text in the same place.
  const alike = ranking.find(({ evidence, score }) => !evidence.otherFamily && score > FAINT_SCORE) ?? ranking[0];
  // What only its words rule out may well be the target, renamed.
  const renamed = ranking[0]?.objection === 'action' && ranking[0].score > 0 && { contender: ranking[0], chance: 0 };
  const closest =
    renamed ||
    (chances.find(({ contender: { score, evidence } }) => score > (evidence.otherFamily ? 0 : FAINT_SCORE / 2)) ??
      (alike && { contender: alike, chance: 0 }));
  const recorded = describe((closest?.contender.record ?? search.records[0])!);
  const refuse = (why: string): string => `Recorded: ${recorded}. ${why}`;
  if (!closest || closest.contender.score < FAINT_SCORE) return refuse('Nothing here is like it.');
  const { found, reasons } = describeCandidate(closest.contender);
  const { objection, evidence } = closest.contender;
  if (objection) return refuse(`Closest: ${found}, but ${OBJECTIONS[objection]}.`);
  if (evidence.hidden) return refuse(`Closest: ${found}, but it is hidden.`);
  const tied = chances
    .filter(({ chance }) => chance > closest.chance / 4 && chance > LEAST_TIED)
    .map(({ contender }) => contender.seen);
  if (tied.length > 1)
    return refuse(
      `These are about equally like it:${tied.map((seen) => `\n  ${describe(seen)} at ${seen.path}`).join('')}`,
    );
  return refuse(`Closest: ${found}, but too much differs to be sure: ${reasons.join('; ')}.`);
}

export function describeCandidate({ record, seen, evidence, objection }: Candidate): {
  recorded: string;
  found: string;
  reasons: string[];
} {
  return {
    recorded: describe(record),
    found: describe({ ...seen, row: record.inRows && seen.titles.slice(0, 2).join(' | ') }),
    reasons: [...reasonsFor(record, seen, evidence), ...(objection ? [OBJECTIONS[objection]] : [])],
  };
}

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
