// Keeps secrets out of rules, reports and messages: those in addresses, in attributes, and known values.
import { literally } from './text.js';
import { isGenerated } from './tokens.js';

/** A shorter run of letters and digits is an order's number or a word. */
const MAYBE_TOKEN = /[\w-]{16,}/g;
/** Where an address goes on with credentials, a query or the like, any of which may be a secret. */
const PRIVATE_PART = /[?;]|#(?=.*=)|(?<=^data:)|(?<=^(?:\w+:)?\/\/)(?=[^/]*@)/;
const SECRET_ATTRIBUTE = /token|nonce|secret|csrf|session|passw|auth(?!or)|api-?key|signature/i;
const SECRET_PARAMETER = /(^|[_-])(key|sig|sid|pwd|jwt|ticket)$|sessid|credential/i;
const SECRET_FIELD = /pass(word|code|phrase|wd|wort)|pwd|secret|one-time-code|\b(pin|otp|cvc|cvv|token|api.?key)\b/i;

/** Without what may let a reader in: credentials, query, fragment, `;jsessionid=` and tokens in the path. */
export function publicAddress(url: string): string {
  const [, scheme = '', host = '', path = ''] = /^(?:([a-z:]+\/\/)(?:[^/?#]*@)?([^/?#]*))?([^?#]*)/.exec(url)!;
  if (scheme === 'file://') return scheme + host + path;
  if (path.startsWith('data:')) return path.replace(/[;,].*/s, '');
  return scheme + host + path.replace(/;[^/]*/g, '').replace(MAYBE_TOKEN, (part) => (isToken(part) ? '*' : part));
}

export function withoutCredentials(url: string): string {
  return url.replace(/(?<=^(?:\w+:)?\/\/)[^/?#]*@/, '');
}

/** Masks credentials and secret parameters in the addresses of a text. The rest of a query tells pages apart, and stays. */
export function maskAddresses(text: string): string {
  return text.replace(/\b[a-z][a-z\d]{1,9}:\/\/[^\s"]+/gi, (url) =>
    withoutCredentials(url).replace(/(?<=[?&;#])([^=?&;#]+)=[^?&;#]*[^?&;#.,:)]/g, (pair, name: string) =>
      SECRET_ATTRIBUTE.test(name) || SECRET_PARAMETER.test(name) ? `${name}=***` : pair,
    ),
  );
}

/** The beginning of an address, up to the first part that may be a secret. */
export function publicStart(url: string): string {
  return url.split(PRIVATE_PART)[0]!;
}

/** A page's text without the tokens and queries that it shows. */
export function withoutTokens(text: string): string {
  return text.replace(/\S{16,}/g, (word) =>
    /\d/.test(word) && isGenerated(word) ? '…' : word.replace(/\?\S+=.*/, ''),
  );
}

/** A page's own words, without the mail addresses among them. */
export function withoutPersonalData(text: string): string {
  return text.replace(/\S+@\S+/g, '@');
}

/** Shorter values turn up in any text by chance. */
export const SHORTEST_VALUE = 4;

/** A text without a value that was typed. */
export function withoutValue(text: string, value: string): string {
  // A text that was cut short may end in the middle of the value.
  const start = text.endsWith('…') ? text.indexOf(value.slice(0, 2 * SHORTEST_VALUE)) : -1;
  return start < 0 ? text.replaceAll(value, '…') : `${text.slice(0, start)}…`;
}

export function isSecretAttribute(name: string): boolean {
  return SECRET_ATTRIBUTE.test(name);
}

/** `words` are a field's caption, type and names. */
export function isSecretField(words: string): boolean {
  return SECRET_FIELD.test(words);
}

/** Replaces each secret by its stand-in, also where it is quoted or encoded in an address. */
export function maskSecrets(text: string, standIns: Map<string, string>): string {
  if (!standIns.size) return text;
  const longestFirst = [...standIns.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.map((secret) => `(${spellingsOf(secret)})`).join('|'), 'g');
  return text.replace(pattern, (found, ...groups) => standIns.get(longestFirst[groups.indexOf(found)]!)!);
}

/** Each encoder escapes other characters, so any character may be escaped. */
function spellingsOf(secret: string): string {
  const inAddress = secret.replace(/[^a-z\d]/giu, (character) => {
    // A form on a page that declares no encoding sends Latin-1.
    const escapes = [[...new TextEncoder().encode(character)], [character.charCodeAt(0) & 0xff]]
      .map((bytes) => bytes.map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''))
      .flatMap((escape) => [escape.toUpperCase(), escape]);
    return `(?:${[...new Set(escapes), character === ' ' ? '[ +]' : literally(character)].join('|')})`;
  });
  return `${literally(JSON.stringify(secret).slice(1, -1))}|${inAddress}`;
}

/** A slug such as "report-2024-first-quarter" is mostly words. */
function isToken(part: string): boolean {
  const words = part.split(/[-_]/).filter((word) => /^[A-Z]?[a-z]+$/.test(word) && word.length < 16);
  return isGenerated(part) && words.join('').length < part.length / 3;
}
