// Suggests a name for the rule in the making.
import { stableClassesOf } from '../../learn/describe.js';
import { personalNameOf } from '../../learn/names.js';
import { formNameOf, freeName, pageNameOf, ruleNamesFor, sight } from '../../learn/sighting.js';
import type { RuleKind } from '../../rule/rule.js';
import { wordsOf } from '../../tree/tokens.js';
import { elementOf } from './choices.js';
import type { Choice, View } from './protocol.js';

/** By the first example's id and the kind. Naming reads the whole page, and the panel is drawn often. */
const known = new Map<string, string[]>();

/** One that no rule has. Empty while nothing is picked. */
export function suggestName({ draft: { kind, lessons }, ruleNames }: View, here: string): string {
  const [lesson] = lessons;
  if (!lesson) return '';
  const choice = lesson.document === here ? lesson.choices.find(({ excluded }) => !excluded) : undefined;
  const key = `${choice?.id} ${kind}`;
  if (!known.has(key)) known.set(key, namesFor(kind, choice));
  const names = known.get(key)!;
  const isFree = (name: string): boolean => !ruleNames.some((other) => other.toLowerCase() === name.toLowerCase());
  return freeName(names, isFree);
}

function namesFor(kind: RuleKind, choice: Choice | undefined): string[] {
  const page = pageNameOf(location.href);
  const element = choice && elementOf(choice);
  if (kind === 'field') return [formNameOf(page)];
  if (!element) return [`${page} ${kind}`];
  if (kind === 'element') return ruleNamesFor(sight(element, [], false), page);
  // What a value or a member shows is data, and would not last as a name.
  if (kind === 'value') return [personalNameOf(element, true), `${page} value`];
  if (kind === 'record') return [`${page} records`];
  return [...stableClassesOf(element).slice(0, 1), page].map((name) => `${wordsOf(name).join(' ')} list`);
}
