// Keeps what was typed into password fields out of everything that is written or printed.
import type { Rule } from '../../rule/rule.js';
import { maskSecrets } from '../../tree/redact.js';
import { wordsOf } from '../../tree/tokens.js';

const MASK = '***';
/** A shorter password, such as "admin", turns up in pages by chance; it is looked for only as a whole value. */
const DISTINCT_LENGTH = 6;

/** Text in which each secret is replaced by the environment variable that holds it. */
export type Parts = (string | { variable: string })[];

export class Secrets {
  #known = new Map<string, { label: string; distinct: boolean }>();
  #variables = new Map<string, string>();

  /** `markup` is the field's own: the password "password" is not given away by `type="password"`. */
  add(value: string, label: string, markup = ''): void {
    const distinct = value.length >= DISTINCT_LENGTH && !markup.toLowerCase().includes(value.toLowerCase());
    if (value && !this.#known.has(value)) this.#known.set(value, { label, distinct });
  }

  /** The password in `https://user:password@host`, however short. */
  addFromAddress(address: string): void {
    const password = URL.canParse(address) && new URL(address).password;
    if (password) this.#known.set(password, { label: 'site password', distinct: true });
  }

  /** The variables that `split` has handed out. */
  get variables(): string[] {
    return [...this.#variables.values()];
  }

  split(text: string): Parts {
    if (this.#known.has(text)) return [this.#variableOf(text)];
    const found = this.#forms().find(({ form }) => text.includes(form));
    if (!found) return [text];
    const variable = this.#variableOf(found.value);
    return text.split(found.form).flatMap((piece, i) => [...(i ? [variable] : []), ...(piece && this.split(piece))]);
  }

  mask(text: string): string {
    return maskSecrets(text, new Map(this.#forms().map(({ value }) => [value, MASK])));
  }

  /** For a page that shows the password. Gives nothing if the rule cannot do without it. */
  scrub(rule: Rule): Rule | undefined {
    const masked = <T>(value: T): T => mapStrings(value, (text) => this.mask(text)) as T;
    const isClean = (value: unknown): boolean => JSON.stringify(masked(value)) === JSON.stringify(value);
    if (!isClean(rule.name)) return undefined;
    if (rule.kind !== 'element') return masked(rule);
    const selectors = rule.selectors.filter(isClean);
    return selectors.length ? masked({ ...rule, selectors }) : undefined;
  }

  /** The longest first, each also as it stands in an address. */
  #forms(): { form: string; value: string }[] {
    return [...this.#known]
      .filter(([, { distinct }]) => distinct)
      .flatMap(([value]) => {
        const forms = [value, encodeURIComponent(value), new URLSearchParams({ '': value }).toString().slice(1)];
        return forms.map((form) => ({ form, value }));
      })
      .sort((a, b) => b.form.length - a.form.length);
  }

  #variableOf(value: string): { variable: string } {
    if (!this.#variables.has(value)) {
      const words = wordsOf(this.#known.get(value)!.label).filter((word) => /^[a-z]+$/.test(word));
      const base = words
        .join('_')
        .toUpperCase()
        .replace(/^(PWD)?$/, 'PASSWORD');
      let variable = base;
      for (let n = 2; this.variables.includes(variable); n++) variable = `${base}_${n}`;
      this.#variables.set(value, variable);
    }
    return { variable: this.#variables.get(value)! };
  }
}

function mapStrings(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change));
  if (!value || typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [change(key), mapStrings(item, change)]));
}
