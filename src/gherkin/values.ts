// Fills `{{placeholders}}` in steps with remembered values and environment variables, and keeps the latter out of reports.
import { LikewiseError, quote } from '../rule/error.js';
import { maskSecrets } from '../tree/redact.js';

const PLACEHOLDER = String.raw`\{\{([^{}\\]+)\}\}`;
const IN_ARGUMENT = new RegExp(String.raw`\\([\\{])|${PLACEHOLDER}`, 'g');
// Gherkin has already read the doubled backslashes of a table, and a doc string has none to read.
const IN_BLOCK = new RegExp(String.raw`\\(\{)(?=\{)|${PLACEHOLDER}`, 'g');
const ENVIRONMENT = 'env.';

export class Values {
  #remembered = new Map<string, string>();
  /** Each value taken from the environment, with the placeholder that stands for it. */
  #secrets = new Map<string, string>();

  /** `onRecall` is told each value that is put into a step. */
  constructor(readonly onRecall?: (value: string) => void) {}

  remember(name: string, value: string): void {
    if (!name.trim() || name.startsWith(ENVIRONMENT) || /[{}\\]/.test(name))
      throw new LikewiseError(`A value cannot be remembered as ${quote(name)}. Use plain words: "order number".`);
    this.#remembered.set(name.trim(), value);
  }

  /** A remembered value by its name, or an environment variable as `env.NAME`. */
  recall(name: string): string {
    if (name.startsWith(ENVIRONMENT)) return this.#fromEnvironment(name);
    const value = this.#remembered.get(name);
    if (value !== undefined) {
      this.onRecall?.(value);
      return value;
    }
    const known = [...this.#remembered.keys()].map(quote).join(', ');
    throw new LikewiseError(
      `Nothing is remembered as ${quote(name)} in this scenario${known && `, only ${known}`}. ` +
        'For an environment variable write {{env.NAME}}; for the braces themselves write \\{{.',
    );
  }

  /** Fills in a quoted argument or, with `block`, a table's cell or a doc string. */
  fill(text: string, block = false): string {
    return fillPlaceholders(text, (name) => this.recall(name), block);
  }

  get hasSecrets(): boolean {
    return this.#secrets.size > 0;
  }

  holdsSecret(text: string): boolean {
    return this.mask(text) !== text;
  }

  /** Puts the placeholders back in the place of the environment's values. */
  mask(text: string): string {
    return maskSecrets(text, this.#secrets);
  }

  #fromEnvironment(name: string): string {
    const variable = name.slice(ENVIRONMENT.length);
    const value = Object.hasOwn(process.env, variable) ? process.env[variable]! : undefined;
    if (value === undefined)
      throw new LikewiseError(`The environment variable ${variable} is not set. Set it before you run the features.`);
    if (value) this.#secrets.set(value, `{{${name}}}`);
    return value;
  }
}

/** Also takes away the backslashes that keep braces and backslashes text. */
export function fillPlaceholders(text: string, valueOf: (name: string) => string, block = false): string {
  return text.replace(
    block ? IN_BLOCK : IN_ARGUMENT,
    (_, escaped: string | undefined, name: string) => escaped ?? valueOf(name.trim()),
  );
}
