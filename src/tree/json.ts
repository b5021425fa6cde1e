// Reads the JSON that pages carry, and the JavaScript literals that stand in for it. No code is run.

/** Numbers and booleans are kept as they are written, so that 19.90 and a long id stay whole. */
export type Json = string | null | Json[] | { [key: string]: Json };

const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'`;
const TOKEN = new RegExp(String.raw`(?:\s|/\*[^]*?\*/|//.*)*(${STRING}|[{}[\]:,]|![01]|[\w$.+-]+)`, 'y');
/** `name = {`, `name: [`, `name({` and `name = JSON.parse(`, with the name perhaps in brackets and quotes. */
const NAMED_LITERAL = /(?<![\w$])([\w$]+)(?:["']\]?)?\s*[=:(]\s*(?:(?=[{[])|(JSON\.parse\(\s*)(?=["']))/g;
const SCALAR = /^(true|false|[-+]?\.?\d[\w.+-]*)$/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', '\n': '' };
const DEEPEST = 200;

interface Cursor {
  text: string;
  at: number;
}

/** The object or array that the text is, if it is one. */
export function parseJson(text: string): Json | undefined {
  // Older pages hide the content of a script from the parser.
  const bare = text.replace(/^\s*(\/\/\s*|\/\*\s*)?(<!--|<!\[CDATA\[)(\s*\*\/)?/, '');
  if (!/^\s*[{[]/.test(bare)) return undefined;
  const cursor = { text: bare, at: 0 };
  const json = valueAt(cursor, next(cursor), 0);
  return /^[\s;]*(\/\/|\/\*|-->|\]\]>|$)/.test(bare.slice(cursor.at)) ? json : undefined;
}

/** A script's data: the JSON that it is, or an object of the literals that it assigns, by their names. */
export function dataInScript(text: string): Json | undefined {
  const whole = parseJson(text);
  if (whole) return whole;
  const literals = new Map<string, Json[]>();
  const finder = new RegExp(NAMED_LITERAL);
  // Code that is no literal is searched again for literals inside, so that work is bounded.
  let budget = 4 * text.length;
  for (let found = finder.exec(text); found && budget > 0; found = finder.exec(text)) {
    const cursor = { text, at: finder.lastIndex };
    const value = valueAt(cursor, next(cursor), 0);
    const literal = found[2] && typeof value === 'string' ? parseJson(value) : value;
    budget -= cursor.at - finder.lastIndex;
    if (!literal) continue;
    finder.lastIndex = cursor.at;
    if (!literals.get(found[1]!)?.push(literal)) literals.set(found[1]!, [literal]);
  }
  const entries = [...literals].map(([name, own]) => [name, own.length > 1 ? own : own[0]!]);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

function next(cursor: Cursor): string | undefined {
  TOKEN.lastIndex = cursor.at;
  const token = TOKEN.exec(cursor.text)?.[1];
  if (token) cursor.at = TOKEN.lastIndex;
  return token;
}

function valueAt(cursor: Cursor, token: string | undefined, depth: number): Json | undefined {
  if (!token || depth > DEEPEST) return undefined;
  if (token[0] === '"' || token[0] === "'") return unquote(token);
  if (token === 'null' || token === 'undefined') return null;
  if (token[0] === '!') return String(token === '!0');
  if (token !== '[' && token !== '{') return SCALAR.test(token) ? token : undefined;
  const end = token === '[' ? ']' : '}';
  const entries: [string, Json][] = [];
  for (let item = next(cursor); item !== end; item = next(cursor)) {
    let key = '';
    if (end === '}') {
      if (!item || next(cursor) !== ':') return undefined;
      [key, item] = [/^["']/.test(item) ? unquote(item) : item, next(cursor)];
    }
    const value = valueAt(cursor, item, depth + 1);
    const after = value === undefined ? undefined : next(cursor);
    if (after !== ',' && after !== end) return undefined;
    entries.push([key, value as Json]);
    if (after === end) break;
  }
  return end === ']' ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

function unquote(token: string): string {
  return token
    .slice(1, -1)
    .replace(/\\(u[\da-f]{4}|x[\da-f]{2}|[^])/gi, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
}
