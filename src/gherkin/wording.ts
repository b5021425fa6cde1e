// Checks how a project's config rewords the steps and their phrases.
import { CONFIG_FILE, type Config } from '../project/config.js';
import { LikewiseError, nearest, quote } from '../rule/error.js';
import { BUILT_IN_PHRASES, type BuiltInPhrase } from './built-in-phrases.js';
import { fill, spellingsOf, type Spelling } from './spelling.js';

export interface Phrase extends Omit<BuiltInPhrase, 'also'> {
  isReworded: boolean;
  /** As Cucumber expressions. A phrase that the project leaves out has none. */
  wordings: string[];
  spellings: Spelling[];
}

type Key = 'steps' | 'phrases';

export function wordPhrases(given: NonNullable<Config['phrases']>): Phrase[] {
  const phrases = BUILT_IN_PHRASES.map(({ also = [], ...phrase }): Phrase => {
    const own = given[phrase.pattern] ?? phrase.pattern;
    const isReworded = own !== phrase.pattern;
    const wordings = own === false ? [] : isReworded ? [own].flat() : [own, ...also];
    const spellings = wordings.flatMap((wording) =>
      isReworded ? spellPhrase(phrase.pattern, wording) : spellingsOf(wording),
    );
    return { ...phrase, isReworded, wordings, spellings };
  });
  refuseTwoMeanings(phrases);
  return phrases;
}

export function refuseUnknownKeys(config: Pick<Config, Key>, known: Record<Key, string[]>): void {
  for (const [key, other] of [
    ['steps', 'phrases'],
    ['phrases', 'steps'],
  ] as const) {
    const unknown = Object.keys(config[key] ?? {}).find((pattern) => !known[key].includes(pattern));
    if (unknown === undefined) continue;
    const fix = known[other].includes(unknown)
      ? `Move it under "${other}".`
      : `Did you mean ${quote(nearest(unknown, known[key])[0]!)}? \`likewise steps --wording\` prints them all.`;
    throw new LikewiseError(
      `"${key}" in ${CONFIG_FILE} names ${quote(unknown)}, which is no built-in ${key.slice(0, -1)}. ${fix}`,
    );
  }
}

/** Runs `spell` on a wording from the config, and says where that is if it is no Cucumber expression. */
export function spellOwn<Spelt>(key: Key, pattern: string, wording: string, spell: (text: string) => Spelt): Spelt {
  if (!wording.trim()) throw wrongWording(key, pattern, wording, 'Give it words, or write false to leave it out.');
  if (wording !== wording.trim()) throw wrongWording(key, pattern, wording, 'Remove the space at its start or end.');
  try {
    return spell(wording);
  } catch (error) {
    throw wrongWording(key, pattern, wording, (error as Error).message);
  }
}

export function wrongWording(key: Key, pattern: string, wording: string, fix: string): LikewiseError {
  return new LikewiseError(`"${key}" in ${CONFIG_FILE} rewords ${quote(pattern)} as ${quote(wording)}. ${fix}`);
}

function spellPhrase(pattern: string, wording: string): Spelling[] {
  const spellings = spellOwn('phrases', pattern, wording, spellingsOf);
  const [wanted, given] = [spellingsOf(pattern), spellings].map(([first]) => first!.parameters.toSorted());
  if (wanted!.join() !== given!.join()) {
    const names = wanted!.map((name) => `{${name}}`).join(', ');
    throw wrongWording(
      'phrases',
      pattern,
      wording,
      names ? `Keep its parameters: ${names}.` : 'It takes no parameter.',
    );
  }
  if (spellings.some((spelling) => !/^\S(.*\S)?$/.test(fill(spelling, () => '_'))))
    throw wrongWording('phrases', pattern, wording, 'Without its optional parts it is empty, or ends in a space.');
  return spellings;
}

/** The same words for two things would make a step find one of them without a word. */
function refuseTwoMeanings(phrases: Phrase[]): void {
  const seen = new Map<string, { pattern: string; meaning: string }>();
  const kinds = phrases.flatMap(({ group, spellings }) => (group === 'kind' ? spellings : []));
  const textsOf = (spelling: Spelling): string[] => {
    const text = fill(spelling, (name) => (name === 'column' || name === 'row' ? '{string}' : `{${name}}`));
    return text.includes('{kind}') ? kinds.map(({ words }) => text.replace('{kind}', () => words[0]!)) : [text];
  };
  for (const { pattern, group, means, spellings } of phrases)
    for (const [words, { parameters }] of spellings.flatMap((one) =>
      textsOf(one).map((text) => [text, one] as const),
    )) {
      // The phrases of these groups can stand in the same places.
      const place = ['name', 'element', 'field', 'table'].includes(group) ? 'argument' : group;
      const meaning = JSON.stringify([means, parameters]);
      const earlier = seen.get(`${place} ${words}`) ?? { pattern, meaning };
      const isBare = words === '{string}' && group !== 'field';
      if (isBare) throw wrongWording('phrases', pattern, words, 'That is a plain name. Add a word to it.');
      if (earlier.meaning !== meaning)
        throw new LikewiseError(
          `"phrases" in ${CONFIG_FILE} makes ${quote(words)} stand for both ${quote(earlier.pattern)} and ` +
            `${quote(pattern)}. Give each its own words.`,
        );
      seen.set(`${place} ${words}`, earlier);
    }
}
