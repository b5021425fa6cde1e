// Parses XPath with fontoxpath into its XQueryX tree, and says where a fault lies.
import fontoxpath from 'fontoxpath';
import { Document as ScratchDocument } from 'slimdom';
import { LikewiseError } from '../rule/error.js';

const MAX_LENGTH = 200_000;
/** How much of a long expression is shown on each side of a fault. */
const CONTEXT = 60;

/** A part of an expression's text. */
export interface Span {
  text: string;
  start: number;
  end: number;
}

/** The body of the expression. With `places`, parts are wrapped in `stackTrace` elements that say where they stand. */
export function parseXQueryX(text: string, places = false): { module: Element; body: Element } {
  if (typeof text !== 'string' || !text.trim())
    throw new LikewiseError("The XPath is missing. Give one such as //a[@id='buy'].");
  if (text.length > MAX_LENGTH)
    throw new LikewiseError(`The XPath is longer than the limit of ${MAX_LENGTH} characters.`);
  try {
    const options = { language: fontoxpath.Language.XPATH_3_1_LANGUAGE, annotateAst: false, debug: places };
    const module = fontoxpath.parseScript(text, options, new ScratchDocument()) as unknown as Element;
    const body = module.lastElementChild?.lastElementChild;
    if (body?.localName !== 'queryBody') throw new Error('It is an XQuery module');
    return { module, body };
  } catch (cause) {
    throw syntaxError(text, cause);
  }
}

/** An error that shows the expression with the part underlined. */
export function errorAt({ text, start, end }: Span, problem: string, advice = '', cause?: unknown): LikewiseError {
  const [from, to] = [Math.max(0, start - CONTEXT), end + CONTEXT];
  const shown = `${from ? '…' : ''}${text.slice(from, to).replace(/\s/g, ' ')}${to < text.length ? '…' : ''}`;
  const mark = ' '.repeat(start - from + (from ? 1 : 0)) + '^'.repeat(Math.max(1, end - start));
  return new LikewiseError(`${problem}\n  ${shown}\n  ${mark}\n${advice}`.trimEnd(), { cause });
}

function syntaxError(text: string, cause: unknown): LikewiseError {
  if (cause instanceof RangeError) return new LikewiseError('The XPath nests too deeply to be read.');
  const unclosed = firstUnclosed(text);
  const stopped = (cause as { position?: { start: { offset: number } } }).position?.start.offset;
  if (stopped === undefined && unclosed === undefined)
    return new LikewiseError(`The XPath ${text} cannot be read. ${(cause as Error).message}`, { cause });
  const start = unclosed ?? stopped!;
  const advice =
    unclosed !== undefined
      ? `This ${text[start]} is never closed.`
      : start < text.trimEnd().length
        ? 'The expression cannot go on like this.'
        : 'The expression ends too early.';
  return errorAt({ text, start, end: start }, `The XPath has a syntax error at character ${start + 1}:`, advice, cause);
}

/** The parser only notices these at the end of the text, which is seldom where the fix goes. */
function firstUnclosed(text: string): number | undefined {
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(/\(:.*?:\)|'[^']*'|"[^"]*"|['"[\]()]/gs)) {
    if (token === "'" || token === '"') return index;
    if (token === '[' || token === '(') open.push(index);
    else if (token.length === 1 && !['[]', '()'].includes(text[open.at(-1)!] + token)) return open.at(-1);
    else if (token.length === 1) open.pop();
  }
  return open.at(-1);
}
