// What can go wrong with one page of a crawl.
import { LikewiseError } from '../rule/error.js';

export interface FaultOptions extends ErrorOptions {
  /** `skipped` is for a page that is off limits. Default: `failed`. */
  kind?: 'failed' | 'skipped';
  /** Another try may succeed. */
  retry?: boolean;
}

/** Fails one page, and not the crawl. The message follows the page's address, as in "URL: status 404". */
export class PageFault extends LikewiseError {
  readonly kind: 'failed' | 'skipped';
  readonly retry: boolean;

  constructor(message: string, { kind = 'failed', retry = false, ...options }: FaultOptions = {}) {
    super(message, options);
    this.kind = kind;
    this.retry = retry;
  }
}

/** For a failure of the network. */
export function notFetched(cause: unknown): PageFault {
  if (cause instanceof PageFault) return cause;
  const reason = reasonOf(cause as Error);
  const isUntrusted = /certificate|ERR_CERT/i.test(reason);
  const advice = isUntrusted ? '. To trust it anyway, add --ignore-https-errors' : '';
  return new PageFault(`cannot be fetched (${reason})${advice}`, { cause, retry: !isUntrusted });
}

/** The few words that matter of a browser's or a fetch's failure. */
export function reasonOf(error: Error): string {
  const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
  return /net::\w+|NS_\w+|Timeout \w+ exceeded/.exec(message)?.[0] ?? (message.split('\n')[0] || String(code));
}
