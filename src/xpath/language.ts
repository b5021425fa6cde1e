// Tells XPath from CSS.
import { cssToXPath } from './css.js';
import type { CssOptions } from './css-attribute.js';

const QUOTED = /\\.|'[^']*'|"[^"]*"/gs;
const ONLY_XPATH =
  /[/@]|^[($]|^\.\.?(\[|$)|\|(?!=)|\[\s*[\d.$]|(^|[^:\w-])[a-z][\w-]*\(|(child|parent|self|ancestor|descendant|sibling|following|preceding)::/;

/** A selector is CSS unless it shows something that only XPath has. `xpath=` or `css=` before it settles the matter. */
export function languageOf(selector: string): { css: boolean; text: string } {
  const [prefix = '', named] = /^\s*(css|xpath)=/.exec(selector) ?? [];
  const css = named ? named === 'css' : !ONLY_XPATH.test(selector.replace(QUOTED, '_').trim());
  return { css, text: selector.slice(prefix.length) };
}

export function asXPath(selector: string, options?: CssOptions): string {
  const { css, text } = languageOf(selector);
  return css ? cssToXPath(text, options) : text;
}
