// Prints paths as Playwright locator code that needs no Likewise.
import { literally } from '../tree/text.js';
import type { Path, Step } from './path.js';
import { toCss } from './to-css.js';
import { toXPath } from './to-xpath.js';

/** Playwright leaves scripts out of an element's text and counts buttons' values in; these tags hold neither. */
const PLAIN_TEXT_TAGS = /^(a|button|h[1-6]|option|summary|legend|b|strong|em)$/;
const MARK = '\0';

/** The function that printed code calls for each hole. */
export const XPATH_TEXT_SOURCE = `/** Any text as an XPath 1.0 string. */
function xpathText(text: string): string {
  return \`normalize-space(concat('', '\${text.replaceAll("'", \`', "'", '\`)}'))\`;
}`;

/** The call that follows `page.`. A hole is read from the variable that `variables` gives it. */
export function toLocator(path: Path, variables: Record<string, string> = {}): string {
  const { text, ...last } = path.at(-1)!;
  const testId = path.length === 1 && testIdOf(path[0]!);
  if (testId) return `getByTestId(${stringLiteral(testId)})`;
  const filters =
    text === true || (typeof text === 'string' && typeof last.tag === 'string' && PLAIN_TEXT_TAGS.test(last.tag));
  const { css } = toCss(filters ? [...path.slice(0, -1), last] : path);
  // Playwright reads :has() and :is() in its own way, and to the same effect only where they hold no further path.
  if (css && !/:(has|is|not)\(.*:(has|is|not)\(|:is\([^)]*\*\)/.test(css))
    return `locator(${stringLiteral(css)})${filters ? `.filter({ hasText: ${wholeText(text)} })` : ''}`;

  const marks = Object.fromEntries(Object.entries(variables).map(([hole, name]) => [hole, MARK + name + MARK]));
  return xpathLocator(toXPath(path, marks));
}

/** What stands in the XPath given to `xpathLocator` for the value of a variable. */
export function holeMark(variable: string): string {
  return `'${MARK}${variable}${MARK}'`;
}

export function xpathLocator(xpath: string): string {
  const pieces = `xpath=${xpath}`.split(new RegExp(`'${MARK}(.*?)${MARK}'`));
  return `locator(${pieces.map((piece, i) => (i % 2 ? `xpathText(${piece})` : stringLiteral(piece))).join(' + ')})`;
}

/** Text as JavaScript source, in the quotes that need the fewer escapes. */
export function stringLiteral(text: string): string {
  const json = JSON.stringify(text).replace(
    /[\u00a0\u2028\u2029]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  if (text.split("'").length > text.split('"').length) return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`;
}

function testIdOf({ attrs = {}, ...rest }: Step): string | undefined {
  const id = attrs['data-testid'];
  return typeof id === 'string' && Object.keys({ ...attrs, ...rest }).length === 1 ? id : undefined;
}

function wholeText(text: string | true): string {
  // Not \S: to a rule, a no-break space is text.
  if (text === true) return String.raw`/[^ \t\r\n]/`;
  const escaped = literally(text)
    .replaceAll('/', '\\/')
    .replace(/\s/g, (space) => (space === ' ' ? '\\s+' : '\\s'));
  return `/^\\s*${escaped}\\s*$/`;
}
