// Names and values as TypeScript source.
import { keywordIn, type Keyword } from '../../gherkin/language.js';
import { stringLiteral } from '../../rule/to-locator.js';
import { wordsOf } from '../../tree/tokens.js';

const LONGEST_IDENTIFIER_WORDS = 8;

/** Hands out identifiers, each once. */
export class Identifiers {
  #taken: Set<string>;

  constructor(reserved: string[]) {
    this.#taken = new Set([...reserved, ...Object.getOwnPropertyNames(Object.prototype), 'then']);
  }

  /** "Sign in" gives `signIn`. `noun` stands in for, or is added to, a name that cannot be used alone. */
  take(name: string, noun: string): string {
    const plain = camelCase(name, noun);
    const base = this.#taken.has(plain) ? camelCase(`${name} ${noun}`, noun) : plain;
    let identifier = base;
    for (let n = 2; this.#taken.has(identifier); n++) identifier = `${base}${n}`;
    this.#taken.add(identifier);
    return identifier;
  }
}

/** The class in the file "profile.page.ts" is `ProfilePage`. */
export function classNameOf(fileName: string): string {
  const name = capitalize(camelCase(fileName.split('.')[0]!, 'app'));
  return name === 'Page' ? 'AppPage' : name.replace(/(Page)?$/, 'Page');
}

export function literal(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (value?.constructor !== Object) return String(value);
  const key = (name: string): string => (/^[a-z]\w*$/i.test(name) ? name : stringLiteral(name));
  const entries = Object.entries(value).map(([name, inner]) => `${key(name)}: ${literal(inner)}`);
  return entries.length ? `{ ${entries.join(', ')} }` : '{}';
}

/** Text that cannot end the `//` comment that it stands in. */
export function oneLine(text: string): string {
  return text.replace(/[\n\r\u2028\u2029]+/g, ' ');
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function camelCase(name: string, fallback: string): string {
  const words = wordsOf(name.normalize('NFKC'))
    .map((word) => word.replace(/\P{ID_Continue}/gu, ''))
    .slice(0, LONGEST_IDENTIFIER_WORDS);
  if (!/^\p{ID_Start}/u.test(words[0] ?? '')) words.unshift(fallback);
  return words.map((word, i) => (i ? capitalize(word) : word)).join('');
}

/** The keyword that a step counts under after `previous`, and the word that is written for it. */
export function keywordAfter(previous: Keyword | undefined, own: Keyword): [keyword: Keyword, word: Keyword] {
  const keyword = previous && own === 'Given' ? 'When' : own;
  return [keyword, keyword === previous ? 'And' : keyword];
}

/** The first lines of a feature. */
export function featureHeading(title: string, language?: string): string {
  const declaration = language && language !== 'en' ? `# language: ${language}\n` : '';
  return `${declaration}${keywordIn(language, 'Feature')}: ${oneLine(capitalize(title))}`;
}

export function scenarioHeading(title: string, language?: string): string {
  return `  ${keywordIn(language, 'Scenario')}: ${oneLine(capitalize(title))}`;
}
