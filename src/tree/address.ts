// A page's address as reports may show it.
import { isGenerated } from './tokens.js';

/** A shorter run of letters and digits is an order's number or a word. */
const MAYBE_TOKEN = /[\w-]{16,}/g;

/** Without what may let a reader in: credentials, query, fragment, `;jsessionid=` and tokens in the path. */
export function publicAddress(url: string): string {
  const [, scheme = '', host = '', path = ''] = /^(?:([a-z:]+\/\/)(?:[^/?#]*@)?([^/?#]*))?([^?#]*)/.exec(url)!;
  if (scheme === 'file://') return scheme + host + path;
  if (path.startsWith('data:')) return path.replace(/[;,].*/s, '');
  return scheme + host + path.replace(/;[^/]*/g, '').replace(MAYBE_TOKEN, (part) => (isToken(part) ? '*' : part));
}

/** A slug such as "report-2024-first-quarter" is mostly words. */
function isToken(part: string): boolean {
  const words = part.split(/[-_]/).filter((word) => /^[A-Z]?[a-z]+$/.test(word) && word.length < 16);
  return isGenerated(part) && words.join('').length < part.length / 3;
}
