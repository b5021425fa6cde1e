// Says which thing a query names, and keeps data out of what is remembered.
import { nameIn, type NameQuery } from '../../resolve/query.js';
import { quote } from '../../rule/error.js';
import { ANY, pageKeyOf, TYPED_PART } from '../../rule/remembered-keys.js';
import type { ThingName } from '../../rule/remembered.js';
import { SHORTEST_VALUE, withoutValue } from '../../tree/redact.js';
import { isGenerated } from '../../tree/tokens.js';

/** These hold the page's markup, and none of its text. */
const MARKUP = /^(tag|role|path|box|twin)$/;

/** The texts of one test that are not the page's own words. */
export class TestData {
  /** Takes out of a text the secrets that the test is known to use. */
  mask = (text: string): string => text;
  /** What was typed, or read from a page. */
  readonly #values = new Set<string>();
  /** Names that are another on each run of their step, as those from the examples of an outline. */
  readonly #variableNames = new Set<string>();

  addValue(value: string): void {
    if (value.trim()) this.#values.add(value.trim());
  }

  addVariableName(name: string): void {
    this.#variableNames.add(name);
  }

  isData(name: string): boolean {
    return (
      this.#variableNames.has(name) ||
      this.mask(name) !== name ||
      /\S@\S|\b\d{3,}\b/.test(name) ||
      name.split(/\s+/).some((word) => /\d/.test(word) && isGenerated(word)) ||
      [...this.#values].some((value) => (value.length < SHORTEST_VALUE ? name === value : name.includes(value)))
    );
  }

  /** A fingerprint with no value of the test in it. The name of its thing is the page's own word, and stays. */
  scrub<Part>(part: Part, name: string, others: string[]): Part {
    const values = [...this.#values, ...others]
      .filter((value) => value.length >= SHORTEST_VALUE && !name.toLowerCase().includes(value.toLowerCase()))
      // Addresses and ids spell a value in lower case.
      .flatMap((value) => [value, value.toLowerCase(), value.toLowerCase().replaceAll(' ', '-')])
      .sort((a, b) => b.length - a.length);
    const clean = (line: string): string => values.reduce(withoutValue, this.mask(line));
    // An outline's first column holds roles.
    const cleanOutline = (text: string): string => text.replace(/^#.*|\|.*/gm, clean);
    return JSON.parse(JSON.stringify(part), (trait, text: unknown) => {
      if (typeof text !== 'string' || MARKUP.test(trait)) return text;
      return trait === 'outline' ? cleanOutline(text) : clean(text);
    }) as Part;
  }

  /** A page whose address is made from a typed value, as a new article's is, stands for all like it. */
  pageKeyOf(url: string): string {
    const slugOf = (text: string): string => text.toLowerCase().replace(/%20|[^\p{L}\p{N}]/gu, '');
    const slugs = new Set([...this.#values].filter(({ length }) => length >= SHORTEST_VALUE).map(slugOf));
    const isTyped = (part: string): boolean => !!slugOf(part) && (slugs.has(slugOf(part)) || this.mask(part) !== part);
    return pageKeyOf(url).replace(/[^/#]+/g, (part) => (isTyped(part) ? TYPED_PART : part));
  }

  /** A name as a part of a scope. One with a number is most often a record's. */
  asScope(name: string): string {
    return this.isData(name) || /\d/.test(name) ? ANY : name;
  }
}

export function thingNameOf(query: NameQuery, scope: string[], data: TestData): ThingName {
  const { index, relations = [] } = query;
  const position = [
    ...(index === undefined ? [] : [index < 0 ? 'last' : `number ${index + 1}`]),
    ...relations.map(({ direction, anchor }) => `${direction} ${quote(data.asScope(anchor))}`),
  ];
  return {
    name: nameIn(query),
    as: query.type === 'named' ? (query.kind ?? 'element') : query.type,
    ...(scope.length && { scope }),
    ...(position.length && { position: position.join(', ') }),
  };
}
