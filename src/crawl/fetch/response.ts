// Judges a response by its status, headers and bytes, whoever fetched it.
import { asAscii } from '../../document/encoding.js';
import { PageFault } from '../fault.js';

const WORTH_RETRYING = /^(408|429|5\d\d)$/;
const ADVICE: Record<number, string> = {
  206: ', which is only a part of the page',
  401: '. Log in with --load-storage or --header',
  407: '. Give the user and password of the proxy in its address',
};
const NO_PAGE = /^\s*((image(?!\/svg)|audio|video|font)\/|application\/(pdf|zip|msword|vnd\.(ms-|openxml)))/i;
const NO_MARKUP = /<!--.*?(?:-->|$)|<(script|style|textarea)\b.*?(?:<\/\1|$)/gis;
/** Tags that hold records, and whose end tag HTML does not let a page leave out. */
const CONTAINER_TAG = /<(\/?)(?:div|ul|ol|dl|table|main|section|article)[\s>]/gi;

export interface Answer {
  /** After redirects. */
  url: string;
  status: number;
  /** With names in lower case. */
  headers: Record<string, string | undefined>;
}

export function checkAnswer({ status, headers }: Answer): void {
  if (status >= 300 || status === 206)
    throw new PageFault(`status ${status}${ADVICE[status] ?? ''}`, { retry: isWorthRetrying(status) });
  const type = headers['content-type'] ?? '';
  if (NO_PAGE.test(type)) throw new PageFault(`it is no page, but ${type.split(';')[0]}`);
}

export function isWorthRetrying(status: number): boolean {
  return WORTH_RETRYING.test(String(status));
}

/** The pause that a refusal asks for, in milliseconds. `Retry-After` holds seconds or a date. */
export function pauseOf({ status, headers }: Answer): number {
  const asked = status >= 400 && headers['retry-after']?.trim();
  if (!asked) return 0;
  // A date is by the server's clock, which may differ from this one.
  const now = Date.parse(headers.date ?? '') || Date.now();
  return Math.max(0, (/^\d+(\.\d+)?$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - now) || 0);
}

/** A server that fails in the middle of a page may still end its response in good order, so the markup has to tell. */
export function checkWhole(body: string | Uint8Array, { status, headers }: Answer): void {
  if (!body.length && status !== 204) throw new PageFault('its body is empty', { retry: true });
  if (!/html/i.test(headers['content-type'] ?? 'html')) return;
  const text = typeof body === 'string' ? body : asAscii(body);
  if (/<\/(body|html)\s*>\s*$/i.test(text.slice(-100))) return;
  const markup = text.replace(NO_MARKUP, '');
  if (/<\/(body|html)\s*>/i.test(markup)) return;
  // A piece of HTML of a stated length may leave its tags open.
  const isStated = (headers['content-length'] ?? headers['transfer-encoding']) && !headers['content-encoding'];
  const mustClose = !isStated || /<(html|body)[\s>]/i.test(markup);
  let open = 0;
  for (const [, end] of markup.matchAll(CONTAINER_TAG)) open += end ? -1 : 1;
  if ((mustClose && open > 0) || /^<\/?[a-z][^>]*$/i.test(markup.slice(markup.lastIndexOf('<'))))
    throw new PageFault('its HTML breaks off before the end. If it is whole, add --any-page', { retry: true });
}
