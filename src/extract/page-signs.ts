// What tells a login or error page from a page of data, with or without a browser.
import { ancestorsOf, descendantsOf } from '../tree/nodes.js';
import { squeeze } from '../tree/text.js';
import { inputTypeOf } from '../view/role.js';
import { readText, shownText } from '../view/text.js';
import { isRendered } from '../view/visibility.js';

const LONGEST_TEXT = 2000;
const MOST_HEADINGS = 3;
const SURROUNDINGS = /^(header|nav|aside|footer)$/;
const SURROUNDING_ROLE = /^(banner|navigation|complementary|contentinfo|search)$/;
/** A page that is replaced later than this is there to be read. */
const LONGEST_REFRESH_S = 5;

export interface PageSigns {
  title: string;
  /** The first few of the highest rank. */
  headings: string[];
  /** The beginning of the text, without what surrounds the content on every page. */
  text: string;
  /** The content asks for a password. A box `above` the heading is rather a part of every page. */
  password?: 'above' | 'below';
  /** The content has a field for a name or an address. */
  hasField: boolean;
  /** Where `<meta http-equiv="refresh">` sends the reader. */
  forward?: string;
}

export function signsOf(document: Document): PageSigns {
  const elements = descendantsOf(document);
  const shown = (tag: string): Element[] => elements.filter((one) => one.localName === tag && isRendered(one));
  const tops = shown('h1');
  const headings = (tops.length ? tops : shown('h2').slice(0, 1)).slice(0, MOST_HEADINGS);
  const fields = shown('input').filter((input) => !ancestorsOf(input).some(isSurrounding));
  const password = fields.find((input) => inputTypeOf(input) === 'password');
  const isAbove = password && headings[0] && elements.indexOf(password) < elements.indexOf(headings[0]);
  const content = document.body ?? document.documentElement;
  return {
    title: squeeze(document.title),
    headings: headings.map((heading) => readText(heading).slice(0, LONGEST_TEXT)),
    text: content
      ? shownText(content, { from: 'markup', skip: isSurrounding, limit: LONGEST_TEXT }).slice(0, LONGEST_TEXT)
      : '',
    password: password && (isAbove ? 'above' : 'below'),
    hasField: fields.some((input) => /^(text|email|tel)$/.test(inputTypeOf(input))),
    forward: elements.map(forwardOf).find(Boolean),
  };
}

function isSurrounding(element: Element): boolean {
  return SURROUNDINGS.test(element.localName) || SURROUNDING_ROLE.test(element.getAttribute('role') ?? '');
}

function forwardOf(meta: Element): string | undefined {
  if (meta.localName !== 'meta' || meta.getAttribute('http-equiv')?.toLowerCase() !== 'refresh') return undefined;
  if (ancestorsOf(meta).some(({ localName }) => localName === 'noscript')) return undefined;
  const [, seconds, target] =
    /^\s*([\d.]+)\s*[;,]\s*(?:url\s*=\s*)?['"]?([^'"]+)/i.exec(meta.getAttribute('content') ?? '') ?? [];
  const isSoon = Number(seconds) <= LONGEST_REFRESH_S;
  return isSoon && URL.canParse(target!, meta.baseURI) ? new URL(target!, meta.baseURI).href : undefined;
}
