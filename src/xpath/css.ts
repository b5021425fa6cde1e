// Translates CSS selectors to XPath 1.0.
import { isTraversal, parse, type PseudoSelector, type Selector } from 'css-what';
import { LikewiseError, quote } from '../rule/error.js';
import { xpathLiteral } from '../rule/to-xpath.js';
import { attributeCondition, PLAIN_NAME, type CssOptions } from './css-attribute.js';
import { nthCondition } from './css-nth.js';

/** A run of simple selectors, and the combinator before it. */
interface Compound {
  combinator: string;
  parts: Selector[];
}

const FORWARDS: Record<string, string> = {
  descendant: '//',
  child: '/',
  sibling: '/following-sibling::',
  adjacent: '/following-sibling::*[1]/self::',
};
const BACKWARDS: Record<string, string> = {
  descendant: '/ancestor::',
  child: '/parent::',
  sibling: '/preceding-sibling::',
  adjacent: '/preceding-sibling::*[1]/self::',
};
/** In a browser's XPath a plain name finds only HTML elements. */
const FOREIGN_NAME =
  /^(svg|g|path|circle|ellipse|rect|line|polyline|polygon|text|tspan|textPath|use|defs|symbol|image|mask|marker|pattern|filter|stop|desc|clipPath|foreignObject|linearGradient|radialGradient|math|m[inos]|mrow|mfrac|msqrt|msu[bp]|mtext)$/;
const NTH_OF = /\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(:nth-(?:last-)?child\([^()]*?)\sof\b/gis;
const SUPPORTED =
  'XPath can express :not, :is, :where, :has, :empty, :root and the first, last, only and nth families.';

/**
 * The XPath 1.0 that finds what the selector finds in a document.
 * @throws If XPath cannot express it, as with `:hover` or `::before`.
 */
export function cssToXPath(selector: string, options: CssOptions = {}): string {
  try {
    return listFrom(selector)
      .map((complex) => forwards(compoundsOf(complex, false), options))
      .join(' | ');
  } catch (cause) {
    const reason = cause instanceof RangeError ? 'It nests too deeply' : (cause as Error).message.replace(/\.$/, '');
    throw new LikewiseError(`Cannot translate the CSS selector ${quote(selector)}. ${reason}.`, { cause });
  }
}

function listFrom(selector: string): Selector[][] {
  // css-what leaves the selector after "of" unparsed and drops its escapes, so it is moved into an :is() of its own.
  const list = parse(selector.replace(NTH_OF, (whole, start?: string) => (start ? `${start} of):is(` : whole)));
  if (!list.length) throw new Error('It is empty');
  return list;
}

function compoundsOf(complex: Selector[], relative: boolean): Compound[] {
  const compounds: Compound[] = [{ combinator: 'descendant', parts: [] }];
  for (const part of complex) {
    if (!isTraversal(part)) compounds.at(-1)!.parts.push(part);
    else if (part.type in FORWARDS) compounds.push({ combinator: part.type, parts: [] });
    else throw new Error(`XPath has no ${part.type} combinator`);
  }
  if (relative && !compounds[0]!.parts.length) compounds.shift();
  if (compounds.some(({ parts }) => !parts.length)) throw new Error('A combinator needs a selector on each side');
  return compounds;
}

function forwards(compounds: Compound[], options: CssOptions): string {
  return compounds.map(({ combinator, parts }) => FORWARDS[combinator] + stepOf(parts, options)).join('');
}

/** The selectors as a condition on the element that they end in. */
function anyOf(list: Selector[][], options: CssOptions): string {
  const backwards = (compounds: Compound[]): string =>
    compounds
      .map(({ parts }, i) => (BACKWARDS[compounds[i + 1]?.combinator ?? ''] ?? 'self::') + stepOf(parts, options))
      .reverse()
      .join('');
  return list.map((complex) => backwards(compoundsOf(complex, false))).join(' or ') || 'false()';
}

function stepOf(parts: Selector[], options: CssOptions): string {
  let name = '*';
  const conditions = parts.flatMap((part, index) => {
    if ('namespace' in part && part.namespace !== null && part.namespace !== '*')
      throw new Error('Namespaces are not translated. Write XPath for them');
    if (part.type === 'attribute') return attributeCondition(part, options);
    if (part.type === 'pseudo') return pseudoCondition(part, name, parts[index + 1], options);
    if (part.type === 'pseudo-element') throw new Error(`::${part.name} is not an element of the document`);
    if (index) throw new Error('A tag name must come first');
    if (part.type === 'tag') name = nameTest(part.name, options);
    return [];
  });
  return name + conditions.map((condition) => `[${condition}]`).join('');
}

function nameTest(written: string, { xml }: CssOptions): string {
  const name = xml || FOREIGN_NAME.test(written) ? written : written.toLowerCase();
  return !xml && PLAIN_NAME.test(name) && !FOREIGN_NAME.test(name) ? name : `*[local-name()=${xpathLiteral(name)}]`;
}

function pseudoCondition(
  { name, data }: PseudoSelector,
  tag: string,
  next: Selector | undefined,
  options: CssOptions,
): string[] {
  if (Array.isArray(data)) {
    if (name === 'not') return [`not(${anyOf(data, options)})`];
    if (name === 'is' || name === 'where') return [anyOf(data, options)];
    if (name === 'has' && data.length)
      return [data.map((complex) => `.${forwards(compoundsOf(complex, true), options)}`).join(' or ')];
  }
  if (name === 'root' && data === null) return ['not(parent::*)'];
  if (name === 'empty' && data === null) return ['not(*)', 'not(text())'];
  const [, which, kind] = /^(first|last|only|nth|nth-last)-(child|of-type)$/.exec(name) ?? [];
  if (!which || which.startsWith('nth') !== (typeof data === 'string'))
    throw new Error(`:${name} is not supported${which ? ' in this form' : ''}. ${SUPPORTED}`);
  if (kind === 'of-type' && tag === '*') throw new Error(`:${name} needs a tag name before it, as in p:${name}`);

  const formula = typeof data === 'string' ? data : '1';
  const among = formula.endsWith(' of') && next?.type === 'pseudo' && Array.isArray(next.data) ? next.data : undefined;
  const like = kind === 'of-type' ? tag : among ? `*[${anyOf(among, options)}]` : '*';
  const sides = which === 'only' ? ['preceding', 'following'] : [which.endsWith('last') ? 'following' : 'preceding'];
  return sides.map((side) => nthCondition(among ? formula.slice(0, -3) : formula, `count(${side}-sibling::${like})`));
}
