// The entities that an XML document declares: expanded within a bound, and never loaded from elsewhere.
import { parseFragment } from 'parse5';
import { quote } from '../rule/error.js';
import { shorten } from '../tree/text.js';

/** Entities may add this many characters, and `GROWTH` more for each one read. */
const ALLOWANCE = 1_000_000;
const GROWTH = 5;
const MAX_NESTING = 20;
const PREDEFINED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const DECLARATION = /<!--.*?(?:-->|$)|<!ENTITY\s+([^\s%"']+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)|"[^"]*"|'[^']*'/gs;
const CHARACTER = /&#(x[\da-f]+|\d+);/gi;

/** Stands in the text for an entity that holds elements, which the reader has to parse in its place. */
export const MARKUP = '\uFFFF';

export class Entities {
  /** An external entity has no value. */
  private readonly declared = new Map<string, string | undefined>();
  private namesOfHtml = false;
  private added = 0;

  /** `read` tells how many characters of the document have been read. */
  constructor(
    private readonly read: () => number,
    private readonly fail: (problem: string) => never,
  ) {}

  declare(doctype: string): void {
    this.namesOfHtml = /^[^[]*\/\/DTD (XHTML|MathML)/.test(doctype);
    for (const [, name, double, single] of doctype.matchAll(DECLARATION))
      if (name && !this.declared.has(name)) this.declared.set(name, this.withCharacters(double ?? single));
  }

  /** The text for `&name;`, or the name between `MARKUP` signs. */
  textOf(name: string): string {
    if (Object.hasOwn(PREDEFINED, name)) return PREDEFINED[name]!;
    if (!this.declared.has(name)) return this.htmlCharacter(name);
    const source = this.sourceOf(name);
    if (source.includes('<')) return MARKUP + name + MARKUP;
    return source.replace(/&([^;&]*);/g, (whole, inner: string) =>
      inner.startsWith('#') ? this.withCharacters(whole)! : this.textOf(inner),
    );
  }

  /** The entity as XML, with the declared entities inside it expanded. */
  sourceOf(name: string, around: string[] = []): string {
    const value = this.declared.get(name);
    if (value === undefined) this.fail(`&${name}; is an external entity, and those are never loaded`);
    if (around.includes(name)) this.fail(`the entity &${name}; contains itself`);
    if (around.length > MAX_NESTING) this.fail(`entities nest more than ${MAX_NESTING} deep, the limit`);
    // An empty entity costs time too.
    this.added += value.length + name.length;
    if (this.added > ALLOWANCE + GROWTH * this.read())
      this.fail(`its entities expand to more than ${GROWTH} times its size, the limit`);
    return value.replace(/&([^#;&]+);/g, (whole, inner: string) =>
      this.declared.has(inner) && !Object.hasOwn(PREDEFINED, inner) ? this.sourceOf(inner, [...around, name]) : whole,
    );
  }

  private htmlCharacter(name: string): string {
    if (!/^[\w.:-]+$/.test(name)) this.fail(bareAmpersand(name));
    const known = this.namesOfHtml && (parseFragment(`&${name};`).childNodes[0] as { value: string }).value;
    if (known && known.length <= 2 && !/.;$/.test(known)) return known;
    this.fail(`the entity &${name}; is not declared. Write the character itself, or its number as in &#160;`);
  }

  private withCharacters(text: string | undefined): string | undefined {
    return text?.replace(CHARACTER, (whole, digits: string) => {
      const code = Number(`0${digits}`);
      return code > 0 && code <= 0x10ffff && code !== 0xffff
        ? String.fromCodePoint(code)
        : this.fail(`${whole} is no character`);
    });
  }
}

export function bareAmpersand(after: string): string {
  return `the & in ${quote(shorten(`&${after}`, 30))} begins no entity. Write it as &amp;`;
}
